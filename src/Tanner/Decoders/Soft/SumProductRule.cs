using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// The tanh rule, worked in the chance p = 1 / (1 + e^|L|) that a bit is wrong. tanh(L/2) rounds to 1 in float from L =
/// 17, but p stays exact, so strong messages keep growing and leave no error floor. Each edge combines the edges before
/// it with those after it, which avoids dividing one out.
/// </summary>
internal unsafe struct SumProductRule<TVector> : ICheckRule<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    private const float LargestMagnitude = 80;
    private const float SmallestChance = 1e-35f;

    // Taken off every reply, so that the rounding of p near 1/2 cannot turn an erasure into a belief.
    private const float RoundingNoise = 5e-7f;

    private TVector soFar;
    private TVector parity;

    public static bool ForgetsOverflow => false;

    public static int MemoryForEdge => 2;

    [MethodImpl(Inline)]
    public void Begin(TVector first, TVector second, TVector* memory)
    {
        soFar = default;
        Absorb(first, 0, memory, default);
        Absorb(second, 1, memory, default);
    }

    [MethodImpl(Inline)]
    public void Absorb(TVector magnitude, nint edge, TVector* memory, in RuleConstants<TVector> constants)
    {
        TVector odds = VectorMath<TVector>.ExpOfNegative(TVector.Min<float>(magnitude, LargestMagnitude));
        TVector chance = odds / (odds + 1f);
        memory[2 * edge] = chance;
        memory[(2 * edge) + 1] = soFar;
        soFar = ExactlyOneWrong(soFar, chance);
    }

    [MethodImpl(Inline)]
    public void Conclude(nint degree, TVector parity, in RuleConstants<TVector> constants)
    {
        soFar = SmallestChance;
        this.parity = parity;
    }

    [MethodImpl(Inline)]
    public TVector Reply(TVector input, nint edge, TVector* memory, in RuleConstants<TVector> constants)
    {
        TVector chance = ExactlyOneWrong(soFar, memory[(2 * edge) + 1]);
        soFar = ExactlyOneWrong(soFar, memory[2 * edge]);
        TVector magnitude = VectorMath<TVector>.Log((1f - chance) / chance) - RoundingNoise;
        return FloatArithmetic<TVector>.TimesSign(TVector.Max<float>(magnitude, default), parity ^ input);
    }

    [MethodImpl(Inline)]
    private static TVector ExactlyOneWrong(TVector a, TVector b) => (a * (1f - (b + b))) + b;
}
