using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// The tanh rule, worked in the chance p = 1 / (1 + e^|L|) that a bit is wrong. tanh(L/2) rounds to 1 in float from L = 17,
/// but p stays exact, so strong messages keep growing and leave no error floor. Each edge combines the edges before it
/// with those after it, which avoids dividing one out.
/// </summary>
internal unsafe struct SumProductRule<TVector> : ICheckRule<SumProductRule<TVector>, TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    private const float LargestMagnitude = 80;
    private const float SmallestChance = 1e-35f;

    // Taken off every reply, so that the rounding of p near 1/2 cannot turn an erasure into a belief.
    private const float RoundingNoise = 5e-7f;

    private TVector soFar;

    public static SumProductRule<TVector> Create(DecoderOptions options) => default;

    [MethodImpl(Inline)]
    public void Begin(TVector first, TVector second, TVector* memory)
    {
        soFar = default;
        Absorb(first, memory);
        Absorb(second, memory + 2);
    }

    [MethodImpl(Inline)]
    public void Absorb(TVector magnitude, TVector* memory)
    {
        TVector odds = VectorMath<TVector>.ExpOfNegative(TVector.Min<float>(magnitude, LargestMagnitude));
        TVector chance = odds / (odds + 1f);
        memory[0] = chance;
        memory[1] = soFar;
        soFar = ExactlyOneWrong(soFar, chance);
    }

    [MethodImpl(Inline)]
    public void Conclude(nint degree) => soFar = SmallestChance;

    [MethodImpl(Inline)]
    public TVector Reply(TVector magnitude, TVector* memory)
    {
        TVector chance = ExactlyOneWrong(soFar, memory[1]);
        soFar = ExactlyOneWrong(soFar, memory[0]);
        return TVector.Max<float>(VectorMath<TVector>.Log((1f - chance) / chance) - RoundingNoise, default);
    }

    [MethodImpl(Inline)]
    private static TVector ExactlyOneWrong(TVector a, TVector b) => (a * (1f - (b + b))) + b;
}
