namespace Tanner;

/// <summary>
/// The shortest cycles of a Tanner graph. A quasi-cyclic graph looks the same from every position of a block, so one is
/// searched.
/// </summary>
internal sealed class ShortCycles
{
    private readonly ParityCheckMatrix matrix;
    private readonly ParityCheckMatrix ones;
    private readonly ColumnIndex index;

    public ShortCycles(ParityCheckMatrix matrix)
    {
        this.matrix = matrix;
        ones = matrix.Expanded();
        index = new ColumnIndex(ones);
        FourCycles = CountFourCycles();
        Girth = FourCycles > 0 ? 4 : FindGirth();
    }

    public long FourCycles { get; }

    /// <summary>Null for a graph with no cycles.</summary>
    public int? Girth { get; }

    // Nodes are the columns and then the rows.
    private int Nodes => ones.Columns + ones.Rows;

    private int Degree(int node) => node < ones.Columns ? index.Degree(node) : RowOf(node).Length;

    private int Neighbour(int node, int i) =>
        node < ones.Columns ? ones.Columns + index.Rows(node)[i] : RowOf(node)[i].BlockColumn;

    private ReadOnlySpan<Circulant> RowOf(int node)
    {
        int row = node - ones.Columns;
        return ones.Blocks[ones.RowStarts[row]..ones.RowStarts[row + 1]];
    }

    /// <summary>
    /// Two nodes with c common neighbours make c(c - 1)/2 cycles. Pairs are taken on the side that is cheaper to walk.
    /// </summary>
    private long CountFourCycles()
    {
        double Cost(int from, int count) => Enumerable.Range(from, count).Sum(node => Math.Pow(Degree(node), 2));
        bool startsFromRows = Cost(0, ones.Columns) < Cost(ones.Columns, ones.Rows);
        (int first, int end) = startsFromRows ? (ones.Columns, Nodes) : (0, ones.Columns);
        (int Start, int Common)[] seen = new (int, int)[Nodes];
        long twice = 0;
        for (int start = first; start < end; start += matrix.LiftingSize)
        {
            for (int i = 0; i < Degree(start); i++)
            {
                int middle = Neighbour(start, i);
                for (int j = 0; j < Degree(middle); j++)
                {
                    int other = Neighbour(middle, j);
                    int common = seen[other].Start == start + 1 ? seen[other].Common : 0;
                    twice += other == start ? 0 : common;
                    seen[other] = (start + 1, common + 1);
                }
            }
        }

        return twice * matrix.LiftingSize / 2;
    }

    /// <summary>
    /// A breadth-first search from each block column, which is then taken out, with all that this leaves dangling.
    /// </summary>
    private int? FindGirth()
    {
        const int ShortestPossible = 6;
        int[] liveDegree = [.. Enumerable.Range(0, Nodes).Select(Degree)];
        bool[] isRemoved = new bool[Nodes];
        (int Start, int Depth, int Parent)[] visits = new (int, int, int)[Nodes];
        Queue<int> queue = [];
        int girth = int.MaxValue;
        Remove(Enumerable.Range(0, Nodes).Where(node => liveDegree[node] < 2));
        for (int start = 0; start < ones.Columns && girth > ShortestPossible; start += matrix.LiftingSize)
        {
            if (!isRemoved[start])
            {
                Search(start);
                Remove(Enumerable.Range(start, matrix.LiftingSize));
            }
        }

        return girth == int.MaxValue ? null : girth;

        void Search(int start)
        {
            visits[start] = (start + 1, 0, -1);
            queue.Enqueue(start);
            while (queue.TryDequeue(out int node) && (2 * visits[node].Depth) + 2 < girth)
            {
                for (int i = 0; i < Degree(node); i++)
                {
                    int next = Neighbour(node, i);
                    if (visits[next].Start == start + 1)
                    {
                        int cycle = visits[node].Depth + visits[next].Depth + 1;
                        girth = next == visits[node].Parent ? girth : Math.Min(girth, cycle);
                    }
                    else if (!isRemoved[next])
                    {
                        visits[next] = (start + 1, visits[node].Depth + 1, node);
                        queue.Enqueue(next);
                    }
                }
            }

            queue.Clear();
        }

        void Remove(IEnumerable<int> nodes)
        {
            for (Stack<int> doomed = new(nodes); doomed.TryPop(out int node); isRemoved[node] = true)
            {
                for (int i = 0; !isRemoved[node] && i < Degree(node); i++)
                {
                    if (--liveDegree[Neighbour(node, i)] == 1)
                    {
                        doomed.Push(Neighbour(node, i));
                    }
                }
            }
        }
    }
}
