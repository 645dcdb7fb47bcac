using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// One vector register. Kernels are written once against this, and the JIT compiles a copy for each width.
/// The arithmetic operators treat the lanes as floats; every other lane type is named by a type argument.
/// </summary>
/// <remarks>Nothing here is fused or estimated, so results are the same on every width and processor.</remarks>
internal unsafe interface ISimd<TSelf>
    where TSelf : unmanaged, ISimd<TSelf>
{
    static abstract implicit operator TSelf(float value);

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);

    static abstract TSelf Load(void* source);

    /// <summary>With the offset apart, the JIT adds it inside each half of a pair's instructions.</summary>
    [MethodImpl(Inline)]
    static virtual TSelf Load(byte* start, nint offset) => TSelf.Load(start + offset);

    [MethodImpl(Inline)]
    static virtual void Store(byte* start, nint offset, TSelf value) => TSelf.Store(start + offset, value);

    static abstract void Store(void* destination, TSelf value);

    static abstract TSelf Broadcast<T>(T value);

    /// <summary>Loads memory that repeats at the width of one register, which a pair then needs only one of.</summary>
    [MethodImpl(Inline)]
    static virtual TSelf LoadRepeating(void* source) => TSelf.Load(source);

    /// <summary>Loads 16 bytes, and repeats them across the vector.</summary>
    static abstract TSelf Repeat16(void* source);

    static abstract TSelf Add<T>(TSelf a, TSelf b);

    static abstract TSelf Subtract<T>(TSelf a, TSelf b);

    static abstract TSelf Multiply<T>(TSelf a, TSelf b);

    static abstract TSelf AddSaturate<T>(TSelf a, TSelf b);

    static abstract TSelf SubtractSaturate<T>(TSelf a, TSelf b);

    static abstract TSelf Min<T>(TSelf a, TSelf b);

    static abstract TSelf Max<T>(TSelf a, TSelf b);

    static abstract TSelf Abs<T>(TSelf a);

    /// <summary>(a + b + 1) / 2 on unsigned bytes, without overflow.</summary>
    static abstract TSelf Average(TSelf a, TSelf b);

    static abstract TSelf ShiftLeft<T>(TSelf a, int count);

    /// <summary>A logical shift: zeros come in.</summary>
    static abstract TSelf ShiftRight<T>(TSelf a, int count);

    /// <summary>All ones in the lanes that are equal.</summary>
    static abstract TSelf Equal<T>(TSelf a, TSelf b);

    static abstract TSelf SelectIfEqual<T>(TSelf a, TSelf b, TSelf ifEqual, TSelf otherwise);

    /// <summary>The bytes of <paramref name="value"/> where those of a and b are equal, and 0 elsewhere.</summary>
    static abstract TSelf KeepIfEqual(TSelf a, TSelf b, TSelf value);

    /// <summary>
    /// The top bit of each lane, lane 0 lowest. A pair has too many lanes for that, and lays its halves over one
    /// another.
    /// </summary>
    static abstract ulong SignBits<T>(TSelf a);

    static abstract TSelf Sqrt(TSelf a);

    static abstract TSelf Int32ToFloat(TSelf a);

    /// <summary>
    /// Rounds the floats of four vectors to the nearest integers, ties to even, as signed bytes in order. They must be
    /// at most 127, and saturate below -128.
    /// </summary>
    static abstract TSelf RoundToInt8(TSelf a, TSelf b, TSelf c, TSelf d);

    /// <summary>Stores two vectors: a lane of a, one of b, the next of a, and so on. Lanes have 1 or 4 bytes.</summary>
    static abstract void StoreInterleaved<T>(TSelf* destination, TSelf a, TSelf b)
        where T : unmanaged;

    /// <summary>The 64-bit products of the low halves of the 64-bit lanes.</summary>
    static abstract TSelf MultiplyLowHalves(TSelf a, TSelf b);

    /// <summary>
    /// Negates the bytes of <paramref name="a"/> where those of <paramref name="signs"/> are negative.
    /// </summary>
    static abstract TSelf NegateWhereNegative(TSelf a, TSelf signs);

    /// <summary>
    /// Looks bytes up in a 16-byte table that is repeated across the vector.
    /// An index that can pass the table must carry <see cref="Simd.LookupBias"/>, and then gives 0 there.
    /// </summary>
    static abstract TSelf Lookup(TSelf table, TSelf biasedIndices);
}
