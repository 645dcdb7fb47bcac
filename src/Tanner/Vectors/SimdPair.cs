using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// Two vectors that act as one of twice the width. Each step of a check rule waits for the one before, so a kernel
/// that runs on pairs keeps two such chains going and leaves the processor less idle.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct SimdPair<THalf>(THalf low, THalf high) : ISimd<SimdPair<THalf>>
    where THalf : unmanaged, ISimd<THalf>
{
    private readonly THalf low = low;
    private readonly THalf high = high;

    [MethodImpl(Inline)] public static implicit operator SimdPair<THalf>(float value) => Twice(value);
    [MethodImpl(Inline)] public static SimdPair<THalf> operator +(SimdPair<THalf> a, SimdPair<THalf> b) => new(a.low + b.low, a.high + b.high);
    [MethodImpl(Inline)] public static SimdPair<THalf> operator -(SimdPair<THalf> a, SimdPair<THalf> b) => new(a.low - b.low, a.high - b.high);
    [MethodImpl(Inline)] public static SimdPair<THalf> operator *(SimdPair<THalf> a, SimdPair<THalf> b) => new(a.low * b.low, a.high * b.high);
    [MethodImpl(Inline)] public static SimdPair<THalf> operator /(SimdPair<THalf> a, SimdPair<THalf> b) => new(a.low / b.low, a.high / b.high);
    [MethodImpl(Inline)] public static SimdPair<THalf> operator &(SimdPair<THalf> a, SimdPair<THalf> b) => new(a.low & b.low, a.high & b.high);
    [MethodImpl(Inline)] public static SimdPair<THalf> operator |(SimdPair<THalf> a, SimdPair<THalf> b) => new(a.low | b.low, a.high | b.high);
    [MethodImpl(Inline)] public static SimdPair<THalf> operator ^(SimdPair<THalf> a, SimdPair<THalf> b) => new(a.low ^ b.low, a.high ^ b.high);
    [MethodImpl(Inline)] public static SimdPair<THalf> Load(void* source) => new(THalf.Load(source), THalf.Load((THalf*)source + 1));
    [MethodImpl(Inline)] public static SimdPair<THalf> Load(byte* start, nint offset) => new(*(THalf*)(start + offset), *(THalf*)(start + offset + sizeof(THalf)));
    [MethodImpl(Inline)] public static SimdPair<THalf> Broadcast<T>(T value) => Twice(THalf.Broadcast(value));
    [MethodImpl(Inline)] public static SimdPair<THalf> LoadRepeating(void* source) => Twice(THalf.LoadRepeating(source));
    [MethodImpl(Inline)] public static SimdPair<THalf> Repeat16(void* source) => Twice(THalf.Repeat16(source));
    [MethodImpl(Inline)] public static SimdPair<THalf> Add<T>(SimdPair<THalf> a, SimdPair<THalf> b) => new(THalf.Add<T>(a.low, b.low), THalf.Add<T>(a.high, b.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> Subtract<T>(SimdPair<THalf> a, SimdPair<THalf> b) => new(THalf.Subtract<T>(a.low, b.low), THalf.Subtract<T>(a.high, b.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> Multiply<T>(SimdPair<THalf> a, SimdPair<THalf> b) => new(THalf.Multiply<T>(a.low, b.low), THalf.Multiply<T>(a.high, b.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> AddSaturate<T>(SimdPair<THalf> a, SimdPair<THalf> b) => new(THalf.AddSaturate<T>(a.low, b.low), THalf.AddSaturate<T>(a.high, b.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> SubtractSaturate<T>(SimdPair<THalf> a, SimdPair<THalf> b) => new(THalf.SubtractSaturate<T>(a.low, b.low), THalf.SubtractSaturate<T>(a.high, b.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> Min<T>(SimdPair<THalf> a, SimdPair<THalf> b) => new(THalf.Min<T>(a.low, b.low), THalf.Min<T>(a.high, b.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> Max<T>(SimdPair<THalf> a, SimdPair<THalf> b) => new(THalf.Max<T>(a.low, b.low), THalf.Max<T>(a.high, b.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> Equal<T>(SimdPair<THalf> a, SimdPair<THalf> b) => new(THalf.Equal<T>(a.low, b.low), THalf.Equal<T>(a.high, b.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> Abs<T>(SimdPair<THalf> a) => new(THalf.Abs<T>(a.low), THalf.Abs<T>(a.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> ShiftLeft<T>(SimdPair<THalf> a, int count) => new(THalf.ShiftLeft<T>(a.low, count), THalf.ShiftLeft<T>(a.high, count));
    [MethodImpl(Inline)] public static SimdPair<THalf> ShiftRight<T>(SimdPair<THalf> a, int count) => new(THalf.ShiftRight<T>(a.low, count), THalf.ShiftRight<T>(a.high, count));
    [MethodImpl(Inline)] public static ulong SignBits<T>(SimdPair<THalf> a) => THalf.SignBits<T>(a.low | a.high);
    [MethodImpl(Inline)] public static SimdPair<THalf> Sqrt(SimdPair<THalf> a) => new(THalf.Sqrt(a.low), THalf.Sqrt(a.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> Int32ToFloat(SimdPair<THalf> a) => new(THalf.Int32ToFloat(a.low), THalf.Int32ToFloat(a.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> MultiplyLowHalves(SimdPair<THalf> a, SimdPair<THalf> b) => new(THalf.MultiplyLowHalves(a.low, b.low), THalf.MultiplyLowHalves(a.high, b.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> NegateWhereNegative(SimdPair<THalf> a, SimdPair<THalf> signs) => new(THalf.NegateWhereNegative(a.low, signs.low), THalf.NegateWhereNegative(a.high, signs.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> Average(SimdPair<THalf> a, SimdPair<THalf> b) => new(THalf.Average(a.low, b.low), THalf.Average(a.high, b.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> KeepIfEqual(SimdPair<THalf> a, SimdPair<THalf> b, SimdPair<THalf> value) => new(THalf.KeepIfEqual(a.low, b.low, value.low), THalf.KeepIfEqual(a.high, b.high, value.high));
    [MethodImpl(Inline)] public static SimdPair<THalf> Lookup(SimdPair<THalf> table, SimdPair<THalf> biasedIndices) => new(THalf.Lookup(table.low, biasedIndices.low), THalf.Lookup(table.low, biasedIndices.high));

    [MethodImpl(Inline)]
    public static void Store(void* destination, SimdPair<THalf> value)
    {
        THalf.Store(destination, value.low);
        THalf.Store((THalf*)destination + 1, value.high);
    }

    [MethodImpl(Inline)]
    public static void Store(byte* start, nint offset, SimdPair<THalf> value)
    {
        *(THalf*)(start + offset) = value.low;
        *(THalf*)(start + offset + sizeof(THalf)) = value.high;
    }

    [MethodImpl(Inline)]
    private static SimdPair<THalf> Twice(THalf half) => new(half, half);

    [MethodImpl(Inline)]
    public static SimdPair<THalf> SelectIfEqual<T>(SimdPair<THalf> a, SimdPair<THalf> b, SimdPair<THalf> ifEqual, SimdPair<THalf> otherwise) =>
        new(THalf.SelectIfEqual<T>(a.low, b.low, ifEqual.low, otherwise.low), THalf.SelectIfEqual<T>(a.high, b.high, ifEqual.high, otherwise.high));

    [MethodImpl(Inline)]
    public static SimdPair<THalf> RoundToInt8(SimdPair<THalf> a, SimdPair<THalf> b, SimdPair<THalf> c, SimdPair<THalf> d) =>
        new(THalf.RoundToInt8(a.low, a.high, b.low, b.high), THalf.RoundToInt8(c.low, c.high, d.low, d.high));

    [MethodImpl(Inline)]
    public static void StoreInterleaved<T>(SimdPair<THalf>* destination, SimdPair<THalf> a, SimdPair<THalf> b)
        where T : unmanaged
    {
        THalf.StoreInterleaved<T>((THalf*)destination, a.low, b.low);
        THalf.StoreInterleaved<T>((THalf*)(destination + 1), a.high, b.high);
    }
}
