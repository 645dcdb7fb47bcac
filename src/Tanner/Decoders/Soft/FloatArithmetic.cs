using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>32-bit floats within <see cref="FloatFormat"/>.</summary>
internal readonly struct FloatArithmetic<TVector> : ILlrArithmetic<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    // Past this, e^-x is lost beside 1.
    private const float NegligibleExponent = 20;

    public static TVector Certain => FloatFormat.Certain;

    public static TVector MessageLimit(DecoderOptions options) => FloatFormat.MessageLimit;

    public static TVector BoxPlusTable(DecoderOptions options) => default;

    [MethodImpl(Inline)]
    public static TVector Add(TVector a, TVector b) => a + b;

    [MethodImpl(Inline)]
    public static TVector Subtract(TVector a, TVector b) => a - b;

    [MethodImpl(Inline)]
    public static TVector PartThatFitted(TVector message, TVector before, TVector after) => message;

    [MethodImpl(Inline)]
    public static TVector WholeIfItFitted(TVector message, TVector before, TVector after) => message;

    [MethodImpl(Inline)]
    public static TVector Magnitude(TVector llr) => TVector.Abs<float>(llr);

    [MethodImpl(Inline)]
    public static TVector TimesSign(TVector llr, TVector sign) => llr ^ (sign & -0f);

    [MethodImpl(Inline)]
    public static TVector Min(TVector a, TVector b) => TVector.Min<float>(a, b);

    [MethodImpl(Inline)]
    public static TVector Max(TVector a, TVector b) => TVector.Max<float>(a, b);

    [MethodImpl(Inline)]
    public static TVector SelectIfEqual(TVector a, TVector b, TVector ifEqual, TVector otherwise) =>
        TVector.SelectIfEqual<int>(a, b, ifEqual, otherwise);

    [MethodImpl(Inline)]
    public static TVector Mean(TVector a, TVector b) => (a + b) * 0.5f;

    [MethodImpl(Inline)]
    public static TVector BoxPlus(TVector a, TVector b, TVector table)
    {
        TVector smaller = Min(a, b);
        TVector larger = Max(a, b);
        TVector ofDifference = VectorMath<TVector>.ExpOfNegative(Min(larger - smaller, NegligibleExponent));
        TVector ofSum = VectorMath<TVector>.ExpOfNegative(Min(larger + smaller, NegligibleExponent));
        return Reduce(smaller, VectorMath<TVector>.Log((ofDifference + 1f) / (ofSum + 1f)));
    }

    public static TVector Factor(double scale) => (float)scale;

    [MethodImpl(Inline)]
    public static TVector Multiply(TVector magnitude, TVector factor) => magnitude * factor;

    public static TVector Amount(double llr, DecoderOptions options) => (float)llr;

    [MethodImpl(Inline)]
    public static TVector Reduce(TVector magnitude, TVector amount) => Max(magnitude - amount, default);
}
