using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>Appends bits to a packed string 64 at a time. It writes up to a word past the last bit.</summary>
internal unsafe struct WordWriter
{
    private byte* next;
    private ulong pending;
    private int pendingCount;

    /// <summary>Starts after the first <paramref name="bitCount"/> bits, whose padding must be zero.</summary>
    [MethodImpl(Inline)]
    public WordWriter(byte* bits, int bitCount)
    {
        next = bits + (bitCount / 8);
        pendingCount = bitCount % 8;
        pending = pendingCount == 0 ? 0 : (ulong)*next << 56;
    }

    /// <summary>Appends the first <paramref name="count"/> bits of some words, each read from its top bit down.</summary>
    [MethodImpl(Inline)]
    public void Append(ulong* words, int count)
    {
        for (; count > 0; count -= 64)
        {
            int taken = Math.Min(count, 64);
            ulong word = *words++ & (ulong.MaxValue << (64 - taken));
            pending |= word >> pendingCount;
            if (pendingCount + taken >= 64)
            {
                Flush();
                next += sizeof(ulong);
                pending = word << 1 << (63 - pendingCount);
            }

            pendingCount = (pendingCount + taken) & 63;
        }
    }

    [MethodImpl(Inline)]
    public readonly void Flush() => Unsafe.WriteUnaligned(next, BinaryPrimitives.ReverseEndianness(pending));
}
