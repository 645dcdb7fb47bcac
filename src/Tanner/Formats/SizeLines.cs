namespace Tanner;

/// <summary>
/// Notices the numbers of rows and columns above lists or pairs, where they would pass for more lines of indices.
/// </summary>
internal static class SizeLines
{
    /// <summary>
    /// The lines without them. The rows or the columns come first, and then perhaps the number of ones or the length
    /// of a list. They share a line, or have one each as in the output of Hu's PEG program.
    /// </summary>
    public static IEnumerable<NumberLine> SkipAboveLists(IEnumerable<NumberLine> lines, Reading reading)
    {
        int[][] head = [.. lines.Take(3).Select(line => line.Values.AsSpan().TrimEnd(0).ToArray())];
        int loneNumbers = head.TakeWhile(values => values.Length == 1).Count();
        for (int height = Math.Max(1, loneNumbers); height > 0; height--)
        {
            int[] sizes = [.. head[..height].SelectMany(values => values)];
            if (sizes is not [int a, int b, .. { Length: <= 1 } third])
            {
                continue;
            }

            Extent below = Extent.Of(lines.Skip(height));
            bool fits = below.Count > 1 && (below.Fits(a, b) || below.Fits(b, a));
            if (fits && third.All(number => number >= Math.Max(a, b) || number == below.Longest))
            {
                return Without(height, lines, reading);
            }

            if (below.Count > 0 && below.Shortest > lines.First().Values.Length && Math.Max(a, b) >= below.Largest)
            {
                string problem = $"Line {lines.First().Number} looks like a size, but does not fit";
                reading.Warn(
                    $"{problem} the {below.Count} lines below, so it is a list. Check that the file is whole."
                );
            }
        }

        return lines;
    }

    /// <summary>The lines without it. It has the rows, the columns, and then perhaps the number of pairs.</summary>
    public static IEnumerable<NumberLine> SkipAbovePairs(IEnumerable<NumberLine> lines, Reading reading)
    {
        int[][] head = [.. lines.Take(2).Select(line => line.Values)];
        if (head is not [[int rows, int columns, .. { Length: <= 1 } pairs], [int nextRow, int nextColumn, ..]])
        {
            return lines;
        }

        // Pairs in falling order begin in the last corner too, but go on along its row or column.
        if (nextRow == rows || nextColumn == columns)
        {
            return lines;
        }

        (long count, int lastRow, int lastColumn) = (0, 0, 0);
        foreach (NumberLine line in lines.Skip(1))
        {
            count++;
            lastRow = Math.Max(lastRow, line.Values[0]);
            lastColumn = Math.Max(lastColumn, line.Values.ElementAtOrDefault(1));
        }

        bool fits = Spans(rows, lastRow) && Spans(columns, lastColumn) && pairs.All(number => number == count);
        return fits ? Without(1, lines, reading) : lines;
    }

    /// <summary>Whether an index is the last of so many, counted from 1 or from 0.</summary>
    private static bool Spans(long size, int index) => size - index is 0 or 1;

    private static IEnumerable<NumberLine> Without(int height, IEnumerable<NumberLine> lines, Reading reading)
    {
        string place = height == 1 ? $"Line {lines.First().Number}" : $"The start of the file, {height} lines,";
        reading.Warn($"{place} is the size of the matrix, so it is skipped as a header.");
        return lines.Skip(height);
    }

    /// <summary>The number of lists, their largest index, and their lengths.</summary>
    private readonly record struct Extent(long Count, int Largest, int Shortest, int Longest)
    {
        public static Extent Of(IEnumerable<NumberLine> lines) =>
            lines.Aggregate(new Extent(0, 0, int.MaxValue, 0), (extent, line) => extent.With(line.Values));

        public bool Fits(int lists, int indices) => lists == Count && Spans(indices, Largest);

        private Extent With(int[] list) =>
            new(
                Count + 1,
                Math.Max(Largest, list.Max()),
                Math.Min(Shortest, list.Length),
                Math.Max(Longest, list.Length)
            );
    }
}
