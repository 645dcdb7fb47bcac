namespace Tanner.Cli;

/// <summary>Reads packed bits, from a source of bytes that fills its buffer unless the input ends.</summary>
internal sealed class PackedValueReader(Func<Span<byte>, int> readBytes) : BlockReader<float>
{
    private byte[] bytes = [];
    private bool sawPadding;

    public override IEnumerable<string> Warnings =>
        sawPadding
            ? ["Some bits after the end of a block are not 0, and were ignored. Each block must start on a new byte."]
            : [];

    public override int Read(Span<float> block)
    {
        Array.Resize(ref bytes, PackedBits.ByteCount(block.Length));
        int count = Math.Min(block.Length, readBytes(bytes) * 8);
        for (int i = 0; i < count; i++)
        {
            block[i] = PackedBits.Get(bytes, i) ? 1 : 0;
        }

        int paddingMask = (1 << (-count & 7)) - 1;
        sawPadding |= count == block.Length && (bytes[^1] & paddingMask) != 0;
        return count;
    }
}
