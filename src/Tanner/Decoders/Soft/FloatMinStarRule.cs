using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// <see cref="MinStar{TVector, TMath}"/> in float, where a box-plus takes a hundred cycles and each waits for the one
/// before. The first pass only lists their operands, so that the chains of a stretch can then advance side by side.
/// </summary>
internal unsafe struct FloatMinStarRule<TVector> : ICheckRule<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    private TVector smallest;
    private TVector rest;
    private TVector all;
    private TVector parity;

    public static bool ForgetsOverflow => false;

    public static int MemoryForEdge => 1;

    [MethodImpl(Inline)]
    public void Begin(TVector first, TVector second, TVector* memory)
    {
        smallest = TVector.Min<float>(first, second);
        all = TVector.Max<float>(first, second);
    }

    [MethodImpl(Inline)]
    public void Absorb(TVector magnitude, nint edge, TVector* memory, in RuleConstants<TVector> constants)
    {
        memory[edge - 2] = TVector.Max<float>(smallest, magnitude);
        smallest = TVector.Min<float>(smallest, magnitude);
    }

    [MethodImpl(Inline)]
    public void Conclude(nint degree, TVector parity, in RuleConstants<TVector> constants)
    {
        this.parity = parity;

        // In a check of two bits, each should hear exactly the other.
        rest = all;
        all = degree > 2 ? all : smallest;
    }

    [MethodImpl(Kernel)]
    public static void BetweenPasses(void* rules, nint count, nint degree, TVector* memory)
    {
        FloatMinStarRule<TVector>* end = (FloatMinStarRule<TVector>*)rules + count;
        for (nint step = 0; degree > 2 && step < degree - 1; step++)
        {
            TVector* listed = memory + step;
            for (FloatMinStarRule<TVector>* rule = (FloatMinStarRule<TVector>*)rules; rule < end; rule++)
            {
                TVector operand = step < degree - 2 ? *listed : rule->smallest;
                rule->rest = rule->all;
                rule->all = FloatArithmetic<TVector>.BoxPlus(rule->all, operand, default);
                listed += degree;
            }
        }
    }

    [MethodImpl(Inline)]
    public readonly TVector Reply(TVector input, nint edge, TVector* memory, in RuleConstants<TVector> constants)
    {
        TVector magnitude = TVector.SelectIfEqual<int>(TVector.Abs<float>(input), smallest, rest, all);
        return FloatArithmetic<TVector>.TimesSign(TVector.Min<float>(magnitude, constants.Limit), parity ^ input);
    }
}
