namespace Tanner;

/// <summary>
/// Reads an alist. Nothing is allocated on the header's word alone, and every list is checked against the others.
/// </summary>
internal static class AlistReader
{
    public static ParityCheckMatrix Read(NumberLines lines)
    {
        NumberLine header = lines.Next()!;
        (int columns, int rows) = (header.Values[0], header.Values[1]);
        MatrixReader.CheckSize(header, rows, columns, 0);
        NumberLine largest = lines.Next($"the largest column and row weights");
        if (largest.Values.Length != 2)
        {
            throw largest.Error(
                $"it has {largest.Values.Length} numbers, but an alist has two here: the largest column and row weights"
            );
        }

        (int[] columnWeights, _) = ReadWeights(lines, "column", columns, Math.Min(largest.Values[0], rows));
        (int[] rowWeights, NumberLine rowWeightLine) = ReadWeights(
            lines,
            "row",
            rows,
            Math.Min(largest.Values[1], columns)
        );
        (long ones, long onesByRow) = (
            columnWeights.Sum(weight => (long)weight),
            rowWeights.Sum(weight => (long)weight)
        );
        MatrixReader.CheckSize(rowWeightLine, rows, columns, ones);
        if (ones != onesByRow)
        {
            throw rowWeightLine.Error($"the row weights add up to {onesByRow}, but the column weights to {ones}");
        }

        List<int> rowsByColumn = [];
        int[] room = [.. rowWeights];
        for (int column = 0; column < columns; column++)
        {
            (int[] list, NumberLine? line) = ReadList(lines, "column", column, columnWeights[column], "row", rows);
            foreach (int row in list)
            {
                rowsByColumn.Add(
                    room[row]-- > 0
                        ? row
                        : throw line!.Error($"row {row + 1} is named more often than its weight of {rowWeights[row]}")
                );
            }
        }

        ParityCheckMatrix matrix = Transpose(rowsByColumn, columnWeights, rowWeights);
        if (SkipPadding(lines) is not null)
        {
            CheckRowSection(lines, matrix);
        }

        return SkipPadding(lines) is NumberLine extra
            ? throw extra.Error($"the file should have ended after the list of row {rows}")
            : matrix;
    }

    /// <summary>The list may run over several lines.</summary>
    private static (int[] Weights, NumberLine LastLine) ReadWeights(
        NumberLines lines,
        string kind,
        int count,
        int largest
    )
    {
        List<int> weights = [];
        NumberLine? first = null;
        NumberLine line;
        do
        {
            line = lines.Next($"the weights of {count} {kind}s");
            first ??= line;
            weights.AddRange(line.Values);
            if (weights.Count > count || line.Values.Min() < 0 || line.Values.Max() > largest)
            {
                throw weights.Count > count || line != first
                    ? first.Error($"it has {first.Values.Length} {kind} weights, but the header gives {count} {kind}s")
                    : line.Error(
                        $"it has the {kind} weight {line.Values.First(weight => weight < 0 || weight > largest)}, but the header allows 0 to {largest}"
                    );
            }
        } while (weights.Count < count);
        return ([.. weights], line);
    }

    /// <summary>A list with nothing in it is a line of zeros, an empty line, or no line at all.</summary>
    private static NumberLine? SkipPadding(NumberLines lines)
    {
        while (lines.Peek() is NumberLine line && !line.Values.AsSpan().ContainsAnyExcept(0))
        {
            lines.Next();
        }

        return lines.Peek();
    }

    /// <summary>The indices, sorted and counted from 0.</summary>
    private static (int[] List, NumberLine? Line) ReadList(
        NumberLines lines,
        string kind,
        int index,
        int weight,
        string itemKind,
        int itemCount
    )
    {
        if (weight == 0)
        {
            return ([], null);
        }

        SkipPadding(lines);
        NumberLine line = lines.Next() ?? lines.Next($"the list of {kind} {index + 1}");
        int[] list = Array.FindAll(line.Values, item => item != 0);
        if (list.Length != weight)
        {
            throw line.Error(
                $"{kind} {index + 1} lists {list.Length} {itemKind}s, but its weight is {weight}. Indices count from 1, and 0 is padding"
            );
        }

        Array.Sort(list);
        for (int i = 0; i < list.Length; i++)
        {
            if (list[i] < 1 || list[i] > itemCount || (i > 0 && list[i] - 1 == list[i - 1]))
            {
                throw line.Error(
                    $"{kind} {index + 1} lists {itemKind} {list[i]}, but each must be from 1 to {itemCount}, and be listed once"
                );
            }

            list[i]--;
        }

        return (list, line);
    }

    private static ParityCheckMatrix Transpose(List<int> rowsByColumn, int[] columnWeights, int[] rowWeights)
    {
        int[] rowStarts = new int[rowWeights.Length + 1];
        for (int row = 0; row < rowWeights.Length; row++)
        {
            rowStarts[row + 1] = rowStarts[row] + rowWeights[row];
        }

        Circulant[] blocks = new Circulant[rowsByColumn.Count];
        int[] next = [.. rowStarts];
        for (int column = 0, entry = 0; column < columnWeights.Length; column++)
        {
            for (int i = 0; i < columnWeights[column]; i++)
            {
                blocks[next[rowsByColumn[entry++]]++] = new Circulant(column, 0);
            }
        }

        return new ParityCheckMatrix(1, columnWeights.Length, rowStarts, blocks);
    }

    private static void CheckRowSection(NumberLines lines, ParityCheckMatrix matrix)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            ReadOnlySpan<Circulant> expected = matrix.BlockRow(row);
            (int[] list, NumberLine? line) = ReadList(lines, "row", row, expected.Length, "column", matrix.Columns);
            for (int i = 0; i < list.Length; i++)
            {
                if (list[i] != expected[i].BlockColumn)
                {
                    throw line!.Error(
                        $"the list of row {row + 1} disagrees with the list of column {Math.Min(list[i], expected[i].BlockColumn) + 1}"
                    );
                }
            }
        }
    }
}
