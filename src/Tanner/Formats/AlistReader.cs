namespace Tanner;

/// <summary>
/// Reads an alist. Nothing is allocated on the header's word alone, and every list is checked against the others.
/// </summary>
internal sealed class AlistReader
{
    private readonly NumberLines lines;
    private readonly Dialect dialect;
    private readonly Side columns;
    private readonly Side rows;

    private AlistReader(NumberLines lines, Dialect dialect)
    {
        this.lines = lines;
        this.dialect = dialect;
        NumberLine header = Pair(lines.Next()!, "the columns and the rows");
        MatrixDraft.CheckSize(header.Values[1], header.Values[0], 0, header.Number);
        int[] largest = header.Values.Reverse().ToArray();
        if (dialect.HasLargest)
        {
            const string Weights = "the largest column and row weights";
            largest = Pair(lines.Next($"{Weights}"), Weights).Values;
        }

        columns = new Side("column", header.Values[0], Math.Min(largest[0], header.Values[1]));
        rows = new Side("row", header.Values[1], Math.Min(largest[1], header.Values[0]));
    }

    /// <summary>If no dialect fits, the error is that of MacKay's own.</summary>
    public static MatrixDraft Read(Func<NumberLines> open)
    {
        InvalidDataException? first = null;
        foreach (Dialect dialect in Dialect.All)
        {
            try
            {
                return new AlistReader(open(), dialect).Read();
            }
            catch (InvalidDataException error)
            {
                first ??= error;
            }
        }

        throw first!;
    }

    private static NumberLine Pair(NumberLine line, string meaning) =>
        line.Values.Length == 2
            ? line
            : throw line.Error($"it has {line.Values.Length} numbers, but an alist has two here: {meaning}");

    private MatrixDraft Read()
    {
        if (dialect.HasWeights)
        {
            ReadWeights(columns);
            CheckTotals(ReadWeights(rows));
        }

        List<Cell> ones = [];
        int[]? room = rows.Weights?.ToArray();
        for (int column = 0; column < columns.Count; column++)
        {
            (int[] list, NumberLine? line) = ReadList(columns, column, rows);
            foreach (int row in list)
            {
                if (room is not null && room[row]-- == 0)
                {
                    throw line!.Error($"row {row + 1} is named more often than its weight of {rows.Weights![row]}");
                }

                ones.Add(new Cell(row, column));
            }

            MatrixDraft.CheckSize(rows.Count, columns.Count, ones.Count, line?.Number);
        }

        MatrixDraft draft = new(rows.Count, columns.Count, ones);
        if (!dialect.HasWeights)
        {
            CheckLargest(columns, ones.CountBy(one => one.Column));
            CheckLargest(rows, ones.CountBy(one => one.Row));
        }

        if (SkipPadding() is not null)
        {
            CheckRowSection(draft.Build());
        }

        if (SkipPadding() is NumberLine extra)
        {
            throw extra.Error($"the file should have ended after the list of row {rows.Count}");
        }

        return draft;
    }

    /// <summary>Without the lines of weights, this is what shows that the file is an alist at all.</summary>
    private static void CheckLargest(Side side, IEnumerable<KeyValuePair<int, int>> weights) =>
        Damage.RefuseUnless(weights.Any() && weights.Max(weight => weight.Value) == side.Largest);

    private void CheckTotals(NumberLine line)
    {
        long byColumn = columns.Weights!.Sum(weight => (long)weight);
        long byRow = rows.Weights!.Sum(weight => (long)weight);
        MatrixDraft.CheckSize(rows.Count, columns.Count, byColumn, line.Number);
        if (byColumn != byRow)
        {
            throw line.Error($"the row weights add up to {byRow}, but the column weights to {byColumn}");
        }
    }

