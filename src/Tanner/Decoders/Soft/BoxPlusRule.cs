using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// Sum-product on magnitudes, which suits bytes. Each edge gets the box-plus of the edges before it and those after it.
/// </summary>
internal unsafe struct BoxPlusRule<TVector, TMath> : ICheckRule<TVector>
    where TVector : unmanaged, ISimd<TVector>
    where TMath : ILlrArithmetic<TVector>
{
    // Each pass combines an edge only when the next one needs it, so the end of a pass costs nothing.
    private TVector soFar;
    private TVector latest;
    private TVector parity;
    private nint lastEdge;

    public static bool ForgetsOverflow => true;

    public static int MemoryForEdge => 1;

    [MethodImpl(Inline)]
    public void Begin(TVector first, TVector second, TVector* memory)
    {
        soFar = first;
        latest = second;
        memory[1] = first;
    }

    [MethodImpl(Inline)]
    public void Absorb(TVector magnitude, nint edge, TVector* memory, in RuleConstants<TVector> constants)
    {
        soFar = TMath.BoxPlus(soFar, latest, constants.BoxPlusTable);
        latest = magnitude;
        memory[edge] = soFar;
    }

    [MethodImpl(Inline)]
    public void Conclude(nint degree, TVector parity, in RuleConstants<TVector> constants)
    {
        soFar = latest;
        lastEdge = degree - 1;
        this.parity = parity;
    }

    [MethodImpl(Inline)]
    public TVector Reply(TVector input, nint edge, TVector* memory, in RuleConstants<TVector> constants)
    {
        TVector magnitude = edge == 0 ? soFar : memory[edge];
        if (edge != 0 && edge != lastEdge)
        {
            magnitude = TMath.BoxPlus(magnitude, soFar, constants.BoxPlusTable);
            soFar = TMath.BoxPlus(soFar, TMath.Magnitude(input), constants.BoxPlusTable);
        }

        return TMath.TimesSign(TMath.Min(magnitude, constants.Limit), parity ^ input);
    }
}
