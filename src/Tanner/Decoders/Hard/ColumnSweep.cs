using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>Applies a rule to every column, each with a counter that is just wide enough.</summary>
internal sealed unsafe class ColumnSweep<TVector>(BitPlanes planes)
    where TVector : unmanaged, ISimd<TVector>
{
    /// <summary>
    /// The widest counter has 12 digits, and Gallager E counts to twice the degree and a little more.
    /// </summary>
    public const int MaxDegree = 2000;

    private readonly int[][] columnsByDegree =
    [
        .. Enumerable
            .Range(0, planes.Matrix.BlockColumns)
            .GroupBy(planes.Index.Degree)
            .Select(group => group.ToArray()),
    ];

    /// <summary>Makes the second copy of some planes that follow one another.</summary>
    [MethodImpl(Inline)]
    public static void Repeat(BitPlanes planes, byte* first, int count)
    {
        (nint covered, nint block, nint stride) = (planes.CoveredBytes, planes.BlockBytes, planes.PlaneBytes);
        for (byte* plane = first, end = first + (stride == covered ? 0 : count * stride); plane < end; plane += stride)
        {
            for (nint at = covered - sizeof(TVector); at >= 0; at -= sizeof(TVector))
            {
                TVector.Store(plane + block + at, TVector.Load(plane + at));
            }
        }
    }

    /// <param name="rule">The rule.</param>
    /// <param name="decisionPlanes">How many planes of the decision it writes that rows will read.</param>
    /// <param name="edgePlanes">The same for each message.</param>
    public void Run<TRule>(TRule rule, int decisionPlanes, int edgePlanes)
        where TRule : struct, IColumnRule<TVector>
    {
        foreach (int[] columns in columnsByDegree)
        {
            PickCounter(rule, columns, decisionPlanes, edgePlanes);
        }
    }

    private void PickCounter<TRule>(TRule rule, int[] columns, int decisionPlanes, int edgePlanes)
        where TRule : struct, IColumnRule<TVector>
    {
        switch (TRule.HighestCount(planes.Index.Degree(columns[0])))
        {
            case < 1 << 2:
                Run<TRule, Digit<TVector, Digit<TVector, NoDigits<TVector>>>>(
                    rule,
                    columns,
                    decisionPlanes,
                    edgePlanes
                );
                break;
            case < 1 << 4:
                WithFourMore<TRule, NoDigits<TVector>>(rule, columns, decisionPlanes, edgePlanes);
                break;
            case < 1 << 6:
                WithFourMore<TRule, Digit<TVector, Digit<TVector, NoDigits<TVector>>>>(
                    rule,
                    columns,
                    decisionPlanes,
                    edgePlanes
                );
                break;
            default:
                WithFourMore<
                    TRule,
                    Digit<
                        TVector,
                        Digit<
                            TVector,
                            Digit<
                                TVector,
                                Digit<
                                    TVector,
                                    Digit<TVector, Digit<TVector, Digit<TVector, Digit<TVector, NoDigits<TVector>>>>>
                                >
                            >
                        >
                    >
                >(rule, columns, decisionPlanes, edgePlanes);
                break;
        }
    }

    private void WithFourMore<TRule, THigher>(TRule rule, int[] columns, int decisionPlanes, int edgePlanes)
        where TRule : struct, IColumnRule<TVector>
        where THigher : struct, IBitCounter<TVector> =>
        Run<TRule, Digit<TVector, Digit<TVector, Digit<TVector, Digit<TVector, THigher>>>>>(
            rule,
            columns,
            decisionPlanes,
            edgePlanes
        );

    [MethodImpl(Kernel)]
    private void Run<TRule, TCounter>(TRule rule, int[] columns, int decisionPlanes, int edgePlanes)
        where TRule : struct, IColumnRule<TVector>
        where TCounter : struct, IBitCounter<TVector>
    {
        int degree = planes.Index.Degree(columns[0]);
        (nint covered, nint plane) = (planes.CoveredBytes, planes.PlaneBytes);
        byte* memory = planes.Start;
        fixed (int* rows = planes.RowReads)
        {
            foreach (int column in columns)
            {
                int place = planes.ColumnStarts[column];
                (nint own, nint edges) = (planes.Column(column, 0), planes.Edge(place));
                for (nint at = 0; at < covered; at += sizeof(TVector))
                {
                    rule.Update<TCounter>(
                        new ColumnSlice<TVector>(
                            memory + at,
                            own,
                            edges,
                            edgePlanes * plane,
                            rows + place,
                            degree,
                            plane
                        )
                    );
                }

                Repeat(planes, memory + own + (BitPlanes.Decision * plane), decisionPlanes);
                Repeat(planes, memory + edges, edgePlanes * degree);
            }
        }
    }
}
