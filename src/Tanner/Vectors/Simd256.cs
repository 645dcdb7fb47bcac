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
    [MethodImpl(Inline)] public static Simd256 Lookup(Simd256 table, Simd256 biasedIndices) => new(Avx2.Shuffle(table.bits, biasedIndices.bits));

    [MethodImpl(Inline)]
    public static Simd256 SelectIfEqual<T>(Simd256 a, Simd256 b, Simd256 ifEqual, Simd256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.Equals(a.bits.As<byte, T>(), b.bits.As<byte, T>()), ifEqual.bits.As<byte, T>(), otherwise.bits.As<byte, T>()).AsByte());

    [MethodImpl(Inline)]
    public static Simd256 NarrowToInt8(Simd256 a, Simd256 b, Simd256 c, Simd256 d) =>
        new(Vector256.Narrow(Vector256.Narrow(a.bits.AsInt32(), b.bits.AsInt32()), Vector256.Narrow(c.bits.AsInt32(), d.bits.AsInt32())).AsByte());
}
