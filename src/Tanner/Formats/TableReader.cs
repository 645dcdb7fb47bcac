namespace Tanner;

/// <summary>Reads a bare table, without the numbered header and index that pandas and R put round one.</summary>
internal static class TableReader
{
    private const int RowsToJudge = 8;

    public static MatrixDraft Read(NumberLines lines, Reading reading)
    {
        NumberLine[] rows = [.. Enumerable.Range(0, RowsToJudge).Select(lines.Peek).OfType<NumberLine>()];
        bool mayTrim = reading.Options.Format != MatrixFormat.BaseMatrix;
        bool hasHeader = mayTrim && IsHeader(rows, reading.Options.LiftingSize);
        if (hasHeader)
        {
            reading.NoteHeader(rows[0]);
            lines.Next();
        }

        NumberLine[] body = hasHeader ? rows[1..] : rows;
        bool isWiderThanHeader = hasHeader && body[0].Values.Length == rows[0].Values.Length + 1;
        bool counts = Counts([.. body.Select(row => row.Values[0])]) && body[0].Values.Length > 2;
        bool looksIndexed = mayTrim && counts && body[^1].Values[0] > 1;
        bool hasIndex = (counts && isWiderThanHeader) || (looksIndexed && reading.Z is null && IsBinary(body, 1));
        if (hasIndex)
        {
            reading.Warn("The first column only numbers the rows, so it is skipped as an index.");
        }
        else if (looksIndexed && body[0].HasCommas && body[0].Values[1] != 0)
        {
            reading.Warn("The first column counts up like an index, but is read as shifts. If it is one, remove it.");
        }

        Table table = Collect(lines.Rest(), hasIndex);
        if (hasHeader && rows[0].Values.Length != table.Width)
        {
            throw rows[0].Error($"it numbers {rows[0].Values.Length} columns, but the rows have {table.Width}");
        }

        return table.Interpret(reading);
    }

    /// <summary>There must be at least one row.</summary>
    public static Table Collect(IEnumerable<NumberLine> rows, bool hasIndex = false)
    {
        Table? table = null;
        NumberLine? first = null;
        foreach (NumberLine row in rows)
        {
            first ??= row;
            table ??= new Table(row.Values.Length - (hasIndex ? 1 : 0));
            if (row.Indent != first.Indent)
            {
                throw RowParser.EmptyCell(row.Indent > first.Indent ? row.Number : first.Number, 1);
            }

            if (hasIndex && row.Values[0] != first.Values[0] + table.Height)
            {
                throw row.Error($"the first column numbered the rows until here, but now has {row.Values[0]}");
            }

            table.Add(hasIndex ? row.WithoutFirst() : row);
        }

        return table!;
    }

    /// <summary>Whether the values go 0, 1, 2 or 1, 2, 3 to their end.</summary>
    private static bool Counts(int[] values) => values[0] is 0 or 1 && NumberLine.CountsFrom(values[0], values);

    private static bool IsBinary(NumberLine[] rows, int firstColumn) =>
        Array.TrueForAll(rows, row => !row.Values.AsSpan(firstColumn).ContainsAnyExcept(0, 1));

    /// <summary>The shifts of an array code count up too, but its later rows are multiples of them.</summary>
    private static bool IsHeader(NumberLine[] rows, int? z)
    {
        int[] first = rows[0].Values;
        if (rows.Length < 2 || first.Length < 3 || !Counts(first))
        {
            return false;
        }

        if (z is not int size)
        {
            return IsBinary(rows[1..], 1);
        }

        int[] second = rows[1].Values;
        IEnumerable<long> steps = second.Zip(second.Skip(1), (a, b) => ((((long)b - a) % size) + size) % size);
        bool isArrayCode = second.Length == first.Length && steps.Distinct().Count() == 1;
        return first[^1] >= size || (rows[0].HasCommas && !isArrayCode);
    }
}
