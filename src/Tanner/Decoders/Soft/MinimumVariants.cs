using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>What tells the rules of <see cref="MinimumRule{TVector, TMath, TVariant}"/> apart.</summary>
internal interface IMinimumVariant<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    /// <summary>A constant that the other members get back.</summary>
    static abstract TVector Parameter(DecoderOptions options);

    /// <summary>Adds a magnitude to the summary of all but the smallest.</summary>
    static abstract TVector Combine(TVector rest, TVector magnitude, TVector parameter);

    /// <summary>The summary of all the magnitudes.</summary>
    [MethodImpl(Inline)]
    static virtual TVector Include(TVector smallest, TVector rest, TVector parameter) => smallest;

    /// <summary>The last step before a magnitude is sent.</summary>
    [MethodImpl(Inline)]
    static virtual TVector Correct(TVector magnitude, TVector parameter) => magnitude;
}

/// <summary>The smallest edge gets the exact box-plus of the others, and the others get the box-plus of all.</summary>
internal readonly struct MinStar<TVector, TMath> : IMinimumVariant<TVector>
    where TVector : unmanaged, ISimd<TVector>
    where TMath : ILlrArithmetic<TVector>
{
    public static TVector Parameter(DecoderOptions options) => TMath.BoxPlusTable;

    [MethodImpl(Inline)]
    public static TVector Combine(TVector rest, TVector magnitude, TVector parameter) =>
        TMath.BoxPlus(TMath.Min(rest, magnitude), TMath.Max(rest, magnitude), parameter);

    [MethodImpl(Inline)]
    public static TVector Include(TVector smallest, TVector rest, TVector parameter) => Combine(rest, smallest, parameter);
}

/// <summary>Plain min-sum is this with an offset of 0.</summary>
internal readonly struct OffsetMinSum<TVector, TMath> : IMinimumVariant<TVector>
    where TVector : unmanaged, ISimd<TVector>
    where TMath : ILlrArithmetic<TVector>
{
    public static TVector Parameter(DecoderOptions options) => TMath.Amount(options.Algorithm == DecoderAlgorithm.MinSum ? 0 : options.Offset);

    [MethodImpl(Inline)]
    public static TVector Combine(TVector rest, TVector magnitude, TVector parameter) => TMath.Min(rest, magnitude);

    [MethodImpl(Inline)]
    public static TVector Correct(TVector magnitude, TVector parameter) => TMath.Reduce(magnitude, parameter);
}

internal readonly struct NormalizedMinSum<TVector, TMath> : IMinimumVariant<TVector>
    where TVector : unmanaged, ISimd<TVector>
    where TMath : ILlrArithmetic<TVector>
{
    public static TVector Parameter(DecoderOptions options) => TMath.Factor(options.Scale);

    [MethodImpl(Inline)]
    public static TVector Combine(TVector rest, TVector magnitude, TVector parameter) => TMath.Min(rest, magnitude);

    [MethodImpl(Inline)]
    public static TVector Correct(TVector magnitude, TVector parameter) => TMath.Multiply(magnitude, parameter);
}
