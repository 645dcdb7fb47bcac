namespace Tanner.Simulation;

/// <summary>Random messages and their transmitted bits. Every move of a particle draws one afresh.</summary>
internal sealed class CodewordPool
{
    public const int Size = 256;

    private readonly byte[] messages;
    private readonly byte[] transmitted;
    private readonly int messageBytes;
    private readonly int stride;

    public CodewordPool(LdpcCode code, ulong key)
    {
        messageBytes = PackedBits.ByteCount(code.MessageLength);
        stride = ChannelModel.BitBuffer(code.TransmittedLength).Length;
        messages = new byte[Size * messageBytes];
        transmitted = new byte[Size * stride];
        uint[] words = FrameRandom.Buffer<uint>((code.MessageLength + 31) / 32);
        for (int index = 0; index < Size; index++)
        {
            new FrameRandom(key, index).FillMessage(words, Message(index), code.MessageLength);
        }

        for (int first = 0; first < Size; first += code.EncodingBatch)
        {
            Span<byte> batch = messages.AsSpan(first * messageBytes, code.EncodingBatch * messageBytes);
            code.EncodeBatch(batch, transmitted.AsSpan(first * stride), stride);
        }
    }

    public Span<byte> Message(int index) => messages.AsSpan(index * messageBytes, messageBytes);

    public ReadOnlySpan<byte> Transmitted(int index) => transmitted.AsSpan(index * stride, stride);
}
