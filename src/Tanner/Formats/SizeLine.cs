namespace Tanner;

/// <summary>
/// Notices the numbers of rows and columns above lists or pairs, where they would pass for one more line of indices.
/// </summary>
internal static class SizeLine
{
    /// <summary>The lines without it. It may have the rows or the columns first, and then the number of ones.</summary>
    public static Func<NumberLines> SkipAboveLists(Func<NumberLines> open, Reading reading)
    {
        NumberLines lines = open();
        NumberLine first = lines.Next()!;
        if (first.Values is not [int a, int b, .. { Length: <= 1 } ones])
        {
            return open;
        }

        (long count, int largest, int shortest) = (0, 0, int.MaxValue);
        foreach (NumberLine line in lines.Rest())
        {
            count++;
            largest = Math.Max(largest, line.Values.Max());
            shortest = Math.Min(shortest, line.Values.Length);
        }

        bool fits = (a == count && Spans(b, largest)) || (b == count && Spans(a, largest));
        if (fits && ones.All(number => number >= Math.Max(a, b)))
        {
            return Without(first, open, reading);
        }

        if (count > 0 && shortest > first.Values.Length && Math.Max(a, b) >= largest)
        {
            string problem = $"Line {first.Number} looks like a size, but does not fit the {count} lines below it";
            reading.Warn($"{problem}, so it is read as a list. Check that the file is whole.");
        }

        return open;
    }

    /// <summary>The lines without it. It has the rows, the columns, and then perhaps the number of pairs.</summary>
    public static Func<NumberLines> SkipAbovePairs(Func<NumberLines> open, Reading reading)
    {
        NumberLines lines = open();
        NumberLine first = lines.Next()!;
        if (first.Values is not [int rows, int columns, .. { Length: <= 1 } pairs])
        {
            return open;
        }

        // Pairs in falling order begin in the last corner too, but go on along its row or column.
        if (lines.Peek()?.Values is not [int nextRow, int nextColumn, ..] || nextRow == rows || nextColumn == columns)
        {
            return open;
        }

        (long count, int lastRow, int lastColumn) = (0, 0, 0);
        foreach (NumberLine line in lines.Rest())
        {
            count++;
            lastRow = Math.Max(lastRow, line.Values[0]);
            lastColumn = Math.Max(lastColumn, line.Values.ElementAtOrDefault(1));
        }

        bool fits = Spans(rows, lastRow) && Spans(columns, lastColumn) && pairs.All(number => number == count);
        return fits ? Without(first, open, reading) : open;
    }

    /// <summary>Whether an index is the last of so many, counted from 1 or from 0.</summary>
    private static bool Spans(long size, int index) => size - index is 0 or 1;

    private static Func<NumberLines> Without(NumberLine first, Func<NumberLines> open, Reading reading)
    {
        reading.Warn($"Line {first.Number} is the size of the matrix, so it is skipped as a header.");
        return () =>
        {
            NumberLines lines = open();
            lines.Next();
            return lines;
        };
    }
}
