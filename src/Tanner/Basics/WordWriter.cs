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

    /// <summary>Appends the top <paramref name="count"/> bits of a word, whose other bits must be zero.</summary>
    [MethodImpl(Inline)]
    public void Append(ulong word, int count)
    {
        pending |= word >> pendingCount;
        if (pendingCount + count >= 64)
        {
            Flush();
            next += sizeof(ulong);
            pending = word << 1 << (63 - pendingCount);
        }

        pendingCount = (pendingCount + count) & 63;
    }

    [MethodImpl(Inline)]
    public readonly void Flush() => Unsafe.WriteUnaligned(next, BinaryPrimitives.ReverseEndianness(pending));
}
