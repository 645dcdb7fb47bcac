using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>Elementary functions on float lanes, to about 2e-7, with the same bits on every machine.</summary>
internal static class VectorMath<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    /// <summary>Adding this to a float below 2^22 leaves the nearest integer in the low bits.</summary>
    public const float RoundingShift = 1.5f * (1 << 23);

    private const float Ln2 = 0.6931471805599453f;
    private const float Log2E = 1.4426950408889634f;
    private const int MantissaBits = 23;
    private const int SqrtHalfBits = 0x3F3504F3;

    /// <summary>e^-x for x from 0 to 87.</summary>
    [MethodImpl(Inline)]
    public static TVector ExpOfNegative(TVector x)
    {
        TVector exponent = x * -Log2E;
        TVector whole = exponent + RoundingShift;
        TVector f = exponent - (whole - RoundingShift);

        // 2^f for |f| <= 1/2, a minimax fit that is exact at 0.
        TVector square = f * f;
        TVector power =
            (f * 0.693147f + 1f)
            + square * ((f * 0.05550734f + 0.24022242f) + square * (f * 0.0013264746f + 0.00967152f));
        return TVector.Add<int>(power, TVector.ShiftLeft<int>(whole, MantissaBits));
    }

    /// <summary>ln x for positive normal x.</summary>
    [MethodImpl(Inline)]
    public static TVector Log(TVector x) => FinishLog(StartLog(x), 1);

    /// <summary>
    /// x = m·2^e with m within a factor sqrt(2) of 1; then ln m = 2·atanh(s) for s = (m - 1)/(m + 1).
    /// </summary>
    [MethodImpl(Inline)]
    public static HalfLog StartLog(TVector x)
    {
        TVector aboveRoot = TVector.Subtract<int>(x, TVector.Broadcast(SqrtHalfBits));
        TVector exponent = aboveRoot & TVector.Broadcast(-1 << MantissaBits);
        TVector m = TVector.Subtract<int>(x, exponent);
        return new HalfLog(exponent, (m - 1f) / (m + 1f));
    }

    /// <summary>The logarithm times a constant. For a power of two that is exact, and costs nothing.</summary>
    [MethodImpl(Inline)]
    public static TVector FinishLog(HalfLog started, float factor)
    {
        TVector square = started.S * started.S;
        TVector series = square * (0.29872254f * factor) + (0.39977524f * factor);
        series = (series * square + (0.66666776f * factor)) * square + (2 * factor);
        TVector ofExponent = TVector.Int32ToFloat(started.Exponent) * (Ln2 / (1 << MantissaBits) * factor);
        return ofExponent + started.S * series;
    }

    /// <summary>sin(πx/2) for |x| up to 1.</summary>
    [MethodImpl(Inline)]
    public static TVector SinOfQuarterTurns(TVector x)
    {
        TVector square = x * x;
        TVector high = (square * 0.00015167809f - 0.0046741567f) * square + 0.07968993f;
        return x * ((high * square - 0.6459638f) * square + 1.5707964f);
    }

    /// <summary>A logarithm halfway through.</summary>
    [method: MethodImpl(Inline)]
    internal readonly struct HalfLog(TVector exponent, TVector s)
    {
        public readonly TVector Exponent = exponent;
        public readonly TVector S = s;
    }
}
