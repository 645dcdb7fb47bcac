namespace Tanner;

/// <summary>Fills <see cref="DecoderOutputs"/> from the beliefs in a lane whose frame has just ended.</summary>
internal sealed class OutputReader
{
    private readonly DecodingGraph graph;
    private readonly float[] llrs;
    private readonly int[] rowsWithLeaves;
    private readonly int[] rowsLeftOut;

    public OutputReader(DecodingGraph graph, DecoderOptions options)
    {
        this.graph = graph;
        llrs = new float[graph.WholeMatrix.Columns];
        bool[] hasLeaf = Leaves.RowsToMend(graph, options);
        rowsWithLeaves = [.. Enumerable.Range(0, hasLeaf.Length).Where(row => hasLeaf[row])];
        ColumnIndex index = new(graph.Matrix);
        rowsLeftOut = [.. Enumerable.Range(0, graph.WholeMatrix.BlockRows).Where(IsLeftOut)];

        bool IsLeftOut(int row) =>
            graph.WholeMatrix.BlockRow(row) is [.., (int last, _)]
            && (last >= graph.Matrix.BlockColumns || index.Degree(last) == 0);
    }

    /// <summary>If the buffer for the message's LLRs is short, it gets the first of them.</summary>
    public void Read(DecoderCore core, int lane, DecoderOutputs outputs)
    {
        core.ReadBeliefs(lane, llrs);
        if (outputs.WantsCodeword)
        {
            BitRun.Fill(graph.Fillers, llrs.AsSpan(), float.PositiveInfinity);
            MendLeaves();
            FillInUnsentParity();
        }

        Write(outputs);
    }

    /// <summary>The same for a codeword that is known for certain.</summary>
    public void WriteCertain(ReadOnlySpan<byte> codeword, DecoderOutputs outputs)
    {
        for (int bit = 0; bit < llrs.Length; bit++)
        {
            llrs[bit] = PackedBits.Get(codeword, bit) ? float.NegativeInfinity : float.PositiveInfinity;
        }

        Write(outputs);
    }

    /// <summary>The reliability of the XOR of two bits.</summary>
    private static float BoxPlus(float a, float b)
    {
        const float NegligibleExponent = 20;
        float smaller = Math.Min(a, b);
        float difference = Math.Abs(a - b);
        if (!(difference < NegligibleExponent))
        {
            return smaller;
        }

        float ratio = (1 + MathF.Exp(-difference)) / (1 + MathF.Exp(-(a + b)));
        return Math.Max(smaller - MathF.Log(ratio), 0);
    }

    private void Write(DecoderOutputs outputs)
    {
        Span<float> unwritten = outputs.MessageLlrs;
        foreach (BitRun run in graph.Message)
        {
            int length = Math.Min(run.Length, unwritten.Length);
            llrs.AsSpan(run.Start, length).CopyTo(unwritten);
            unwritten = unwritten[length..];
        }

        llrs.AsSpan(0, outputs.CodewordLlrs.Length).CopyTo(outputs.CodewordLlrs);
        if (!outputs.Codeword.IsEmpty)
        {
            Llrs.PackSigns<float>(llrs, outputs.Codeword);
        }
    }

    /// <summary>The <see cref="Leaves"/> that convergence took as flipped hear their checks once more.</summary>
    private void MendLeaves()
    {
        ParityCheckMatrix matrix = graph.Matrix;
        foreach (int blockRow in rowsWithLeaves)
        {
            ReadOnlySpan<Circulant> blocks = matrix.BlockRow(blockRow);
            for (int row = 0; row < matrix.LiftingSize; row++)
            {
                float reply = Reply(blocks[..^1], row, Math.Min);
                ref float leaf = ref llrs[matrix.ColumnOf(blocks[^1], row)];
                bool isOverturned =
                    float.IsNegative(reply) != float.IsNegative(leaf) && Math.Abs(reply) > Math.Abs(leaf);
                leaf = isOverturned ? leaf + reply : leaf;
            }
        }
    }

    /// <summary>A parity bit that was never sent knows only what its one check says.</summary>
    private void FillInUnsentParity()
    {
        ParityCheckMatrix matrix = graph.WholeMatrix;
        foreach (int blockRow in rowsLeftOut)
        {
            ReadOnlySpan<Circulant> blocks = matrix.BlockRow(blockRow);
            for (int row = 0; row < matrix.LiftingSize; row++)
            {
                llrs[matrix.ColumnOf(blocks[^1], row)] = Reply(blocks[..^1], row, BoxPlus);
            }
        }
    }

    private float Reply(ReadOnlySpan<Circulant> others, int row, Func<float, float, float> combine)
    {
        float magnitude = float.PositiveInfinity;
        bool isOne = false;
        foreach (Circulant block in others)
        {
            float llr = llrs[graph.Matrix.ColumnOf(block, row)];
            magnitude = combine(magnitude, Math.Abs(llr));
            isOne ^= float.IsNegative(llr);
        }

        return isOne ? -magnitude : magnitude;
    }
}
