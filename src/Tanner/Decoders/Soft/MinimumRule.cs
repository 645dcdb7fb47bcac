using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// The rules that send only two magnitudes: one to the least reliable edge, and one to all the others.
/// They keep the smallest input, and a summary of the rest that <typeparamref name="TVariant"/> defines.
/// </summary>
internal unsafe struct MinimumRule<TVector, TMath, TVariant> : ICheckRule<MinimumRule<TVector, TMath, TVariant>, TVector>
    where TVector : unmanaged, ISimd<TVector>
    where TMath : ILlrArithmetic<TVector>
    where TVariant : IMinimumVariant<TVector>
{
    private TVector parameter;
    private TVector limit;
    private TVector smallest;
    private TVector rest;
    private TVector toOthers;

    public static MinimumRule<TVector, TMath, TVariant> Create(DecoderOptions options) =>
        new() { parameter = TVariant.Parameter(options), limit = TMath.MessageLimit };

    [MethodImpl(Inline)]
    public void Begin(TVector first, TVector second, TVector* memory)
    {
        smallest = TMath.Min(first, second);
        rest = TMath.Max(first, second);
    }

    [MethodImpl(Inline)]
    public void Absorb(TVector magnitude, TVector* memory)
    {
        rest = TVariant.Combine(rest, TMath.Max(smallest, magnitude), parameter);
        smallest = TMath.Min(smallest, magnitude);
    }

    [MethodImpl(Inline)]
    public void Conclude(nint degree)
    {
        // In a check of two bits, the smallest is exactly what the other should hear.
        toOthers = TMath.Min(TVariant.Correct(degree > 2 ? TVariant.Include(smallest, rest, parameter) : smallest, parameter), limit);
        rest = TMath.Min(TVariant.Correct(rest, parameter), limit);
    }

    /// <summary>Every edge that ties for smallest counts as the smallest, which spares tracking an index.</summary>
    [MethodImpl(Inline)]
    public readonly TVector Reply(TVector magnitude, TVector* memory) => TMath.SelectIfEqual(magnitude, smallest, rest, toOthers);
}
