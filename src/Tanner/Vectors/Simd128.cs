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
    [MethodImpl(Inline)] public static Simd128 Repeat16(void* source) => Load(source);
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
    public static Simd128 SelectIfEqual<T>(Simd128 a, Simd128 b, Simd128 ifEqual, Simd128 otherwise) => new(
        Sse41.IsSupported ? Sse41.BlendVariable(otherwise.bits, ifEqual.bits, Equal<T>(a, b).bits)
        : Vector128.ConditionalSelect(Equal<T>(a, b).bits, ifEqual.bits, otherwise.bits));

    [MethodImpl(Inline)]
    public static Simd128 KeepIfEqual(Simd128 a, Simd128 b, Simd128 value) => new(Vector128.Equals(a.bits, b.bits) & value.bits);

    [MethodImpl(Inline)]
    public static Simd128 Average(Simd128 a, Simd128 b) => new(
        Sse2.IsSupported ? Sse2.Average(a.bits, b.bits)
        : AdvSimd.IsSupported ? AdvSimd.FusedAddRoundedHalving(a.bits, b.bits)
        : (a.bits | b.bits) - ((a.bits ^ b.bits) >>> 1));

    [MethodImpl(Inline)]
    public static Simd128 RoundToInt8(Simd128 a, Simd128 b, Simd128 c, Simd128 d) =>
        new(Vector128.NarrowWithSaturation(Vector128.NarrowWithSaturation(Round(a), Round(b)), Vector128.NarrowWithSaturation(Round(c), Round(d))).AsByte());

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

    [MethodImpl(Inline)]
    public static void StoreInterleaved<T>(Simd128* destination, Simd128 a, Simd128 b)
        where T : unmanaged
    {
        if (sizeof(T) == 1)
        {
            destination[0] = new((Vector128.WidenLower(a.bits) | (Vector128.WidenLower(b.bits) << 8)).AsByte());
            destination[1] = new((Vector128.WidenUpper(a.bits) | (Vector128.WidenUpper(b.bits) << 8)).AsByte());
            return;
        }

        (Vector128<uint> x, Vector128<uint> y) = (a.bits.AsUInt32(), b.bits.AsUInt32());
        destination[0] = new((Vector128.WidenLower(x) | (Vector128.WidenLower(y) << 32)).AsByte());
        destination[1] = new((Vector128.WidenUpper(x) | (Vector128.WidenUpper(y) << 32)).AsByte());
    }

    [MethodImpl(Inline)]
    private static Vector128<int> Round(Simd128 a) =>
        Sse2.IsSupported ? Sse2.ConvertToVector128Int32(a.bits.AsSingle()) : Vector128.ConvertToInt32(Vector128.Round(a.bits.AsSingle()));
}
