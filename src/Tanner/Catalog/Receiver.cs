namespace Tanner;

/// <summary>
/// Decodes the blocks of a <see cref="ChosenCode"/>, however many come at a time. It is not thread-safe.
/// </summary>
public sealed class Receiver
{
    /// <summary>The most values that a batch should hold, unless one block has more.</summary>
    private const int MaxBatchValues = 1 << 24;

    /// <summary>
    /// Lanes stand idle while the last blocks of a batch finish, so a batch should refill them many times.
    /// </summary>
    private const int BlocksForLane = 16;

    /// <summary>Fewer blocks than this are decoded sooner one by one than in mostly empty lanes.</summary>
    private const int LeastBatch = 4;

    private readonly ChosenCode code;
    private readonly DecoderOptions options;
    private readonly TransportBlockDecoder? forTransport;
    private readonly LdpcDecoder? forMany;
    private LdpcDecoder? forFew;
    private DecodeResult[] codeBlockResults = [];
    private int codeBlocks;

    internal Receiver(ChosenCode code, DecoderOptions options)
    {
        this.code = code;
        this.options = options;
        forMany = code.Block?.CreateDecoder(options, int.MaxValue);
        forFew = forMany?.Lanes == 1 ? forMany : null;
        forTransport = forMany is null ? new TransportBlockDecoder(options) : null;
        int fitting = MaxBatchValues / Math.Max(code.TransmittedLength, code.CodewordLength);
        BestBatchSize = Math.Clamp(fitting, 1, BlocksForLane * (forMany?.Lanes ?? 1));
        LlrOfBit = Llrs.LeastMeanMagnitude((double)code.MessageLength / code.TransmittedLength) + 1;
    }

    /// <summary>Past this many blocks in a call, it gets no faster.</summary>
    public int BestBatchSize { get; }

    /// <summary>
    /// The LLR to give a received 0, and with a minus a 1, where only bits are known. It is that of a channel a little
    /// better than the rate needs.
    /// </summary>
    public float LlrOfBit { get; }

    /// <summary>For the transport blocks of the last call, the result of each of their code blocks in turn.</summary>
    public ReadOnlySpan<DecodeResult> CodeBlockResults => codeBlockResults.AsSpan(0, codeBlocks);

    /// <summary>Decodes any number of blocks. A transport block has converged if all its CRCs pass.</summary>
    /// <param name="llrs">n LLRs for each block, one block after another.</param>
    /// <param name="messages">Receives the packed messages, each starting on a new byte.</param>
    /// <param name="results">Receives a result for each block. Its length is the number of blocks.</param>
    /// <param name="outputs">What else is wanted.</param>
    public void Decode(
        ReadOnlySpan<float> llrs,
        Span<byte> messages,
        Span<DecodeResult> results,
        DecoderOutputs outputs = default
    )
    {
        if (code.TransportBlock is TransportBlockCode transport)
        {
            Receive(transport, llrs, messages, results, outputs);
        }
        else if (results.Length >= LeastBatch)
        {
            forMany!.DecodeBatch(llrs, messages, results, outputs);
        }
        else
        {
            forFew ??= code.Block!.CreateDecoder(options);
            forFew.DecodeBatch(llrs, messages, results, outputs);
        }
    }

    private void Receive(
        TransportBlockCode transport,
        ReadOnlySpan<float> llrs,
        Span<byte> messages,
        Span<DecodeResult> results,
        DecoderOutputs outputs
    )
    {
        int n = code.TransmittedLength;
        int messageBytes = PackedBits.ByteCount(code.MessageLength);
        Require.Length(llrs.Length, (long)results.Length * n, "The input", "LLRs");
        Require.Length(messages.Length, (long)results.Length * messageBytes, "The buffer for the message", "bytes");
        outputs.Validate(options, results.Length, code.MessageLength, code.CodewordLength);
        SoftBuffer.Grow(ref codeBlockResults, results.Length * transport.CodeBlockCount);
        codeBlocks = 0;
        for (int block = 0; block < results.Length; block++)
        {
            Span<byte> payload = messages.Slice(block * messageBytes, messageBytes);
            DecoderOutputs own = outputs.OfBlock(block, code.MessageLength, code.CodewordLength);
            results[block] = forTransport!.Decode(transport, llrs.Slice(block * n, n), payload, null, own);
            forTransport.CodeBlockResults.CopyTo(codeBlockResults.AsSpan(codeBlocks));
            codeBlocks += transport.CodeBlockCount;
        }
    }
}
