using System.Diagnostics;

namespace Tanner;

/// <summary>
/// Hu, Eleftheriou and Arnold's progressive edge growth: each new edge goes to the lightest of the rows that are
/// farthest from its column. Rows are kept even, which leaves the last edges little choice, so edges that closed the
/// shortest cycles are then swapped with others.
/// </summary>
internal sealed class EdgeGrowth
{
    /// <summary>
    /// The steps that all the searches of growing may take. A long code then looks less far than it could.
    /// </summary>
    private const double GrowingWork = 3e9;

    private const double MendingWorkForEdge = 3e4;
    private const double MostMendingWork = 1e9;

    private readonly ConstructionOptions options;
    private readonly SeededRandom random;
    private readonly GrowingGraph graph;
    private readonly int lighterRowWeight;

    // The rows by their weight, and where each is in its list.
    private readonly List<int>[] rowsByWeight;
    private readonly int[] placeOfRow;

    // For each edge, the shortest cycle that it can have closed. Every cycle has an edge with its length or less.
    private readonly int[] closed;
    private int heavierRowsLeft;

    public EdgeGrowth(int[] columnWeights, int rows, ConstructionOptions options)
    {
        this.options = options;
        random = new SeededRandom(options.Seed);
        (lighterRowWeight, heavierRowsLeft) = Math.DivRem(columnWeights.Sum(), rows);
        graph = new GrowingGraph(columnWeights, rows, lighterRowWeight + 1);
        rowsByWeight = [.. Enumerable.Range(0, lighterRowWeight + 2).Select(_ => new List<int>())];
        placeOfRow = [.. Enumerable.Range(0, rows)];
        rowsByWeight[0].AddRange(placeOfRow);
        closed = new int[graph.Edges];
    }

    /// <summary>The weight below which a row can take another edge.</summary>
    private int Room => lighterRowWeight + (heavierRowsLeft > 0 ? 1 : 0);

    public ParityCheckMatrix Run()
    {
        const double ShareOfGrowing = 0.9;
        for (int edge = 0; edge < graph.Edges; edge++)
        {
            Grow(edge);
            if (edge % 256 == 0)
            {
                // The later edges have more to search.
                options.Report(ShareOfGrowing * Math.Pow((double)edge / graph.Edges, 2));
            }
        }

        long budget = graph.Work + (long)Math.Min(MendingWorkForEdge * graph.Edges, MostMendingWork);
        while (TryBreakShortestCycles(budget))
        {
            options.Report(ShareOfGrowing);
        }

        if (closed.Min() == 2)
        {
            Require.Fail(
                $"No matrix was found with these weights and no entry twice. Use a larger n, or lighter columns."
            );
        }

        options.Report(1);
        return graph.ToMatrix();
    }

    private void Grow(int edge)
    {
        int unreached = rowsByWeight.Take(Room).Sum(rows => rows.Count);
        double allowance = Math.Max(GrowingWork / graph.Edges, 500);
        graph.Start(edge);
        for (closed[edge] = 2; ; closed[edge] += 2)
        {
            foreach (int row in graph.Frontier)
            {
                unreached -= graph.WeightOf(row) < Room ? 1 : 0;
            }

            if (unreached == 0)
            {
                Take(edge, LightestInFrontier());
                return;
            }

            if (graph.Frontier.IsEmpty || graph.CostOfSpreading() > allowance)
            {
                closed[edge] = graph.Frontier.IsEmpty ? int.MaxValue : closed[edge] + 2;
                Take(edge, LightestUnreached());
                return;
            }

            graph.Spread();
        }
    }

    private int LightestInFrontier()
    {
        (int chosen, int ties) = (graph.Frontier[0], 0);
        foreach (int row in graph.Frontier)
        {
            ties = graph.WeightOf(row) < graph.WeightOf(chosen) ? 0 : ties;
            if (graph.WeightOf(row) <= graph.WeightOf(chosen) && random.Below(++ties) == 0)
            {
                chosen = row;
            }
        }

        return chosen;
    }

    private int LightestUnreached()
    {
        foreach (List<int> rows in rowsByWeight)
        {
            int start = random.Below(rows.Count);
            for (int i = 0; i < rows.Count; i++)
            {
                int row = rows[(start + i) % rows.Count];
                if (!graph.HasReached(row))
                {
                    return row;
                }
            }
        }

        throw new UnreachableException();
    }

    private void Take(int edge, int row)
    {
        int weight = graph.WeightOf(row);
        List<int> alike = rowsByWeight[weight];
        alike[placeOfRow[row]] = alike[^1];
        placeOfRow[alike[^1]] = placeOfRow[row];
        alike.RemoveAt(alike.Count - 1);
        placeOfRow[row] = rowsByWeight[weight + 1].Count;
        rowsByWeight[weight + 1].Add(row);
        heavierRowsLeft -= weight == lighterRowWeight ? 1 : 0;
        graph.Connect(edge, row);
    }

    /// <summary>Where a tenth of the edges close such cycles, the graph has no room for longer ones.</summary>
    private bool TryBreakShortestCycles(long budget)
    {
        int length = closed.Min();
        int[] edges = [.. Enumerable.Range(0, graph.Edges).Where(edge => closed[edge] == length)];
        if (length == int.MaxValue || (length > 4 && edges.Length > graph.Edges / 10))
        {
            return false;
        }

        int tries = Math.Min(20 * graph.Edges, 20_000);
        foreach (int edge in edges)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            for (int left = tries; closed[edge] == length && left > 0 && (graph.Work < budget || length == 2); left--)
            {
                TrySwap(edge, random.Below(graph.Edges), length);
            }
        }

        return !closed.Contains(length);
    }

    /// <summary>The two edges trade rows, unless either would then close a cycle of this length or less.</summary>
    private void TrySwap(int edge, int other, int length)
    {
        (int row, int otherRow) = (graph.RowOf(edge), graph.RowOf(other));
        if (row == otherRow)
        {
            return;
        }

        graph.Disconnect(edge);
        graph.Disconnect(other);
        bool fits = !graph.WouldClose(edge, otherRow, length);
        if (fits)
        {
            graph.Connect(edge, otherRow);
            fits = !graph.WouldClose(other, row, length);
            graph.Disconnect(edge);
        }

        graph.Connect(edge, fits ? otherRow : row);
        graph.Connect(other, fits ? row : otherRow);
        if (fits)
        {
            closed[edge] = closed[other] = length + 2;
        }
    }
}
