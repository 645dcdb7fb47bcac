namespace Tanner.Simulation;

/// <summary>Compares the word in a decoder's lane with the one that was sent.</summary>
internal sealed class FailureReader(LdpcCode code, DecoderOptions options)
{
    private readonly OutputReader output = new(code.Graph, options);
    private readonly ColumnIndex index = new(code.Graph.Matrix);
    private readonly byte[] sent = new byte[PackedBits.ByteCount(code.Matrix.Columns)];
    private readonly byte[] decoded = new byte[PackedBits.ByteCount(code.Matrix.Columns)];

    /// <summary>Of an NR matrix, it takes the rows and columns that the decoder uses.</summary>
    public FailurePattern Read(DecoderCore core, int lane, ReadOnlySpan<byte> sentMessage)
    {
        output.Read(core, lane, new DecoderOutputs { Codeword = decoded });
        code.EncodeCodeword(sentMessage, sent);
        int[] bits = [.. Enumerable.Range(0, code.Graph.Matrix.Columns).Where(IsWrong)];
        return new FailurePattern(bits, Array.ConvertAll(bits, ChecksOf));
    }

    private bool IsWrong(int bit) =>
        PackedBits.Get(sent, bit) != PackedBits.Get(decoded, bit) && index.Degree(bit / code.Matrix.LiftingSize) > 0;

    private int[] ChecksOf(int bit)
    {
        ParityCheckMatrix matrix = code.Graph.Matrix;
        int z = matrix.LiftingSize;
        (int column, int place) = Math.DivRem(bit, z);
        int[] rows = new int[index.Degree(column)];
        for (int i = 0; i < rows.Length; i++)
        {
            int shift = matrix.Blocks[index.Blocks(column)[i]].Shift;
            rows[i] = (index.Rows(column)[i] * z) + ((place - shift + z) % z);
        }

        return rows;
    }
}
