namespace Tanner;

/// <summary>A matrix by block columns.</summary>
internal sealed class ColumnIndex
{
    private readonly int[] starts;
    private readonly int[] blocks;
    private readonly int[] rows;

    public ColumnIndex(ParityCheckMatrix matrix)
    {
        starts = new int[matrix.BlockColumns + 1];
        foreach (Circulant block in matrix.Blocks)
        {
            starts[block.BlockColumn + 1]++;
        }

        for (int column = 0; column < matrix.BlockColumns; column++)
        {
            MaxDegree = Math.Max(MaxDegree, starts[column + 1]);
            starts[column + 1] += starts[column];
        }

        blocks = new int[matrix.Blocks.Length];
        rows = new int[blocks.Length];
        int[] next = [.. starts];
        for (int row = 0; row < matrix.BlockRows; row++)
        {
            for (int block = matrix.RowStarts[row]; block < matrix.RowStarts[row + 1]; block++)
            {
                int place = next[matrix.Blocks[block].BlockColumn]++;
                blocks[place] = block;
                rows[place] = row;
            }
        }
    }

    public int MaxDegree { get; }

    public int Degree(int column) => starts[column + 1] - starts[column];

    /// <summary>
    /// The column's blocks from top to bottom, as indices into <see cref="ParityCheckMatrix.Blocks"/>.
    /// </summary>
    public ReadOnlySpan<int> Blocks(int column) => blocks.AsSpan(starts[column]..starts[column + 1]);

    /// <summary>The block rows of those blocks.</summary>
    public ReadOnlySpan<int> Rows(int column) => rows.AsSpan(starts[column]..starts[column + 1]);
}
