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

    public static TVector MessageLimit => FloatFormat.MessageLimit;

    public static TVector BoxPlusTable => default;

    [MethodImpl(Inline)]
    public static TVector Add(TVector a, TVector b) => a + b;

    [MethodImpl(Inline)]
    public static TVector Subtract(TVector a, TVector b) => a - b;

    [MethodImpl(Inline)]
    public static TVector Absorbed(TVector message, TVector before, TVector after) => message;

    [MethodImpl(Inline)]
    public static TVector Magnitude(TVector llr) => TVector.Abs<float>(llr);

    [MethodImpl(Inline)]
    public static TVector WithSign(TVector magnitude, TVector sign) => magnitude | (sign & -0f);

    [MethodImpl(Inline)]
    public static TVector Min(TVector a, TVector b) => TVector.Min<float>(a, b);

    [MethodImpl(Inline)]
    public static TVector Max(TVector a, TVector b) => TVector.Max<float>(a, b);

    [MethodImpl(Inline)]
    public static TVector SelectIfEqual(TVector a, TVector b, TVector ifEqual, TVector otherwise) => TVector.SelectIfEqual<int>(a, b, ifEqual, otherwise);

    [MethodImpl(Kernel)]
    public static TVector BoxPlus(TVector smaller, TVector larger, TVector table)
    {
        TVector ofDifference = VectorMath<TVector>.ExpOfNegative(Min(larger - smaller, NegligibleExponent));
        TVector ofSum = VectorMath<TVector>.ExpOfNegative(Min(larger + smaller, NegligibleExponent));
        return Reduce(smaller, VectorMath<TVector>.Log((ofDifference + 1f) / (ofSum + 1f)));
    }

    public static TVector Factor(double scale) => (float)scale;

    [MethodImpl(Inline)]
    public static TVector Multiply(TVector magnitude, TVector factor) => magnitude * factor;

    public static TVector Amount(double llr) => (float)llr;

    [MethodImpl(Inline)]
    public static TVector Reduce(TVector magnitude, TVector amount) => Max(magnitude - amount, default);
}
