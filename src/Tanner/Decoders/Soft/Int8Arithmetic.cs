using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// Saturating signed bytes in <see cref="Int8Format"/>. Magnitudes are unsigned, so that of -128 is 128.
/// </summary>
internal readonly unsafe struct Int8Arithmetic<TVector> : ILlrArithmetic<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    public static TVector Certain => TVector.Broadcast(sbyte.MaxValue);

    public static TVector MessageLimit(DecoderOptions options) =>
        TVector.Broadcast(Int8Format.Of(options).MessageLimit);

    /// <summary>ln(1 + e^-x) for the first 16 steps of x. Up to 6 steps in a unit, the rest round to 0.</summary>
    public static TVector BoxPlusTable(DecoderOptions options)
    {
        double scale = Int8Format.Of(options).Scale;
        byte* table = stackalloc byte[sizeof(TVector)];
        for (int i = 0; i < sizeof(TVector); i++)
        {
            double x = (i % Simd.MinBytes) / scale;
            table[i] = (byte)Math.Round(scale * Math.Log(1 + Math.Exp(-x)));
        }

        return TVector.Load(table);
    }

    public static TVector Amount(double llr, DecoderOptions options)
    {
        double steps = llr * Int8Format.Of(options).Scale;
        return TVector.Broadcast((byte)Math.Round(steps, MidpointRounding.AwayFromZero));
    }

    [MethodImpl(Inline)]
    public static TVector Add(TVector a, TVector b) => TVector.AddSaturate<sbyte>(a, b);

    [MethodImpl(Inline)]
    public static TVector Subtract(TVector a, TVector b) => TVector.SubtractSaturate<sbyte>(a, b);

    [MethodImpl(Inline)]
    public static TVector PartThatFitted(TVector message, TVector before, TVector after) =>
        TVector.Subtract<sbyte>(after, before);

    [MethodImpl(Inline)]
    public static TVector WholeIfItFitted(TVector message, TVector before, TVector after) =>
        TVector.KeepIfEqual(TVector.Add<sbyte>(before, message), after, message);

    [MethodImpl(Inline)]
    public static TVector Magnitude(TVector llr) => TVector.Abs<sbyte>(llr);

    [MethodImpl(Inline)]
    public static TVector TimesSign(TVector llr, TVector sign) => TVector.NegateWhereNegative(llr, sign);

    [MethodImpl(Inline)]
    public static TVector Min(TVector a, TVector b) => TVector.Min<byte>(a, b);

    [MethodImpl(Inline)]
    public static TVector Max(TVector a, TVector b) => TVector.Max<byte>(a, b);

    [MethodImpl(Inline)]
    public static TVector SelectIfEqual(TVector a, TVector b, TVector ifEqual, TVector otherwise) =>
        TVector.SelectIfEqual<byte>(a, b, ifEqual, otherwise);

    [MethodImpl(Inline)]
    public static TVector Mean(TVector a, TVector b) => TVector.Average(a, b);

    [MethodImpl(Inline)]
    public static TVector BoxPlus(TVector a, TVector b, TVector table)
    {
        TVector smaller = TVector.Min<byte>(a, b);
        TVector biased = TVector.Add<byte>(TVector.Max<byte>(a, b), TVector.Broadcast(Simd.LookupBias));
        TVector ofDifference = TVector.Lookup(table, TVector.Subtract<byte>(biased, smaller));
        TVector ofSum = TVector.Lookup(table, TVector.AddSaturate<byte>(biased, smaller));
        return TVector.SubtractSaturate<byte>(TVector.Add<byte>(smaller, ofSum), ofDifference);
    }

    public static TVector Factor(double scale) => TVector.Broadcast((ushort)Math.Round(scale * 256));

    /// <summary>
    /// Rounds to nearest. There is no byte multiply, so the even and odd bytes go through 16-bit lanes in turn.
    /// </summary>
    [MethodImpl(Inline)]
    public static TVector Multiply(TVector magnitude, TVector factor)
    {
        TVector half = TVector.Broadcast<ushort>(128);
        TVector evenBytes = magnitude & TVector.Broadcast<ushort>(0x00FF);
        TVector oddBytes = TVector.ShiftRight<ushort>(magnitude, 8);
        TVector even = TVector.Add<ushort>(TVector.Multiply<ushort>(evenBytes, factor), half);
        TVector odd = TVector.Add<ushort>(TVector.Multiply<ushort>(oddBytes, factor), half);
        return TVector.ShiftRight<ushort>(even, 8) | (odd & TVector.Broadcast<ushort>(0xFF00));
    }

    [MethodImpl(Inline)]
    public static TVector Reduce(TVector magnitude, TVector amount) =>
        TVector.SubtractSaturate<byte>(magnitude, amount);
}
