using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>A Tanner graph whose edges come and go, with a breadth-first search from any column.</summary>
internal sealed class GrowingGraph
{
    private const int Free = -1;

    private readonly int[] columnStarts;
    private readonly int[] rowOfEdge;
    private readonly int[] columnOfEdge;
    private readonly int rowStride;
    private readonly int[] columnsOfRows;
    private readonly int[] rowWeights;
    private readonly int[] rowMarks;
    private readonly int[] queue;
    private int search;
    private int levelStart;
    private int levelEnd;

    public GrowingGraph(int[] columnWeights, int rows, int heaviestRow)
    {
        columnOfEdge = [.. columnWeights.SelectMany((weight, column) => Enumerable.Repeat(column, weight))];
        columnStarts = new int[columnWeights.Length + 1];
        for (int column = 0; column < columnWeights.Length; column++)
        {
            columnStarts[column + 1] = columnStarts[column] + columnWeights[column];
        }

        rowOfEdge = [.. Enumerable.Repeat(Free, Edges)];
        rowStride = heaviestRow;
        columnsOfRows = new int[rows * rowStride];
        rowWeights = new int[rows];
        rowMarks = new int[rows];
        queue = new int[rows];
    }

    /// <summary>They are counted column by column, connected or not.</summary>
    public int Edges => columnOfEdge.Length;

    /// <summary>The steps that all searches have taken.</summary>
    public long Work { get; private set; }

    /// <summary>The rows that the search reached last, all at one distance.</summary>
    public ReadOnlySpan<int> Frontier => queue.AsSpan(levelStart..levelEnd);

    public int RowOf(int edge) => rowOfEdge[edge];

    public int WeightOf(int row) => rowWeights[row];

    public bool HasReached(int row) => rowMarks[row] == search;

    public void Connect(int edge, int row)
    {
        rowOfEdge[edge] = row;
        columnsOfRows[(row * rowStride) + rowWeights[row]++] = columnOfEdge[edge];
    }

    public void Disconnect(int edge)
    {
        int row = rowOfEdge[edge];
        Span<int> columns = columnsOfRows.AsSpan(row * rowStride, rowWeights[row]--);
        columns[columns.IndexOf(columnOfEdge[edge])] = columns[^1];
        rowOfEdge[edge] = Free;
    }

    /// <summary>
    /// Starts a search at the rows of an edge's column. Joining the edge to one of them would close a cycle of 2.
    /// </summary>
    public void Start(int edge)
    {
        search++;
        levelStart = 0;
        levelEnd = Visit(columnOfEdge[edge], 0);
    }

    /// <summary>Goes on to the rows that would close a cycle longer by 2.</summary>
    [MethodImpl(Compile.Kernel)]
    public void Spread()
    {
        int end = levelEnd;
        foreach (int row in Frontier)
        {
            foreach (int column in columnsOfRows.AsSpan(row * rowStride, rowWeights[row]))
            {
                end = Visit(column, end);
            }
        }

        Work += CostOfSpreading();
        (levelStart, levelEnd) = (levelEnd, end);
    }

    /// <summary>About the steps of the next <see cref="Spread"/>.</summary>
    public long CostOfSpreading() => (long)Frontier.Length * rowStride * Edges / (columnStarts.Length - 1);

    /// <summary>Whether joining a free edge to a row would close a cycle of this length or less.</summary>
    public bool WouldClose(int edge, int row, int length)
    {
        Start(edge);
        for (int closed = 2; closed < length && !HasReached(row); closed += 2)
        {
            Spread();
        }

        return HasReached(row);
    }

    /// <summary>
    /// With the columns in reverse, so that the light ones, which came first, are left for the parity.
    /// </summary>
    public ParityCheckMatrix ToMatrix()
    {
        int columns = columnStarts.Length - 1;
        return ParityCheckMatrix.FromRows(columns, Enumerable.Range(0, rowWeights.Length).Select(ColumnsOf));

        int[] ColumnsOf(int row) =>
            Array.ConvertAll(columnsOfRows.AsSpan(row * rowStride, rowWeights[row]).ToArray(), column =>
                columns - 1 - column
            );
    }

    [MethodImpl(Compile.Inline)]
    private int Visit(int column, int end)
    {
        foreach (int row in rowOfEdge.AsSpan(columnStarts[column]..columnStarts[column + 1]))
        {
            if (row != Free && rowMarks[row] != search)
            {
                rowMarks[row] = search;
                queue[end++] = row;
            }
        }

        return end;
    }
}
