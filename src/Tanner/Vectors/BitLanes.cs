using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>Lets packed bits steer 32-bit lanes, a bit for each.</summary>
internal static unsafe class BitLanes<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    // csharpier-ignore
    private static ReadOnlySpan<uint> Masks =>
    [
        1u << 31, 1 << 30, 1 << 29, 1 << 28, 1 << 27, 1 << 26, 1 << 25, 1 << 24,
        1 << 23, 1 << 22, 1 << 21, 1 << 20, 1 << 19, 1 << 18, 1 << 17, 1 << 16,
        1 << 15, 1 << 14, 1 << 13, 1 << 12, 1 << 11, 1 << 10, 1 << 9, 1 << 8,
        1 << 7, 1 << 6, 1 << 5, 1 << 4, 1 << 3, 1 << 2, 1 << 1, 1,
    ];

    /// <summary>The first 32 bits, in every lane.</summary>
    [MethodImpl(Inline)]
    public static TVector Word(ReadOnlySpan<byte> bits) =>
        TVector.Broadcast(BinaryPrimitives.ReadUInt32BigEndian(bits));

    /// <summary>Lane i follows bit <paramref name="first"/> + i of the word.</summary>
    [MethodImpl(Inline)]
    public static TVector Select(TVector word, int first, TVector ifZero, TVector ifOne)
    {
        uint* masks = (uint*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(Masks));
        return TVector.SelectIfEqual<int>(word & TVector.Load(masks + first), default, ifZero, ifOne);
    }
}
