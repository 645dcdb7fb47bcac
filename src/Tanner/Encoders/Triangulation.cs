using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>
/// Richardson and Urbanke's greedy triangulation of a matrix with Z = 1: an order in which most rows each give one more
/// bit. When no row has a single open column, the columns of a row with the fewest are set aside as if known.
/// </summary>
internal sealed class Triangulation
{
    private readonly ParityCheckMatrix matrix;

    /// <param name="matrix">H.</param>
    /// <param name="index">Its columns.</param>
    /// <param name="firstCandidate">Columns before this one are never solved for.</param>
    public Triangulation(ParityCheckMatrix matrix, ColumnIndex index, int firstCandidate)
    {
        this.matrix = matrix;
        IsPivot = new bool[matrix.Columns];
        bool[] isOpen = [.. Enumerable.Range(0, matrix.Columns).Select(column => column >= firstCandidate)];
        int[] open = new int[matrix.Rows];
        bool[] isUsed = new bool[matrix.Rows];

        // A row is listed again whenever its count falls, and stale entries are skipped.
        List<Stack<int>> rowsByOpen = [];
        int fewest = 1;
        for (int row = matrix.Rows - 1; row >= 0; row--)
        {
            foreach (Circulant one in matrix.BlockRow(row))
            {
                open[row] += isOpen[one.BlockColumn] ? 1 : 0;
            }

            List(row);
        }

        List<(int Row, int Column)> steps = [];
        while (fewest < rowsByOpen.Count)
        {
            if (!rowsByOpen[fewest].TryPop(out int row))
            {
                fewest++;
            }
            else if (open[row] == fewest)
            {
                // The last open column becomes the pivot, which keeps parity towards the right.
                int pivot = -1;
                foreach (Circulant one in matrix.BlockRow(row))
                {
                    if (isOpen[one.BlockColumn])
                    {
                        Close(pivot = one.BlockColumn);
                    }
                }

                IsPivot[pivot] = isUsed[row] = true;
                steps.Add((row, pivot));
            }
        }

        Steps = [.. steps];
        LeftoverRows =
        [
            .. Enumerable.Range(0, matrix.Rows).Where(row => !isUsed[row] && !matrix.BlockRow(row).IsEmpty),
        ];

        void Close(int column)
        {
            isOpen[column] = false;
            foreach (int row in index.Rows(column))
            {
                open[row]--;
                List(row);
            }
        }

        void List(int row)
        {
            while (rowsByOpen.Count <= open[row])
            {
                rowsByOpen.Add([]);
            }

            if (open[row] > 0)
            {
                rowsByOpen[open[row]].Push(row);
                fewest = Math.Min(fewest, open[row]);
            }
        }
    }

    public (int Row, int Column)[] Steps { get; }

    /// <summary>The rows that gave no bit. Their number is the gap.</summary>
    public int[] LeftoverRows { get; }

    public bool[] IsPivot { get; }

    /// <summary>Sets every pivot so that its row holds. Each bit of a word is a separate codeword.</summary>
    [MethodImpl(Compile.Kernel)]
    public void Substitute(Span<ulong> columns)
    {
        foreach ((int row, int column) in Steps)
        {
            columns[column] ^= Syndrome(row, columns);
        }
    }

    public void LeftoverSyndromes(ReadOnlySpan<ulong> columns, Span<ulong> syndromes)
    {
        for (int i = 0; i < LeftoverRows.Length; i++)
        {
            syndromes[i] = Syndrome(LeftoverRows[i], columns);
        }
    }

    [MethodImpl(Compile.Inline)]
    private ulong Syndrome(int row, ReadOnlySpan<ulong> columns)
    {
        ulong sum = 0;
        foreach (Circulant one in matrix.Blocks[matrix.RowStarts[row]..matrix.RowStarts[row + 1]])
        {
            sum ^= columns[one.BlockColumn];
        }

        return sum;
    }
}
