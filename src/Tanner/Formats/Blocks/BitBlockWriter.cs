using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tanner;

/// <summary>Writes blocks of packed bits in a <see cref="BlockFormat"/>. The number formats get a 0 or a 1 for each bit.</summary>
internal sealed class BitBlockWriter : IDisposable
{
    private readonly Stream output;
    private readonly BlockFormat format;
    private readonly int blockLength;
    private readonly int blockBytes;
    private byte[] buffer = [];

    // A .npy header holds the number of blocks, so the array waits on disk until that is known.
    private readonly FileStream? spool;
    private long blocks;

    public BitBlockWriter(Stream output, BlockFormat format, int blockLength)
    {
        this.output = output;
        this.format = format;
        this.blockLength = blockLength;
        blockBytes = format switch
        {
            BlockFormat.Text => blockLength + 1,
            BlockFormat.Hex => (2 * PackedBits.ByteCount(blockLength)) + 1,
            BlockFormat.Packed => PackedBits.ByteCount(blockLength),
            BlockFormat.F32 => blockLength * sizeof(float),
            BlockFormat.F64 => blockLength * sizeof(double),
            _ => blockLength,
        };
        if (format == BlockFormat.Npy)
        {
            spool = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        }
    }

    /// <summary>Writes one block or several, each starting on a new byte, and passes them on at once.</summary>
    public void Write(ReadOnlySpan<byte> bits)
    {
        int packedBytes = PackedBits.ByteCount(blockLength);
        int count = bits.Length / packedBytes;
        if (buffer.Length < count * blockBytes)
        {
            buffer = new byte[count * blockBytes];
        }

        for (int block = 0; block < count; block++)
        {
            Format(bits.Slice(block * packedBytes, packedBytes), buffer.AsSpan(block * blockBytes, blockBytes));
        }

        (spool ?? output).Write(buffer, 0, count * blockBytes);
        blocks += count;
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

    /// <summary>A value for each bit: <paramref name="zero"/>, or one more if it is set.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void Unpack<T>(ReadOnlySpan<byte> bits, Span<T> values, T zero)
        where T : INumber<T>
    {
        for (int i = 0; i < values.Length; i++)
        {
            int bit = (bits[i >> 3] >> (~i & 7)) & 1;
            values[i] = zero + T.CreateTruncating(bit);
        }
    }

    private void Format(ReadOnlySpan<byte> bits, Span<byte> text)
    {
        text[^1] = (byte)'\n';
        switch (format)
        {
            case BlockFormat.Packed:
                bits.CopyTo(text);
                break;
            case BlockFormat.Hex:
                Convert.TryToHexStringLower(bits, text, out _);
                break;
            case BlockFormat.F32:
                Unpack(bits, MemoryMarshal.Cast<byte, float>(text), 0f);
                break;
            case BlockFormat.F64:
                Unpack(bits, MemoryMarshal.Cast<byte, double>(text), 0.0);
                break;
            default:
                Unpack(bits, text[..blockLength], format == BlockFormat.Text ? (byte)'0' : (byte)0);
                break;
        }
    }
}