    /// <summary>They may run over several lines, of which it returns the last.</summary>
    private NumberLine ReadWeights(Side side)
    {
        List<int> weights = [];
        NumberLine? first = null;
        NumberLine line;
        do
        {
            line = lines.Next($"the weights of {side.Count} {side.Name}s");
            first ??= line;
            weights.AddRange(line.Values);
            int bad = line.Values.AsSpan().IndexOfAnyExceptInRange(0, Math.Max(0, side.Largest));
            if (weights.Count > side.Count || (bad >= 0 && line != first))
            {
                throw first.Error(
                    $"it has {first.Values.Length} {side.Name} weights, but the header gives {side.Count} {side.Name}s"
                );
            }

            if (bad >= 0)
            {
                throw line.Error(
                    $"it has the {side.Name} weight {line.Values[bad]}, but the header allows 0 to {side.Largest}"
                );
            }
        } while (weights.Count < side.Count);
        side.Weights = weights;
        return line;
    }

    /// <summary>A list with nothing in it is a line of padding, an empty line, or no line at all.</summary>
    private NumberLine? SkipPadding()
    {
        while (lines.Peek() is NumberLine line && Array.TrueForAll(line.Values, dialect.IsPadding))
        {
            lines.Next();
        }

        return lines.Peek();
    }

    /// <summary>The indices, sorted and counted from 0.</summary>
    private (int[] List, NumberLine? Line) ReadList(Side side, int index, Side other)
    {
        int? weight = side.Weights?[index];
        if (weight == 0)
        {
            return ([], null);
        }

        if (weight is not null)
        {
            SkipPadding();
        }

        NumberLine line = lines.Next() ?? lines.Next($"the list of {side.Name} {index + 1}");
        int[] list = dialect.ItemsOf(line.Values, weight);
        if (list.Length != (weight ?? list.Length))
        {
            const string Rule = "Indices count from 1, and 0 is padding";
            throw line.Error(
                $"{side.Name} {index + 1} lists {list.Length} {other.Name}s, but its weight is {weight}. {Rule}"
            );
        }

        Array.Sort(list);
        for (int i = 0; i < list.Length; i++)
        {
            bool isRepeat = i > 0 && list[i] == list[i - 1];
            if (list[i] < dialect.First || list[i] - dialect.First >= other.Count || isRepeat)
            {
                string rule = $"each must be from 1 to {other.Count}, and be listed once";
                throw line.Error($"{side.Name} {index + 1} lists {other.Name} {list[i]}, but {rule}");
            }
        }

        return (Array.ConvertAll(list, item => item - dialect.First), line);
    }

    private void CheckRowSection(ParityCheckMatrix matrix)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            (int[] list, NumberLine? line) = ReadList(rows, row, columns);
            int[] expected = matrix.OnesOf(row);
            if (!list.SequenceEqual(expected))
            {
                int column = list.Except(expected).Concat(expected.Except(list)).Min();
                throw line!.Error($"the list of row {row + 1} disagrees with the list of column {column + 1}");
            }
        }
    }

    /// <param name="First">The first index: 1, or 0.</param>
    /// <param name="HasLargest">Whether it has the line of largest weights.</param>
    /// <param name="HasWeights">Whether it has the two lines of weights.</param>
    private sealed record Dialect(int First, bool HasLargest, bool HasWeights)
    {
        public static Dialect[] All =>
            [new(1, true, true), new(0, true, true), new(1, false, true), new(1, true, false), new(0, true, false)];

        public bool IsPadding(int value) => value == First - 1 || value == -1;

        /// <summary>Where indices count from 0, only the weight tells a 0 that pads from one that does not.</summary>
        public int[] ItemsOf(int[] values, int? weight)
        {
            int[] items = Array.FindAll(values, value => !IsPadding(value));
            int length = Math.Min(weight ?? items.Length, items.Length);
            return items.AsSpan(length).ContainsAnyExcept(0) ? items : items[..length];
        }
    }

    private sealed record Side(string Name, int Count, int Largest)
    {
        public List<int>? Weights { get; set; }
    }
}
