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

    private readonly int[][] columnsByDegree = GroupByDegree(planes);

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
            PickCounter(rule, new Batch(columns, decisionPlanes, edgePlanes));
        }
    }

    private static int[][] GroupByDegree(BitPlanes planes)
    {
        IEnumerable<int> columns = Enumerable.Range(0, planes.Matrix.BlockColumns);
        return [.. columns.GroupBy(planes.Index.Degree).Select(group => group.ToArray())];
    }

    private void PickCounter<TRule>(TRule rule, Batch batch)
        where TRule : struct, IColumnRule<TVector>
    {
        switch (TRule.HighestCount(planes.Index.Degree(batch.Columns[0])))
        {
            case < 1 << 2:
                WithTwoMore<TRule, NoDigits<TVector>>(rule, batch);
                break;
            case < 1 << 4:
                WithFourMore<TRule, NoDigits<TVector>>(rule, batch);
                break;
            case < 1 << 6:
                WithFourMore<TRule, Digit<TVector, Digit<TVector, NoDigits<TVector>>>>(rule, batch);
                break;
            default:
                WithEightMore<TRule, Digit<TVector, Digit<TVector, Digit<TVector, Digit<TVector, NoDigits<TVector>>>>>>(
                    rule,
                    batch
                );
                break;
        }
    }

    private void WithEightMore<TRule, THigher>(TRule rule, Batch batch)
        where TRule : struct, IColumnRule<TVector>
        where THigher : struct, IBitCounter<TVector> =>
        WithFourMore<TRule, Digit<TVector, Digit<TVector, Digit<TVector, Digit<TVector, THigher>>>>>(rule, batch);

    private void WithFourMore<TRule, THigher>(TRule rule, Batch batch)
        where TRule : struct, IColumnRule<TVector>
        where THigher : struct, IBitCounter<TVector> =>
        WithTwoMore<TRule, Digit<TVector, Digit<TVector, THigher>>>(rule, batch);

    private void WithTwoMore<TRule, THigher>(TRule rule, Batch batch)
        where TRule : struct, IColumnRule<TVector>
        where THigher : struct, IBitCounter<TVector> =>
        Run<TRule, Digit<TVector, Digit<TVector, THigher>>>(rule, batch);

    [MethodImpl(Kernel)]
    private void Run<TRule, TCounter>(TRule rule, Batch batch)
        where TRule : struct, IColumnRule<TVector>
        where TCounter : struct, IBitCounter<TVector>
    {
        (int[] columns, int decisionPlanes, int edgePlanes) = batch;
        int degree = planes.Index.Degree(columns[0]);
        (nint covered, nint plane) = (planes.CoveredBytes, planes.PlaneBytes);
        nint edgeBytes = edgePlanes * plane;
        byte* memory = planes.Start;
        fixed (int* rows = planes.RowReads)
        {
            foreach (int column in columns)
            {
                int place = planes.ColumnStarts[column];
                (nint own, nint edges) = (planes.Column(column, 0), planes.Edge(place));
                for (nint at = 0; at < covered; at += sizeof(TVector))
                {
                    ColumnSlice<TVector> slice = new(memory + at, own, edges, edgeBytes, rows + place, degree, plane);
                    rule.Update<TCounter>(slice);
                }

                Repeat(planes, memory + own + (BitPlanes.Decision * plane), decisionPlanes);
                Repeat(planes, memory + edges, edgePlanes * degree);
            }
        }
    }

    /// <summary>Columns of one degree, and the planes that a rule writes in them.</summary>
    private readonly record struct Batch(int[] Columns, int DecisionPlanes, int EdgePlanes);
}
