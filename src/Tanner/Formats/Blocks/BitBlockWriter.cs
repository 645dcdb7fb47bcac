using System.Buffers.Binary;

namespace Tanner;

/// <summary>Writes blocks of packed bits in a <see cref="BlockFormat"/>. The number formats get a 0 or a 1 for each bit.</summary>
internal sealed class BitBlockWriter : IDisposable
{
    private readonly Stream output;
    private readonly BlockFormat format;
    private readonly int blockLength;
    private readonly byte[] buffer;

    // A .npy header holds the number of blocks, so the array waits on disk until that is known.
    private readonly FileStream? spool;
    private long blocks;

    public BitBlockWriter(Stream output, BlockFormat format, int blockLength)
    {
        this.output = output;
        this.format = format;
        this.blockLength = blockLength;
        buffer = new byte[format switch
        {
            BlockFormat.Text => blockLength + 1,
            BlockFormat.Hex => (2 * PackedBits.ByteCount(blockLength)) + 1,
            BlockFormat.Packed => PackedBits.ByteCount(blockLength),
            BlockFormat.F32 => blockLength * sizeof(float),
            BlockFormat.F64 => blockLength * sizeof(double),
            _ => blockLength,
        }];
        if (format == BlockFormat.Npy)
        {
            spool = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        }
    }

    public void Write(ReadOnlySpan<byte> bits)
    {
        buffer[^1] = (byte)'\n';
        if (format == BlockFormat.Packed)
        {
            bits.CopyTo(buffer);
        }
        else if (format == BlockFormat.Hex)
        {
            Convert.TryToHexStringLower(bits, buffer.AsSpan(), out _);
        }
        else
        {
            for (int i = 0; i < blockLength; i++)
            {
                int bit = PackedBits.Get(bits, i) ? 1 : 0;
                if (format == BlockFormat.F32)
                {
                    BinaryPrimitives.WriteSingleLittleEndian(buffer.AsSpan(i * sizeof(float)), bit);
                }
                else if (format == BlockFormat.F64)
                {
                    BinaryPrimitives.WriteDoubleLittleEndian(buffer.AsSpan(i * sizeof(double)), bit);
                }
                else
                {
                    buffer[i] = (byte)(format == BlockFormat.Text ? '0' + bit : bit);
                }
            }
        }

        (spool ?? output).Write(buffer);
        blocks++;
    }

    /// <summary>Call once after the last block.</summary>
    public void Complete()
    {
        if (spool is not null)
        {
            output.Write(NpyFormat.Header(blocks, blockLength));
            spool.Position = 0;
            spool.CopyTo(output);
        }

        output.Flush();
    }

    public void Dispose() => spool?.Dispose();
}
