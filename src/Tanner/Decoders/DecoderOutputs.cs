namespace Tanner;

/// <summary>
/// Buffers for what a decoder can give beside the message. One that is left empty is not wanted, and costs nothing.
/// Asking changes no decision. In a batch, the blocks follow one another in each buffer.
/// </summary>
/// <remarks>
/// An LLR here is the decoder's last belief, the channel's LLR included, on the true scale. Those of the int8 decoders
/// saturate between 25 and 32, and hard decoders have none. A codeword has a value for each column of the code's
/// matrix, sent or not; for a transport block, the code blocks' follow one another. A filler's LLR is infinite.
/// </remarks>
public readonly ref struct DecoderOutputs
{
    /// <summary>Receives the LLRs of the k message bits.</summary>
    public Span<float> MessageLlrs { get; init; }

    /// <summary>Receives the LLRs of the whole codeword.</summary>
    public Span<float> CodewordLlrs { get; init; }

    /// <summary>Receives the decisions on the whole codeword, packed. Each block starts on a new byte.</summary>
    public Span<byte> Codeword { get; init; }

    internal bool WantsCodeword => !CodewordLlrs.IsEmpty || !Codeword.IsEmpty;

    internal bool IsEmpty => MessageLlrs.IsEmpty && !WantsCodeword;

    internal void Validate(DecoderOptions options, long blocks, int messageLength, int codewordLength)
    {
        if (options.IsHard && !(MessageLlrs.IsEmpty && CodewordLlrs.IsEmpty))
        {
            Require.Fail($"{Names.Of(options.Algorithm)} is a hard decoder, and has no LLRs to give. Use a soft one.");
        }

        Check(MessageLlrs.Length, messageLength, "The buffer for the message's LLRs", "values");
        Check(CodewordLlrs.Length, codewordLength, "The buffer for the codeword's LLRs", "values");
        Check(Codeword.Length, PackedBits.ByteCount(codewordLength), "The buffer for the codeword", "bytes");

        void Check(int length, int forBlock, string what, string unit)
        {
            if (length > 0)
            {
                Require.Length(length, blocks * forBlock, what, unit);
            }
        }
    }

    /// <summary>The share of one block. That of the last may be short.</summary>
    internal DecoderOutputs OfBlock(int block, int messageLength, int codewordLength) =>
        new()
        {
            MessageLlrs = Share(MessageLlrs, block, messageLength),
            CodewordLlrs = Share(CodewordLlrs, block, codewordLength),
            Codeword = Share(Codeword, block, PackedBits.ByteCount(codewordLength)),
        };

    private static Span<T> Share<T>(Span<T> all, int block, int length)
    {
        Span<T> rest = all[(int)Math.Min((long)block * length, all.Length)..];
        return rest[..Math.Min(length, rest.Length)];
    }
}
