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

    private readonly ChosenCode code;
    private readonly DecoderOptions options;
    private readonly BlockDecoder decoder;
    private readonly SingleUser user = new("receiver");
    private Rescaler? rescaler;
    private DecodeResult[] codeBlockResults = [];
    private float[] factors = [];
    private int blocks;

    internal Receiver(ChosenCode code, DecoderOptions options)
    {
        this.code = code;
        this.options = options;
        decoder = new BlockDecoder(code, options);
        int fitting = MaxBatchValues / Math.Max(code.TransmittedLength, code.CodewordLength);
        BestBatchSize = Math.Clamp(fitting, 1, BlocksForLane * decoder.Lanes);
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
    public ReadOnlySpan<DecodeResult> CodeBlockResults => codeBlockResults.AsSpan(0, blocks * CodeBlocks);

    /// <summary>By default <see cref="LlrScaling.OnFailure"/>.</summary>
    public LlrScaling Scaling { get; set; }

    /// <summary>
    /// For each block of the last call, what its LLRs were multiplied by: 1 if they were taken as given.
    /// </summary>
    public ReadOnlySpan<float> LlrFactors => factors.AsSpan(0, blocks);

    private int CodeBlocks => code.TransportBlock?.CodeBlockCount ?? 0;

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
        using SingleUser.Turn turn = user.Enter();
        Require.Defined(Scaling);
        Require.Length(llrs.Length, (long)results.Length * code.TransmittedLength, "The input", "LLRs");
        long messageBytes = (long)results.Length * PackedBits.ByteCount(code.MessageLength);
        Require.Length(messages.Length, messageBytes, "The buffer for the message", "bytes");
        outputs.Validate(options, results.Length, code.MessageLength, code.CodewordLength);
        blocks = results.Length;
        SoftBuffer.Grow(ref codeBlockResults, blocks * CodeBlocks);
        SoftBuffer.Grow(ref factors, blocks);
        factors.AsSpan(0, blocks).Fill(1);
        Span<DecodeResult> parts = codeBlockResults.AsSpan(0, blocks * CodeBlocks);
        BlockBatch batch = new()
        {
            Messages = messages,
            Results = results,
            CodeBlockResults = parts,
            Outputs = outputs,
        };
        LlrScaling scaling = options.IsHard ? LlrScaling.Never : Scaling;
        if (scaling == LlrScaling.Always)
        {
            Llrs.RefuseNaN(llrs);
        }
        else
        {
            decoder.Decode(llrs, batch);
        }

        if (scaling == LlrScaling.Always || (scaling == LlrScaling.OnFailure && HasFailure(results)))
        {
            rescaler ??= new Rescaler(code, decoder, BestBatchSize);
            rescaler.Decode(llrs, batch, factors, onlyFailed: scaling == LlrScaling.OnFailure);
        }
    }

    private static bool HasFailure(ReadOnlySpan<DecodeResult> results)
    {
        foreach (DecodeResult result in results)
        {
            if (!result.Converged)
            {
                return true;
            }
        }

        return false;
    }
}
