namespace Tanner;

/// <summary>Collects a matrix row by row, and refuses it as soon as it passes a limit.</summary>
internal sealed class MatrixBuilder
{
    private readonly List<int> rowStarts = [0];
    private readonly List<Circulant> blocks = [];
    private readonly int z;
    private readonly int blockColumns;

    public MatrixBuilder(int liftingSize, int blockColumns)
    {
        Require.InRange(liftingSize, 1, MatrixLimits.MaxSize, "Z");
        (z, this.blockColumns) = (liftingSize, blockColumns);
        CheckSize(1);
    }

    /// <summary>
    /// Sorts a row by column, and gives the column of a circulant that it has twice, if there is one.
    /// </summary>
    public static int? SortAndFindRepeat(Span<Circulant> row)
    {
        row.Sort(static (a, b) => (a.BlockColumn, a.Shift).CompareTo((b.BlockColumn, b.Shift)));
        for (int i = 1; i < row.Length; i++)
        {
            if (row[i] == row[i - 1])
            {
                return row[i].BlockColumn;
            }
        }

        return null;
    }

    /// <summary>Adds a block to the row in hand, in any order.</summary>
    public void Add(Circulant block)
    {
        Require.InRange(block.BlockColumn, 0, blockColumns - 1, "A column");
        Require.InRange(block.Shift, 0, z - 1, "A shift");
        blocks.Add(block);
    }

    public void EndRow()
    {
        Span<Circulant> row = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(blocks)[rowStarts[^1]..];
        if (SortAndFindRepeat(row) is int column)
        {
            Require.Fail($"Row {rowStarts.Count - 1} names column {column} twice. Name each column once.");
        }

        rowStarts.Add(blocks.Count);
        CheckSize(rowStarts.Count - 1);
    }

    public ParityCheckMatrix Build()
    {
        CheckSize(rowStarts.Count - 1);
        return new ParityCheckMatrix(z, blockColumns, [.. rowStarts], [.. blocks]);
    }

    private void CheckSize(int blockRows)
    {
        if (MatrixLimits.Problem((long)blockRows * z, (long)blockColumns * z, (long)blocks.Count * z) is string problem)
        {
            Require.Fail($"T{problem[1..]}.");
        }
    }
}
