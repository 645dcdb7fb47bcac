namespace Tanner;

/// <summary>A 1 of a matrix, or a block of one that is quasi-cyclic. Its place counts from 0.</summary>
internal readonly record struct Cell(int Row, int Column, int Shift = 0);

/// <summary>A matrix as a file gives it, with its cells in any order.</summary>
/// <param name="Rows">Of blocks.</param>
/// <param name="Columns">Of blocks.</param>
/// <param name="Cells">They are gone through twice, so that they need not be stored.</param>
internal sealed record MatrixDraft(long Rows, long Columns, IEnumerable<Cell> Cells)
{
    public int Z { get; init; } = 1;

    public Folding? Folding { get; init; }

    public IReadOnlyList<int> PuncturedColumns { get; init; } = [];

    public static void CheckSize(long rows, long columns, long ones, long? line = null)
    {
        if (MatrixLimits.Problem(rows, columns, ones) is string problem)
        {
            throw line is null ? new InvalidDataException($"{problem}.") : TextLines.Error(line.Value, $"{problem}");
        }
    }

    public MatrixDraft Transposed() =>
        this with
        {
            Folding = null,
            Rows = Columns,
            Columns = Rows,
            Cells = Cells.Select(cell => new Cell(cell.Column, cell.Row, cell.Shift)),
        };

    public ParityCheckMatrix Build()
    {
        CheckSize(Rows, Columns, 0);
        CheckSize(Rows * Z, Columns * Z, 0);
        int[] starts = RowStarts();
        int[] next = [.. starts];
        Circulant[] blocks = new Circulant[starts[^1]];
        foreach (Cell cell in Cells)
        {
            Damage.RefuseUnless(next[cell.Row] < starts[cell.Row + 1]);
            blocks[next[cell.Row]++] = new Circulant(cell.Column, cell.Shift);
        }

        for (int row = 0; row < Rows; row++)
        {
            Span<Circulant> own = blocks.AsSpan(starts[row]..starts[row + 1]);
            if (MatrixBuilder.SortAndFindRepeat(own) is int column)
            {
                throw new InvalidDataException($"it gives row {row + 1}, column {column + 1} twice, counting from 1.");
            }
        }

        return new ParityCheckMatrix(Z, (int)Columns, starts, blocks) { Folding = Folding };
    }

    private int[] RowStarts()
    {
        int[] starts = new int[Rows + 1];
        long ones = 0;
        foreach (Cell cell in Cells)
        {
            starts[cell.Row + 1]++;
            ones += Z;
            CheckSize(Rows, Columns, ones);
        }

        for (int row = 0; row < Rows; row++)
        {
            starts[row + 1] += starts[row];
        }

        return starts;
    }
}
