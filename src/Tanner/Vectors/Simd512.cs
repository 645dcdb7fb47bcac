using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Tanner.Compile;

namespace Tanner;

/// <summary>Maps <see cref="ISimd{TSelf}"/> to AVX-512.</summary>
internal readonly unsafe struct Simd512 : ISimd<Simd512>
{
    private readonly Vector512<byte> bits;

    [MethodImpl(Inline)] private Simd512(Vector512<byte> bits) => this.bits = bits;

    [MethodImpl(Inline)] public static implicit operator Simd512(float value) => new(Vector512.Create(value).AsByte());
    [MethodImpl(Inline)] public static Simd512 operator +(Simd512 a, Simd512 b) => new((a.bits.AsSingle() + b.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd512 operator -(Simd512 a, Simd512 b) => new((a.bits.AsSingle() - b.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd512 operator *(Simd512 a, Simd512 b) => new((a.bits.AsSingle() * b.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd512 operator /(Simd512 a, Simd512 b) => new((a.bits.AsSingle() / b.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd512 operator &(Simd512 a, Simd512 b) => new(a.bits & b.bits);
    [MethodImpl(Inline)] public static Simd512 operator |(Simd512 a, Simd512 b) => new(a.bits | b.bits);
    [MethodImpl(Inline)] public static Simd512 operator ^(Simd512 a, Simd512 b) => new(a.bits ^ b.bits);
    [MethodImpl(Inline)] public static Simd512 Load(void* source) => new(Vector512.Load((byte*)source));
    [MethodImpl(Inline)] public static void Store(void* destination, Simd512 value) => value.bits.Store((byte*)destination);
    [MethodImpl(Inline)] public static Simd512 Broadcast<T>(T value) => new(Vector512.Create(value).AsByte());
    [MethodImpl(Inline)] public static Simd512 Repeat16(void* source) => new(Avx512F.BroadcastVector128ToVector512((uint*)source).AsByte());
    [MethodImpl(Inline)] public static Simd512 Add<T>(Simd512 a, Simd512 b) => new((a.bits.As<byte, T>() + b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd512 Subtract<T>(Simd512 a, Simd512 b) => new((a.bits.As<byte, T>() - b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd512 Multiply<T>(Simd512 a, Simd512 b) => new((a.bits.As<byte, T>() * b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd512 AddSaturate<T>(Simd512 a, Simd512 b) => new(Vector512.AddSaturate(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd512 SubtractSaturate<T>(Simd512 a, Simd512 b) => new(Vector512.SubtractSaturate(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd512 Min<T>(Simd512 a, Simd512 b) => new(Vector512.MinNative(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd512 Max<T>(Simd512 a, Simd512 b) => new(Vector512.MaxNative(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd512 Abs<T>(Simd512 a) => new(Vector512.Abs(a.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd512 ShiftLeft<T>(Simd512 a, int count) => new((a.bits.As<byte, T>() << count).AsByte());
    [MethodImpl(Inline)] public static Simd512 ShiftRight<T>(Simd512 a, int count) => new((a.bits.As<byte, T>() >>> count).AsByte());
    [MethodImpl(Inline)] public static Simd512 Equal<T>(Simd512 a, Simd512 b) => new(Vector512.Equals(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static ulong SignBits<T>(Simd512 a) => a.bits.As<byte, T>().ExtractMostSignificantBits();
    [MethodImpl(Inline)] public static Simd512 Sqrt(Simd512 a) => new(Vector512.Sqrt(a.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd512 Int32ToFloat(Simd512 a) => new(Vector512.ConvertToSingle(a.bits.AsInt32()).AsByte());
    [MethodImpl(Inline)] public static Simd512 MultiplyLowHalves(Simd512 a, Simd512 b) => new(Avx512F.Multiply(a.bits.AsUInt32(), b.bits.AsUInt32()).AsByte());
    [MethodImpl(Inline)] public static Simd512 Average(Simd512 a, Simd512 b) => new(Avx512BW.Average(a.bits, b.bits));
    [MethodImpl(Inline)] public static Simd512 KeepIfEqual(Simd512 a, Simd512 b, Simd512 value) => new(Vector512.ConditionalSelect(Vector512.Equals(a.bits, b.bits), value.bits, Vector512<byte>.Zero));
    [MethodImpl(Inline)] public static Simd512 Lookup(Simd512 table, Simd512 biasedIndices) => new(Avx512BW.Shuffle(table.bits, biasedIndices.bits));

    [MethodImpl(Inline)]
    public static Simd512 SelectIfEqual<T>(Simd512 a, Simd512 b, Simd512 ifEqual, Simd512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(a.bits.As<byte, T>(), b.bits.As<byte, T>()), ifEqual.bits.As<byte, T>(), otherwise.bits.As<byte, T>()).AsByte());

    [MethodImpl(Inline)]
    public static Simd512 RoundToInt8(Simd512 a, Simd512 b, Simd512 c, Simd512 d) =>
        new(Avx512F.PermuteVar16x32(Avx512BW.PackSignedSaturate(Round(a, b), Round(c, d)).AsInt32(), Vector512.Create(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15)).AsByte());

    [MethodImpl(Inline)]
    public static Simd512 NegateWhereNegative(Simd512 a, Simd512 signs) =>
        new((Vector512.ConditionalSelect(Vector512.LessThan(signs.bits.AsSByte(), Vector512<sbyte>.Zero), Vector512<sbyte>.Zero - a.bits.AsSByte(), a.bits.AsSByte())).AsByte());

    /// <summary>Unpacking works within quarters, so the eighths are first put where it will need them.</summary>
    [MethodImpl(Inline)]
    public static void StoreInterleaved<T>(Simd512* destination, Simd512 a, Simd512 b)
        where T : unmanaged
    {
        Vector512<ulong> order = Vector512.Create(0UL, 4, 1, 5, 2, 6, 3, 7);
        Vector512<uint> x = Avx512F.PermuteVar8x64(a.bits.AsUInt64(), order).AsUInt32();
        Vector512<uint> y = Avx512F.PermuteVar8x64(b.bits.AsUInt64(), order).AsUInt32();
        destination[0] = new(sizeof(T) == 1 ? Avx512BW.UnpackLow(x.AsByte(), y.AsByte()) : Avx512F.UnpackLow(x, y).AsByte());
        destination[1] = new(sizeof(T) == 1 ? Avx512BW.UnpackHigh(x.AsByte(), y.AsByte()) : Avx512F.UnpackHigh(x, y).AsByte());
    }

    [MethodImpl(Inline)]
    private static Vector512<short> Round(Simd512 a, Simd512 b) =>
        Avx512BW.PackSignedSaturate(Avx512F.ConvertToVector512Int32(a.bits.AsSingle()), Avx512F.ConvertToVector512Int32(b.bits.AsSingle()));
}
