namespace Tanner.Cli;

/// <summary>
/// Holds and writes what decode was asked for: the bits or the LLRs, of the message or of the whole codeword.
/// </summary>
internal sealed class DecodedOutput : IDisposable
{
    private readonly bool isWhole;
    private readonly int length;
    private readonly int messageBytes;
    private readonly byte[] messages;
    private readonly byte[] codewords = [];
    private readonly float[] llrs = [];
    private readonly BlockWriter writer;

    public DecodedOutput(ChosenCode code, int capacity, bool isSoft, bool isWhole, Stream output, BlockFormat format)
    {
        this.isWhole = isWhole;
        length = isWhole ? code.CodewordLength : code.MessageLength;
        messageBytes = PackedBits.ByteCount(code.MessageLength);
        messages = new byte[capacity * messageBytes];
        if (isSoft)
        {
            llrs = new float[capacity * length];
        }
        else if (isWhole)
        {
            codewords = new byte[capacity * PackedBits.ByteCount(length)];
        }

        writer = isSoft ? new LlrWriter(output, format, length) : new BitWriter(output, format, length);
    }

    /// <summary>What the LLRs are multiplied by on their way out.</summary>
    public float LlrFactor { get; init; } = 1;

    public Span<byte> Messages(int blocks) => messages.AsSpan(0, blocks * messageBytes);

    public DecoderOutputs Outputs(int blocks) =>
        isWhole
            ? new() { CodewordLlrs = Soft(blocks), Codeword = Codewords(blocks) }
            : new() { MessageLlrs = Soft(blocks) };

    public void Write(int blocks)
    {
        if (writer is LlrWriter soft)
        {
            Llrs.MultiplyAdd(Soft(blocks), LlrFactor, 0);
            soft.Write(Soft(blocks));
        }
        else if (writer is BitWriter hard)
        {
            hard.Write(isWhole ? Codewords(blocks) : Messages(blocks));
        }
    }

    public void Complete() => writer.Complete();

    public void Dispose() => writer.Dispose();

    private Span<float> Soft(int blocks) => llrs.Length == 0 ? [] : llrs.AsSpan(0, blocks * length);

    private Span<byte> Codewords(int blocks) =>
        codewords.Length == 0 ? [] : codewords.AsSpan(0, blocks * PackedBits.ByteCount(length));
}
