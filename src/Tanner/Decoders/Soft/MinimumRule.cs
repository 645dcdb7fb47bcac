using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// The rules that send only two magnitudes: one to the least reliable edge, and one to all the others.
/// They keep the smallest input, and a summary of the rest that <typeparamref name="TVariant"/> defines.
/// </summary>
internal unsafe struct MinimumRule<TVector, TMath, TVariant> : ICheckRule<TVector>
    where TVector : unmanaged, ISimd<TVector>
    where TMath : ILlrArithmetic<TVector>
    where TVariant : IMinimumVariant<TVector>
{
    private TVector smallest;
    private TVector rest;
    private TVector toOthers;

    public static bool ForgetsOverflow => TVariant.ForgetsOverflow;

    public static int MemoryForEdge => 0;

    [MethodImpl(Inline)]
    public void Begin(TVector first, TVector second, TVector* memory)
    {
        smallest = TMath.Min(first, second);
        rest = TMath.Max(first, second);
    }

    [MethodImpl(Inline)]
    public void Absorb(TVector magnitude, nint edge, TVector* memory, in RuleConstants<TVector> constants)
    {
        rest = TVariant.Combine(rest, TMath.Max(smallest, magnitude), constants);
        smallest = TMath.Min(smallest, magnitude);
    }

    [MethodImpl(Inline)]
    public void Conclude(nint degree, TVector parity, in RuleConstants<TVector> constants)
    {
        // In a check of two bits, the smallest is exactly what the other should hear.
        TVector all = degree > 2 ? TVariant.Include(smallest, rest, constants) : smallest;
        toOthers = TMath.TimesSign(TMath.Min(TVariant.Correct(all, constants), constants.Limit), parity);
        rest = TMath.TimesSign(TMath.Min(TVariant.Correct(rest, constants), constants.Limit), parity);
    }

    /// <summary>Every edge that ties for smallest counts as the smallest, which spares tracking an index.</summary>
    [MethodImpl(Inline)]
    public readonly TVector Reply(TVector input, nint edge, TVector* memory, in RuleConstants<TVector> constants) =>
        TMath.TimesSign(TMath.SelectIfEqual(TMath.Magnitude(input), smallest, rest, toOthers), input);
}
