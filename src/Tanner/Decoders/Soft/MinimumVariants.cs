using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>What tells the rules of <see cref="MinimumRule{TVector, TMath, TVariant}"/> apart.</summary>
internal interface IMinimumVariant<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    /// <inheritdoc cref="ICheckRule{TVector}.ForgetsOverflow"/>
    static virtual bool ForgetsOverflow => false;

    /// <summary>Adds a magnitude to the summary of all but the smallest.</summary>
    static abstract TVector Combine(TVector rest, TVector magnitude, in RuleConstants<TVector> constants);

    /// <summary>The summary of all the magnitudes.</summary>
    [MethodImpl(Inline)]
    static virtual TVector Include(TVector smallest, TVector rest, in RuleConstants<TVector> constants) => smallest;

    /// <summary>The last step before a magnitude is sent.</summary>
    [MethodImpl(Inline)]
    static virtual TVector Correct(TVector magnitude, in RuleConstants<TVector> constants) => magnitude;
}

/// <summary>The smallest edge gets the exact box-plus of the others, and the others get the box-plus of all.</summary>
internal readonly struct MinStar<TVector, TMath> : IMinimumVariant<TVector>
    where TVector : unmanaged, ISimd<TVector>
    where TMath : ILlrArithmetic<TVector>
{
    [MethodImpl(Inline)]
    public static TVector Combine(TVector rest, TVector magnitude, in RuleConstants<TVector> constants) =>
        TMath.BoxPlus(rest, magnitude, constants.BoxPlusTable);

    [MethodImpl(Inline)]
    public static TVector Include(TVector smallest, TVector rest, in RuleConstants<TVector> constants) =>
        TMath.BoxPlus(rest, smallest, constants.BoxPlusTable);
}

/// <summary>
/// Min-star with min(a, b, (a + b)/2 - 0.8) for the box-plus of each edge. The step that includes the smallest input
/// stays exact, as small magnitudes are where that estimate is worst.
/// </summary>
internal readonly struct SoftMin<TVector, TMath> : IMinimumVariant<TVector>
    where TVector : unmanaged, ISimd<TVector>
    where TMath : ILlrArithmetic<TVector>
{
    public static bool ForgetsOverflow => true;

    [MethodImpl(Inline)]
    public static TVector Combine(TVector rest, TVector magnitude, in RuleConstants<TVector> constants)
    {
        TVector belowMean = TMath.Reduce(TMath.Mean(rest, magnitude), constants.Correction);
        return TMath.Min(TMath.Min(rest, magnitude), belowMean);
    }

    [MethodImpl(Inline)]
    public static TVector Include(TVector smallest, TVector rest, in RuleConstants<TVector> constants) =>
        TMath.BoxPlus(rest, smallest, constants.BoxPlusTable);
}

/// <summary>Plain min-sum is this with an offset of 0.</summary>
internal readonly struct OffsetMinSum<TVector, TMath> : IMinimumVariant<TVector>
    where TVector : unmanaged, ISimd<TVector>
    where TMath : ILlrArithmetic<TVector>
{
    [MethodImpl(Inline)]
    public static TVector Combine(TVector rest, TVector magnitude, in RuleConstants<TVector> constants) =>
        TMath.Min(rest, magnitude);

    [MethodImpl(Inline)]
    public static TVector Correct(TVector magnitude, in RuleConstants<TVector> constants) =>
        TMath.Reduce(magnitude, constants.Correction);
}

internal readonly struct NormalizedMinSum<TVector, TMath> : IMinimumVariant<TVector>
    where TVector : unmanaged, ISimd<TVector>
    where TMath : ILlrArithmetic<TVector>
{
    [MethodImpl(Inline)]
    public static TVector Combine(TVector rest, TVector magnitude, in RuleConstants<TVector> constants) =>
        TMath.Min(rest, magnitude);

    [MethodImpl(Inline)]
    public static TVector Correct(TVector magnitude, in RuleConstants<TVector> constants) =>
        TMath.Multiply(magnitude, constants.Correction);
}
