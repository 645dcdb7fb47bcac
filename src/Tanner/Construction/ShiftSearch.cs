namespace Tanner;

/// <summary>
/// Looks for the shifts with the fewest short cycles, the shortest counting before all longer ones. Each edge in turn
/// takes its best shift. When none can improve, two are shaken up, and the search goes on if that ends no worse.
/// </summary>
internal sealed class ShiftSearch((int Row, int Column)[] edges, int z, ConstructionOptions options)
{
    /// <summary>Cycles are counted up to this length times 2.</summary>
    private const int MostLengths = 10;

    private const double Budget = 6e9;
    private const int MostShakes = 3000;
    private const int Finalists = 3;

    private readonly SeededRandom random = new(options.Seed);
    private readonly WalkCounter counter = new(edges, z);

    // It looks only one length past the girth so far.
    private int lengths = 3;

    public int[] Run()
    {
        int[] best = new int[edges.Length];
        for (int edge = 0; edge < edges.Length; edge++)
        {
            best[edge] = FreeShift(edge, best, edge);
        }

        float[] fewest = Descend(best);
        for (int shakes = 0; shakes < MostShakes && counter.Work < Budget && fewest.Any(count => count > 0); shakes++)
        {
            int[] shifts = [.. best];
            foreach (int edge in (int[])[random.Below(edges.Length), random.Below(edges.Length)])
            {
                shifts[edge] = FreeShift(edge, shifts, edges.Length);
            }

            float[] cycles = Descend(shifts);
            if (Compare(cycles, fewest) <= 0)
            {
                (best, fewest) = (shifts, cycles);
            }

            options.Report(Math.Max(counter.Work / Budget, (double)shakes / MostShakes));
        }

        options.Report(1);
        return best;
    }

    private static int Compare(float[] a, float[] b)
    {
        int common = Math.Min(a.Length, b.Length);
        return a.AsSpan(0, common).SequenceCompareTo(b.AsSpan(0, common));
    }

    /// <summary>At random, but not that of a parallel edge among the first so many.</summary>
    private int FreeShift(int edge, int[] shifts, int count)
    {
        IEnumerable<int> parallel = Enumerable
            .Range(0, count)
            .Where(other => other != edge && edges[other] == edges[edge]);
        HashSet<int> taken = [.. parallel.Select(other => shifts[other])];
        int start = random.Below(z);
        return Enumerable.Range(start, z).Select(shift => shift % z).First(shift => !taken.Contains(shift));
    }

    /// <summary>Improves the shifts, and returns their cycles of each length.</summary>
    private float[] Descend(int[] shifts)
    {
        const int MostSweeps = 20;
        float[] cycles = [];
        for (int sweep = 0; sweep < MostSweeps && (sweep == 0 || counter.Work < Budget); sweep++)
        {
            bool hasImproved = false;
            for (int edge = 0; edge < edges.Length; edge++)
            {
                hasImproved |= TryImprove(edge, shifts);
                options.Report(counter.Work / Budget);
            }

            cycles = Cycles(shifts);
            bool looksFurther = lengths < MostLengths && !cycles.AsSpan(0, lengths - 1).ContainsAnyExcept(0);
            lengths += looksFurther ? 1 : 0;
            if (!hasImproved && !looksFurther)
            {
                break;
            }
        }

        return cycles;
    }

    private float[] Cycles(int[] shifts)
    {
        float[][] byEdge = [.. Enumerable.Range(0, edges.Length).Select(edge => counter.Closed(edge, shifts, lengths))];
        return [.. Enumerable.Range(0, lengths).Select(length => byEdge.Sum(closed => closed[length]))];
    }

    /// <summary>A quick count ranks all the shifts, and the full count decides between the best few.</summary>
    private bool TryImprove(int edge, int[] shifts)
    {
        float[][] byLength = counter.ClosedByEachShift(edge, shifts, lengths);
        int present = shifts[edge];
        int start = random.Below(z);
        IEnumerable<int> all = Enumerable.Range(start, z).Select(shift => shift % z);
        (int chosen, float[] fewest) = (present, counter.Closed(edge, shifts, lengths));
        foreach (int shift in all.Order(Comparer<int>.Create(CompareShifts)).Take(Finalists))
        {
            bool mayImprove = Compare(Array.ConvertAll(byLength, closed => closed[shift]), fewest) < 0;
            shifts[edge] = shift;
            if (mayImprove && counter.Closed(edge, shifts, lengths) is float[] cycles && Compare(cycles, fewest) < 0)
            {
                (chosen, fewest) = (shift, cycles);
            }
        }

        shifts[edge] = chosen;
        return chosen != present;

        int CompareShifts(int a, int b)
        {
            int length = 0;
            while (length < byLength.Length - 1 && byLength[length][a] == byLength[length][b])
            {
                length++;
            }

            return byLength[length][a].CompareTo(byLength[length][b]);
        }
    }
}
