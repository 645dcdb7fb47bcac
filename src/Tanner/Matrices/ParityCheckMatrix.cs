namespace Tanner;

/// <summary>
/// A sparse parity-check matrix H of Z x Z blocks, each zero, a <see cref="Circulant"/> or a sum of several.
/// A matrix with no such structure has Z = 1. Instances are immutable.
/// </summary>
public sealed class ParityCheckMatrix
{
    private readonly int[] rowStarts;
    private readonly Circulant[] blocks;

    /// <summary>Takes over the arrays. The blocks of each row must be in rising order of column.</summary>
    internal ParityCheckMatrix(int liftingSize, int blockColumns, int[] rowStarts, Circulant[] blocks)
    {
        LiftingSize = liftingSize;
        BlockColumns = blockColumns;
        this.rowStarts = rowStarts;
        this.blocks = blocks;
    }

    /// <summary>Z, the size of a block.</summary>
    public int LiftingSize { get; }

    /// <summary>The number of rows of blocks.</summary>
    public int BlockRows => rowStarts.Length - 1;

    /// <summary>The number of columns of blocks.</summary>
    public int BlockColumns { get; }

    /// <summary>The number of parity checks.</summary>
    public int Rows => BlockRows * LiftingSize;

    /// <summary>The number of bits in a codeword.</summary>
    public int Columns => BlockColumns * LiftingSize;

    /// <summary>The number of ones, which are the edges of the Tanner graph.</summary>
    public int Ones => blocks.Length * LiftingSize;

    /// <summary>The non-zero blocks, row by row.</summary>
    internal ReadOnlySpan<Circulant> Blocks => blocks;

    /// <summary>Where each block row starts in <see cref="Blocks"/>, and then its length.</summary>
    internal ReadOnlySpan<int> RowStarts => rowStarts;

    /// <summary>For a matrix with Z = 1 that is known to be quasi-cyclic in another order.</summary>
    internal Folding? Folding { get; init; }

    /// <summary>Creates a matrix with Z = 1.</summary>
    /// <param name="columns">The number of columns.</param>
    /// <param name="rows">For each row, the columns of its ones, counted from 0, in any order.</param>
    public static ParityCheckMatrix FromRows(int columns, IEnumerable<IEnumerable<int>> rows) =>
        FromBlockRows(1, columns, rows.Select(row => row.Select(column => new Circulant(column, 0))));

    /// <summary>Creates a quasi-cyclic matrix.</summary>
    /// <param name="liftingSize">Z.</param>
    /// <param name="blockColumns">The number of columns of blocks.</param>
    /// <param name="blockRows">For each block row, its circulants in any order. Those of one column add up.</param>
    public static ParityCheckMatrix FromBlockRows(
        int liftingSize,
        int blockColumns,
        IEnumerable<IEnumerable<Circulant>> blockRows
    )
    {
        ArgumentNullException.ThrowIfNull(blockRows);
        MatrixBuilder builder = new(liftingSize, blockColumns);
        foreach (IEnumerable<Circulant> row in blockRows)
        {
            ArgumentNullException.ThrowIfNull(row, nameof(blockRows));
            foreach (Circulant block in row)
            {
                builder.Add(block);
            }

            builder.EndRow();
        }

        return builder.Build();
    }

    /// <summary>The circulants of a block row, in rising order of column and then of shift.</summary>
    public ReadOnlySpan<Circulant> BlockRow(int blockRow)
    {
        Require.InRange(blockRow, 0, BlockRows - 1, "The block row");
        return blocks.AsSpan(rowStarts[blockRow]..rowStarts[blockRow + 1]);
    }

    /// <summary>Whether H·c = 0 for a packed word c of <see cref="Columns"/> bits.</summary>
    public bool IsCodeword(ReadOnlySpan<byte> word)
    {
        Require.Length(word.Length, PackedBits.ByteCount(Columns), "The word", "bytes");
        for (int row = 0; row < Rows; row++)
        {
            if (Syndrome(word, row))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a packed word fails the check of one row.</summary>
    internal bool Syndrome(ReadOnlySpan<byte> word, int row)
    {
        bool parity = false;
        foreach (Circulant block in BlockRow(row / LiftingSize))
        {
            parity ^= PackedBits.Get(word, ColumnOf(block, row));
        }

        return parity;
    }

    /// <summary>The column of the 1 that a block has in a row of H.</summary>
    internal int ColumnOf(Circulant block, int row) =>
        (block.BlockColumn * LiftingSize) + ((row + block.Shift) % LiftingSize);

    /// <summary>Whether two matrices have the same ones, whatever their Z.</summary>
    internal bool HasSameOnes(ParityCheckMatrix other)
    {
        if ((Rows, Columns, Ones) != (other.Rows, other.Columns, other.Ones))
        {
            return false;
        }

        ParityCheckMatrix ours = Expanded();
        ParityCheckMatrix theirs = other.Expanded();
        return ours.RowStarts.SequenceEqual(theirs.RowStarts) && ours.Blocks.SequenceEqual(theirs.Blocks);
    }

    /// <summary>The same block rows, in the given order.</summary>
    internal ParityCheckMatrix WithRowsIn(int[] order)
    {
        int[] starts = new int[rowStarts.Length];
        Circulant[] ordered = new Circulant[blocks.Length];
        for (int place = 0; place < order.Length; place++)
        {
            ReadOnlySpan<Circulant> row = BlockRow(order[place]);
            row.CopyTo(ordered.AsSpan(starts[place]));
            starts[place + 1] = starts[place] + row.Length;
        }

        return new ParityCheckMatrix(LiftingSize, BlockColumns, starts, ordered);
    }

    /// <summary>The same matrix with Z = 1.</summary>
    internal ParityCheckMatrix Expanded() =>
        LiftingSize == 1 ? this : FromRows(Columns, Enumerable.Range(0, Rows).Select(OnesOf));

    /// <summary>The columns of the ones in a row of H.</summary>
    internal int[] OnesOf(int row) =>
        Array.ConvertAll(BlockRow(row / LiftingSize).ToArray(), block => ColumnOf(block, row));
}
