using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tanner.Cli;

/// <summary>Writes blocks of packed bits. The number formats get a 0 or a 1 for each bit.</summary>
internal sealed class BitWriter(Stream output, BlockFormat format, int blockLength)
    : BlockWriter(output, Names.Of(format), ("bits", "u1"), blockLength)
{
    private readonly int blockLength = blockLength;

    /// <summary>Writes one block or several, each starting on a new byte, and passes them on at once.</summary>
    public void Write(ReadOnlySpan<byte> bits)
    {
        int packedBytes = PackedBits.ByteCount(blockLength);
        for (int start = 0; start < bits.Length; start += packedBytes)
        {
            AppendBlock(bits.Slice(start, packedBytes));
        }

        Send();
    }

    /// <summary>A value for each bit: <paramref name="zero"/>, or one more if it is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unpack<T>(ReadOnlySpan<byte> bits, T zero)
        where T : unmanaged, INumber<T>
    {
        Span<T> values = Append<T>(blockLength);
        for (int i = 0; i < values.Length; i++)
        {
            int bit = (bits[i >> 3] >> (~i & 7)) & 1;
            values[i] = zero + T.CreateTruncating(bit);
        }
    }

    private void AppendBlock(ReadOnlySpan<byte> bits)
    {
        switch (format)
        {
            case BlockFormat.Text:
                Unpack(bits, (byte)'0');
                AppendText('\n');
                break;
            case BlockFormat.Hex:
                Convert.TryToHexStringLower(bits, Append<byte>(2 * bits.Length), out _);
                AppendText('\n');
                break;
            case BlockFormat.Packed:
                bits.CopyTo(Append<byte>(bits.Length));
                break;
            case BlockFormat.F32:
                Unpack(bits, 0f);
                break;
            case BlockFormat.F64:
                Unpack(bits, 0.0);
                break;
            case BlockFormat.I16 or BlockFormat.U16:
                Unpack(bits, (short)0);
                break;
            default:
                Unpack(bits, (byte)0);
                break;
        }
    }
}
