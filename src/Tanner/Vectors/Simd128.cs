using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static Tanner.Compile;

namespace Tanner;

/// <summary>Maps <see cref="ISimd{TSelf}"/> to SSE or NEON.</summary>
internal readonly unsafe struct Simd128 : ISimd<Simd128>
{
    private readonly Vector128<byte> bits;

    [MethodImpl(Inline)] private Simd128(Vector128<byte> bits) => this.bits = bits;

    [MethodImpl(Inline)] public static implicit operator Simd128(float value) => new(Vector128.Create(value).AsByte());
    [MethodImpl(Inline)] public static Simd128 operator +(Simd128 a, Simd128 b) => new((a.bits.AsSingle() + b.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd128 operator -(Simd128 a, Simd128 b) => new((a.bits.AsSingle() - b.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd128 operator *(Simd128 a, Simd128 b) => new((a.bits.AsSingle() * b.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd128 operator /(Simd128 a, Simd128 b) => new((a.bits.AsSingle() / b.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd128 operator &(Simd128 a, Simd128 b) => new(a.bits & b.bits);
    [MethodImpl(Inline)] public static Simd128 operator |(Simd128 a, Simd128 b) => new(a.bits | b.bits);
    [MethodImpl(Inline)] public static Simd128 operator ^(Simd128 a, Simd128 b) => new(a.bits ^ b.bits);
    [MethodImpl(Inline)] public static Simd128 Load(void* source) => new(Vector128.Load((byte*)source));
    [MethodImpl(Inline)] public static void Store(void* destination, Simd128 value) => value.bits.Store((byte*)destination);
    [MethodImpl(Inline)] public static Simd128 Broadcast<T>(T value) => new(Vector128.Create(value).AsByte());
    [MethodImpl(Inline)] public static Simd128 Add<T>(Simd128 a, Simd128 b) => new((a.bits.As<byte, T>() + b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd128 Subtract<T>(Simd128 a, Simd128 b) => new((a.bits.As<byte, T>() - b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd128 Multiply<T>(Simd128 a, Simd128 b) => new((a.bits.As<byte, T>() * b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd128 AddSaturate<T>(Simd128 a, Simd128 b) => new(Vector128.AddSaturate(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd128 SubtractSaturate<T>(Simd128 a, Simd128 b) => new(Vector128.SubtractSaturate(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd128 Min<T>(Simd128 a, Simd128 b) => new(Vector128.MinNative(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd128 Max<T>(Simd128 a, Simd128 b) => new(Vector128.MaxNative(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd128 Abs<T>(Simd128 a) => new(Vector128.Abs(a.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static Simd128 ShiftLeft<T>(Simd128 a, int count) => new((a.bits.As<byte, T>() << count).AsByte());
    [MethodImpl(Inline)] public static Simd128 ShiftRight<T>(Simd128 a, int count) => new((a.bits.As<byte, T>() >>> count).AsByte());
    [MethodImpl(Inline)] public static Simd128 Equal<T>(Simd128 a, Simd128 b) => new(Vector128.Equals(a.bits.As<byte, T>(), b.bits.As<byte, T>()).AsByte());
    [MethodImpl(Inline)] public static ulong SignBits<T>(Simd128 a) => a.bits.As<byte, T>().ExtractMostSignificantBits();
    [MethodImpl(Inline)] public static Simd128 Sqrt(Simd128 a) => new(Vector128.Sqrt(a.bits.AsSingle()).AsByte());
    [MethodImpl(Inline)] public static Simd128 Int32ToFloat(Simd128 a) => new(Vector128.ConvertToSingle(a.bits.AsInt32()).AsByte());

    [MethodImpl(Inline)]
    public static Simd128 SelectIfEqual<T>(Simd128 a, Simd128 b, Simd128 ifEqual, Simd128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.Equals(a.bits.As<byte, T>(), b.bits.As<byte, T>()), ifEqual.bits.As<byte, T>(), otherwise.bits.As<byte, T>()).AsByte());

    [MethodImpl(Inline)]
    public static Simd128 NarrowToInt8(Simd128 a, Simd128 b, Simd128 c, Simd128 d) =>
        new(Vector128.Narrow(Vector128.Narrow(a.bits.AsInt32(), b.bits.AsInt32()), Vector128.Narrow(c.bits.AsInt32(), d.bits.AsInt32())).AsByte());

    [MethodImpl(Inline)]
    public static Simd128 MultiplyLowHalves(Simd128 a, Simd128 b) => new((
        Sse2.IsSupported ? Sse2.Multiply(a.bits.AsUInt32(), b.bits.AsUInt32())
        : AdvSimd.IsSupported ? AdvSimd.MultiplyWideningLower(AdvSimd.ExtractNarrowingLower(a.bits.AsUInt64()), AdvSimd.ExtractNarrowingLower(b.bits.AsUInt64()))
        : (a.bits.AsUInt64() << 32 >>> 32) * (b.bits.AsUInt64() << 32 >>> 32)).AsByte());

    [MethodImpl(Inline)]
    public static Simd128 NegateWhereNegative(Simd128 a, Simd128 signs) => new((
        Ssse3.IsSupported ? Ssse3.Sign(a.bits.AsSByte(), signs.bits.AsSByte() | Vector128<sbyte>.One)
        : Vector128.ConditionalSelect(Vector128.IsNegative(signs.bits.AsSByte()), -a.bits.AsSByte(), a.bits.AsSByte())).AsByte());

    [MethodImpl(Inline)]
    public static Simd128 Lookup(Simd128 table, Simd128 biasedIndices) =>
        new(Ssse3.IsSupported ? Ssse3.Shuffle(table.bits, biasedIndices.bits) : Vector128.Shuffle(table.bits, biasedIndices.bits));
}
