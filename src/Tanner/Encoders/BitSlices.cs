using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// Moves up to 64 packed strings into and out of a word for each bit position, in which string i is bit i from the top.
/// </summary>
internal static class BitSlices
{
    /// <summary>Transposes 64 x 64 bits, by swapping ever smaller off-diagonal squares.</summary>
    [MethodImpl(Kernel)]
    public static void Transpose(Span<ulong> square)
    {
        ulong mask = uint.MaxValue;
        for (int size = 32; size > 0; size /= 2, mask ^= mask << size)
        {
            for (int row = 0; row < 64; row = (row + size + 1) & ~size)
            {
                ulong swap = (square[row] ^ (square[row + size] >> size)) & mask;
                square[row] ^= swap;
                square[row + size] ^= swap << size;
            }
        }
    }

    /// <param name="strings">One after another, <paramref name="stride"/> bytes apart.</param>
    /// <param name="stride">At least the length of a string.</param>
    /// <param name="positions">For each bit of a string, its word.</param>
    /// <param name="words">The slices.</param>
    [MethodImpl(Kernel)]
    public static void Scatter(ReadOnlySpan<byte> strings, int stride, ReadOnlySpan<int> positions, Span<ulong> words)
    {
        Span<ulong> square = stackalloc ulong[64];
        Span<byte> tail = stackalloc byte[sizeof(ulong)];
        for (int start = 0; start < positions.Length; start += 64)
        {
            square.Clear();
            for (int i = 0, at = start / 8; at < strings.Length; i++, at += stride)
            {
                bool isShort = at + sizeof(ulong) > strings.Length;
                if (isShort)
                {
                    strings[at..].CopyTo(tail);
                }

                square[i] = BinaryPrimitives.ReadUInt64BigEndian(isShort ? tail : strings[at..]);
            }

            Transpose(square);
            for (int i = start; i < Math.Min(start + 64, positions.Length); i++)
            {
                words[positions[i]] = square[i - start];
            }
        }
    }

    /// <summary>The reverse. The stride must hold whole words, whose padding is zeroed.</summary>
    [MethodImpl(Kernel)]
    public static void Gather(ReadOnlySpan<ulong> words, ReadOnlySpan<int> positions, Span<byte> strings, int stride)
    {
        Span<ulong> square = stackalloc ulong[64];
        for (int start = 0; start < positions.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                square[i] = start + i < positions.Length ? words[positions[start + i]] : 0;
            }

            Transpose(square);
            for (int i = 0, at = start / 8; at < strings.Length; i++, at += stride)
            {
                BinaryPrimitives.WriteUInt64BigEndian(strings[at..], square[i]);
            }
        }
    }
}
