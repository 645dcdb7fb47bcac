using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tanner;

/// <summary>Bits packed eight to a byte, most significant bit first: the form of every message and codeword.</summary>
public static class PackedBits
{
    /// <summary>A product with this moves the bits of one byte to eight, or back, reversing their order.</summary>
    private const ulong Spread = 0x8040201008040201;

    /// <summary>The number of bytes that hold <paramref name="bitCount"/> bits.</summary>
    public static int ByteCount(int bitCount) => (int)(((uint)bitCount + 7) / 8);

    /// <summary>Reads one bit.</summary>
    public static bool Get(ReadOnlySpan<byte> bits, int index) => (bits[index >> 3] & (0x80 >> (index & 7))) != 0;

    /// <summary>Writes one bit.</summary>
    public static void Set(Span<byte> bits, int index, bool value)
    {
        int mask = 0x80 >> (index & 7);
        bits[index >> 3] = (byte)((bits[index >> 3] & ~mask) | (value ? mask : 0));
    }

    /// <summary>From a byte for each bit. Each must be 0 or 1.</summary>
    [MethodImpl(Compile.Kernel)]
    internal static void Pack(ReadOnlySpan<byte> unpacked, Span<byte> bits)
    {
        ReadOnlySpan<ulong> octets = MemoryMarshal.Cast<byte, ulong>(unpacked);
        for (int i = 0; i < octets.Length; i++)
        {
            bits[i] = (byte)((octets[i] * Spread) >> 56);
        }

        for (int bit = 8 * octets.Length; bit < unpacked.Length; bit++)
        {
            Set(bits, bit, unpacked[bit] != 0);
        }

        ClearPadding(bits, unpacked.Length);
    }

    /// <summary>To a byte for each bit.</summary>
    [MethodImpl(Compile.Kernel)]
    internal static void Unpack(ReadOnlySpan<byte> bits, Span<byte> unpacked)
    {
        Span<ulong> octets = MemoryMarshal.Cast<byte, ulong>(unpacked);
        for (int i = 0; i < octets.Length; i++)
        {
            octets[i] = ((bits[i] * Spread) >> 7) & 0x0101010101010101;
        }

        for (int bit = 8 * octets.Length; bit < unpacked.Length; bit++)
        {
            unpacked[bit] = Get(bits, bit) ? (byte)1 : (byte)0;
        }
    }

    /// <summary>Zeroes the bits that follow the first <paramref name="bitCount"/> in their byte.</summary>
    internal static void ClearPadding(Span<byte> bits, int bitCount)
    {
        if ((bitCount & 7) != 0)
        {
            bits[bitCount >> 3] &= (byte)(0xFF00 >> (bitCount & 7));
        }
    }

    /// <summary>
    /// Copies bits to the end of what <paramref name="destination"/> holds so far, and zeroes the rest of the last
    /// byte.
    /// </summary>
    internal static void Append(
        ReadOnlySpan<byte> source,
        int sourceBit,
        Span<byte> destination,
        int destinationBit,
        int count
    )
    {
        int end = destinationBit + count;
        int used = destinationBit & 7;
        if (used != 0 && count > 0)
        {
            ref byte shared = ref destination[destinationBit >> 3];
            shared = (byte)((shared & (0xFF00 >> used)) | (ByteAt(source, sourceBit) >> used));
            sourceBit += 8 - used;
        }

        Span<byte> whole = destination[ByteCount(destinationBit)..ByteCount(end)];
        if (!whole.IsEmpty)
        {
            CopyShifted(source[(sourceBit >> 3)..], sourceBit & 7, whole);
        }

        ClearPadding(destination, end);
    }

    /// <summary>Adds <paramref name="source"/> to the start of <paramref name="target"/> over GF(2).</summary>
    [MethodImpl(Compile.Kernel)]
    internal static void Xor<T>(ReadOnlySpan<T> source, Span<T> target)
        where T : struct, IBinaryInteger<T>
    {
        int i = 0;
        for (; i <= source.Length - Vector<T>.Count; i += Vector<T>.Count)
        {
            (new Vector<T>(source[i..]) ^ new Vector<T>(target[i..])).CopyTo(target[i..]);
        }

        for (; i < source.Length; i++)
        {
            target[i] ^= source[i];
        }
    }

    /// <summary>The Hamming distance of two strings of the same length whose padding is zero.</summary>
    internal static int Distance(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b)
    {
        ReadOnlySpan<ulong> aWords = MemoryMarshal.Cast<byte, ulong>(a);
        ReadOnlySpan<ulong> bWords = MemoryMarshal.Cast<byte, ulong>(b);
        int distance = 0;
        for (int i = 0; i < aWords.Length; i++)
        {
            distance += BitOperations.PopCount(aWords[i] ^ bWords[i]);
        }

        for (int i = aWords.Length * sizeof(ulong); i < a.Length; i++)
        {
            distance += BitOperations.PopCount((uint)(a[i] ^ b[i]));
        }

        return distance;
    }

    /// <summary>
    /// Turns bits that count from the bottom of a word, as vector masks do, into packed order, or back.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    internal static ulong ReverseEachByte(ulong bits)
    {
        bits = ((bits >> 1) & 0x5555555555555555) | ((bits & 0x5555555555555555) << 1);
        bits = ((bits >> 2) & 0x3333333333333333) | ((bits & 0x3333333333333333) << 2);
        return ((bits >> 4) & 0x0F0F0F0F0F0F0F0F) | ((bits & 0x0F0F0F0F0F0F0F0F) << 4);
    }

    /// <summary>Eight bits from any position. Those past the end are 0.</summary>
    [MethodImpl(Compile.Inline)]
    internal static byte ByteAt(ReadOnlySpan<byte> bits, int bit)
    {
        int index = bit >> 3;
        int next = index + 1 < bits.Length ? bits[index + 1] : 0;
        return (byte)(((bits[index] << 8) | next) >> (8 - (bit & 7)));
    }

    private static void CopyShifted(ReadOnlySpan<byte> source, int shift, Span<byte> destination)
    {
        if (shift == 0)
        {
            source[..destination.Length].CopyTo(destination);
            return;
        }

        int i = 0;
        for (; i + 8 < source.Length && i + 8 <= destination.Length; i += 8)
        {
            ulong word =
                (BinaryPrimitives.ReadUInt64BigEndian(source[i..]) << shift) | ((ulong)source[i + 8] >> (8 - shift));
            BinaryPrimitives.WriteUInt64BigEndian(destination[i..], word);
        }

        for (; i < destination.Length; i++)
        {
            destination[i] = ByteAt(source, (i * 8) + shift);
        }
    }
}
