using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Tanner.Compile;

namespace Tanner;

/// <summary>Maps <see cref="ISimd{TSelf}"/> to AVX2.</summary>
internal readonly unsafe struct Simd256 : ISimd<Simd256>
{
    private readonly Vector256<byte> bits;

    [MethodImpl(Inline)] private Simd256(Vector256<byte> bits) => this.bits = bits;

    [MethodImpl(Inline)] public static implicit operator Simd256(float value) => new(Vector256.Create(value).AsByte());
    [MethodImpl(Inline)] public static Simd256 operator +(Simd256 a, Simd256 b) => new((a.bits.AsSingle() + b.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd256 operator -(Simd256 a, Simd256 b) => new((a.bits.AsSingle() - b.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd256 operator *(Simd256 a, Simd256 b) => new((a.bits.AsSingle() * b.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd256 operator /(Simd256 a, Simd256 b) => new((a.bits.AsSingle() / b.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd256 operator &(Simd256 a, Simd256 b) => new(a.bits & b.bits);
    [MethodImpl(Inline)] public static Simd256 operator |(Simd256 a, Simd256 b) => new(a.bits | b.bits);
    [MethodImpl(Inline)] public static Simd256 operator ^(Simd256 a, Simd256 b) => new(a.bits ^ b.bits);
    [MethodImpl(Inline)] public static Simd256 Load(void* source) => new(Vector256.Load((byte*)source));
    [MethodImpl(Inline)] public static void Store(void* destination, Simd256 value) => value.bits.Store((byte*)destination);
    [MethodImpl(Inline)] public static Simd256 Broadcast<T>(T value) => new(Vector256.Create(value).AsByte());
    [MethodImpl(Inline)] public static Simd256 Repeat16(void* source) => new(Avx2.BroadcastVector128ToVector256((byte*)source));
    [MethodImpl(Inline)] public static Simd256 Add<T>(Simd256 a, Simd256 b) => new((a.bits.As<byte, T>() + b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd256 Subtract<T>(Simd256 a, Simd256 b) => new((a.bits.As<byte, T>() - b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd256 Multiply<T>(Simd256 a, Simd256 b) => new((a.bits.As<byte, T>() * b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd256 AddSaturate<T>(Simd256 a, Simd256 b) => new(Vector256.AddSaturate(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd256 SubtractSaturate<T>(Simd256 a, Simd256 b) => new(Vector256.SubtractSaturate(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd256 Min<T>(Simd256 a, Simd256 b) => new(Vector256.MinNative(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd256 Max<T>(Simd256 a, Simd256 b) => new(Vector256.MaxNative(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd256 Abs<T>(Simd256 a) => new(Vector256.Abs(a.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd256 ShiftLeft<T>(Simd256 a, int count) => new((a.bits.As<byte, T>() << count).AsByte());
    [MethodImpl(Inline)] public static Simd256 ShiftRight<T>(Simd256 a, int count) => new((a.bits.As<byte, T>() >>> count).AsByte());
    [MethodImpl(Inline)] public static Simd256 Equal<T>(Simd256 a, Simd256 b) => new(Vector256.Equals(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static ulong SignBits<T>(Simd256 a) => a.bits.As<byte, T>().ExtractMostSignificantBits();
    [MethodImpl(Inline)] public static Simd256 Sqrt(Simd256 a) => new(Vector256.Sqrt(a.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd256 Int32ToFloat(Simd256 a) => new(Vector256.ConvertToSingle(a.bits.AsInt32()).AsByte());
    [MethodImpl(Inline)] public static Simd256 MultiplyLowHalves(Simd256 a, Simd256 b) => new(Avx2.Multiply(a.bits.AsUInt32(), b.bits.AsUInt32()).AsByte());
    [MethodImpl(Inline)] public static Simd256 NegateWhereNegative(Simd256 a, Simd256 signs) => new(Avx2.Sign(a.bits.AsSByte(), signs.bits.AsSByte() | Vector256<sbyte>.One).AsByte());
    [MethodImpl(Inline)] public static Simd256 Average(Simd256 a, Simd256 b) => new(Avx2.Average(a.bits, b.bits));
    [MethodImpl(Inline)] public static Simd256 KeepIfEqual(Simd256 a, Simd256 b, Simd256 value) => new(Vector256.Equals(a.bits, b.bits) & value.bits);
    [MethodImpl(Inline)] public static Simd256 Lookup(Simd256 table, Simd256 biasedIndices) => new(Avx2.Shuffle(table.bits, biasedIndices.bits));

    [MethodImpl(Inline)]
    public static Simd256 SelectIfEqual<T>(Simd256 a, Simd256 b, Simd256 ifEqual, Simd256 otherwise) =>
        new(Avx2.BlendVariable(otherwise.bits, ifEqual.bits, Vector256.Equals(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte()));

    [MethodImpl(Inline)]
    public static Simd256 RoundToInt8(Simd256 a, Simd256 b, Simd256 c, Simd256 d) =>
        new(Avx2.PermuteVar8x32(Avx2.PackSignedSaturate(Round(a, b), Round(c, d)).AsInt32(), Vector256.Create(0, 4, 1, 5, 2, 6, 3, 7)).AsByte());

    /// <summary>Unpacking works within halves, so the quarters are first put where it will need them.</summary>
    [MethodImpl(Inline)]
    public static void StoreInterleaved<T>(Simd256* destination, Simd256 a, Simd256 b)
        where T : unmanaged
    {
        Vector256<uint> x = Avx2.Permute4x64(a.bits.AsUInt64(), 0b11_01_10_00).AsUInt32();
        Vector256<uint> y = Avx2.Permute4x64(b.bits.AsUInt64(), 0b11_01_10_00).AsUInt32();
        destination[0] = new(sizeof(T) == 1 ? Avx2.UnpackLow(x.AsByte(), y.AsByte()) : Avx2.UnpackLow(x, y).AsByte());
        destination[1] = new(sizeof(T) == 1 ? Avx2.UnpackHigh(x.AsByte(), y.AsByte()) : Avx2.UnpackHigh(x, y).AsByte());
    }

    [MethodImpl(Inline)]
    private static Vector256<short> Round(Simd256 a, Simd256 b) =>
        Avx2.PackSignedSaturate(Avx.ConvertToVector256Int32(a.bits.AsSingle()), Avx.ConvertToVector256Int32(b.bits.AsSingle()));
}
