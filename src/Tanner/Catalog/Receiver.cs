using System.Runtime.InteropServices;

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
    private float[] widened = [];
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
    ) => Decode<float>(llrs, messages, results, outputs, []);

    /// <summary>The same from LLRs times <see cref="LdpcDecoder.Int8Scale"/>.</summary>
    /// <inheritdoc cref="Decode(ReadOnlySpan{float}, Span{byte}, Span{DecodeResult}, DecoderOutputs)"/>
    public void DecodeInt8(
        ReadOnlySpan<sbyte> llrs,
        Span<byte> messages,
        Span<DecodeResult> results,
        DecoderOutputs outputs = default
    )
    {
        if (HasFaintBlock(llrs))
        {
            DecodeWidened(llrs, messages, results, outputs);
        }
        else
        {
            Decode(llrs, messages, results, outputs, []);
        }
    }

    /// <summary>
    /// For HARQ on an NR code: adds each block to its earlier transmissions, and decodes the sum. Transmissions must
    /// share one scale, so the LLRs are taken as given.
    /// </summary>
    /// <param name="llrs">n LLRs for each block, one block after another.</param>
    /// <param name="softBuffers">One for each block.</param>
    /// <param name="messages">Receives the packed messages, each starting on a new byte.</param>
    /// <param name="results">Receives a result for each block.</param>
    /// <param name="outputs">What else is wanted.</param>
    public void Combine(
        ReadOnlySpan<float> llrs,
        ReadOnlySpan<SoftBuffer> softBuffers,
        Span<byte> messages,
        Span<DecodeResult> results,
        DecoderOutputs outputs = default
    )
    {
        Require.Length(softBuffers.Length, results.Length, "The list of soft buffers", "items");
        Require.Items(softBuffers.ToArray());
        Llrs.RefuseNaN(llrs);
        Decode(llrs, messages, results, outputs, softBuffers);
    }

    /// <summary>The int8 decoders raise floats that are too small to be LLRs, but take bytes as they are.</summary>
    private bool HasFaintBlock(ReadOnlySpan<sbyte> llrs)
    {
        int n = code.TransmittedLength;
        float enough = n * (LlrOfBit - 1) * Int8Format.InputScale;
        for (int start = 0; start <= llrs.Length - n; start += n)
        {
            if (!Llrs.MagnitudesReach(llrs.Slice(start, n), enough))
            {
                return true;
            }
        }

        return false;
    }

    private void DecodeWidened(
        ReadOnlySpan<sbyte> llrs,
        Span<byte> messages,
        Span<DecodeResult> results,
        DecoderOutputs outputs
    )
    {
        // The scratch memory is taken out, so that a second thread cannot write to it before it is turned away.
        float[] scratch = Interlocked.Exchange(ref widened, []);
        Decode(Llrs.AsFloats(llrs, ref scratch), messages, results, outputs, []);
        widened = scratch;
    }

    private void Decode<T>(
        ReadOnlySpan<T> llrs,
        Span<byte> messages,
        Span<DecodeResult> results,
        DecoderOutputs outputs,
        ReadOnlySpan<SoftBuffer> softBuffers
    )
        where T : unmanaged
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
        if (!softBuffers.IsEmpty)
        {
            decoder.DecodeTransmissions(llrs, batch, softBuffers);
            return;
        }

        LlrScaling scaling = options.IsHard ? LlrScaling.Never : Scaling;
        if (scaling != LlrScaling.Always)
        {
            decoder.Decode(llrs, batch);
        }
        else if (typeof(T) == typeof(float))
        {
            Llrs.RefuseNaN(MemoryMarshal.Cast<T, float>(llrs));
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
