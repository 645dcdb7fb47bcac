using System.Runtime.CompilerServices;
using static Tanner.BitPlanes;
using static Tanner.Compile;

namespace Tanner;

/// <summary>What a bit-flipping decoder does with each bit's count of unsatisfied checks.</summary>
internal enum FlipStep
{
    /// <summary>Flips the bits with more than half of their checks unsatisfied.</summary>
    FlipMajority,

    /// <summary>Sets <c>levels[t - 1]</c> wherever a bit has at least t.</summary>
    RecordLevels,

    /// <summary>Flips the bits that have at least t, in the frames marked in <c>levels[t - 1]</c>.</summary>
    FlipAtLevels,
}

internal readonly unsafe struct FlipBits<TVector>(FlipStep step, TVector* levels) : IColumnRule<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    [MethodImpl(Inline)]
    public void Update<TCounter>(ColumnSlice<TVector> column)
        where TCounter : struct, IBitCounter<TVector>
    {
        TVector ones = ColumnSlice<TVector>.Ones;
        TVector free = column[Filler] ^ ones;
        TCounter unsatisfied = default;
        for (nint edge = 0; edge < column.Degree; edge++)
        {
            unsatisfied.Add(column.Check(edge) & free);
        }

        if (step == FlipStep.FlipMajority)
        {
            column[Decision] ^= unsatisfied.AtLeast((column.Degree / 2) + 1, ones);
            return;
        }

        for (int level = 0; level < column.Degree; level++)
        {
            TVector reached = unsatisfied.AtLeast(level + 1, ones);
            if (step == FlipStep.RecordLevels)
            {
                levels[level] |= reached;
            }
            else
            {
                column[Decision] ^= reached & levels[level];
            }
        }
    }
}
