namespace Tanner;

/// <summary>Decodes some of the blocks of a batch at the scale that is found for each.</summary>
internal sealed class Rescaler(ChosenCode code, BlockDecoder decoder, int capacity)
{
    /// <summary>Past this factor either way, a block's first try is not even the better guess.</summary>
    private const float FarOff = 2;

    private readonly ScaleFinder finder = new(code.Code);
    private readonly List<(int Block, float Factor)> waiting = [];
    private float[] widened = [];
    private float[] scaled = [];
    private byte[] messages = [];
    private byte[] codewords = [];
    private float[] messageLlrs = [];
    private float[] codewordLlrs = [];
    private DecodeResult[] results = [];
    private DecodeResult[] codeBlockResults = [];

    /// <param name="llrs">Of the whole batch.</param>
    /// <param name="batch">Gets what is learnt.</param>
    /// <param name="factors">Gets the factor of each block whose results are replaced.</param>
    /// <param name="onlyFailed">Whether the batch holds a first try, whose successes stand.</param>
    public void Decode<T>(ReadOnlySpan<T> llrs, BlockBatch batch, Span<float> factors, bool onlyFailed)
        where T : unmanaged
    {
        int n = code.TransmittedLength;
        waiting.Clear();
        for (int block = 0; block < batch.Count; block++)
        {
            if (!onlyFailed || !batch.Results[block].Converged)
            {
                Enqueue(block, Llrs.AsFloats(llrs.Slice(block * n, n), ref widened));
            }

            if (waiting.Count == capacity || (waiting.Count > 0 && block == batch.Count - 1))
            {
                DecodeWaiting(batch, factors, onlyFailed);
            }
        }
    }

    private static Span<T> Room<T>(ref T[] array, int length)
    {
        SoftBuffer.Grow(ref array, length);
        return array.AsSpan(0, length);
    }

    private void Enqueue(int block, ReadOnlySpan<float> llrs)
    {
        float factor = finder.Find(llrs);
        Span<float> copy = Room(ref scaled, capacity * llrs.Length).Slice(waiting.Count * llrs.Length, llrs.Length);
        llrs.CopyTo(copy);
        Llrs.MultiplyAdd(copy, factor, 0);
        waiting.Add((block, factor));
    }

    private void DecodeWaiting(BlockBatch batch, Span<float> factors, bool onlyFailed)
    {
        BlockBatch own = Like(batch.OfBlock(0, code), waiting.Count);
        decoder.Decode<float>(scaled.AsSpan(0, waiting.Count * code.TransmittedLength), own);
        foreach ((int place, (int block, float factor)) in waiting.Index())
        {
            if (!onlyFailed || own.Results[place].Converged || factor is > FarOff or < 1 / FarOff)
            {
                own.OfBlock(place, code).CopyTo(batch.OfBlock(block, code));
                factors[block] = factor;
            }
        }

        waiting.Clear();
    }

    private BlockBatch Like(BlockBatch one, int count) =>
        new()
        {
            Messages = Room(ref messages, count * one.Messages.Length),
            Results = Room(ref results, count),
            CodeBlockResults = Room(ref codeBlockResults, count * one.CodeBlockResults.Length),
            Outputs = new()
            {
                MessageLlrs = Room(ref messageLlrs, count * one.Outputs.MessageLlrs.Length),
                CodewordLlrs = Room(ref codewordLlrs, count * one.Outputs.CodewordLlrs.Length),
                Codeword = Room(ref codewords, count * one.Outputs.Codeword.Length),
            },
        };
}
