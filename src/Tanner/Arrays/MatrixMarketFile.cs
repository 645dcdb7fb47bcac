namespace Tanner;

/// <summary>
/// NIST's Matrix Market file: a banner, the sizes, and then coordinates or every value, column by column.
/// </summary>
internal static class MatrixMarketFile
{
    public const string Banner = "%%MatrixMarket";

    public static bool Starts(string head) => head.TrimStart().StartsWith(Banner, StringComparison.OrdinalIgnoreCase);

    public static Variable Read(Func<TextReader> open)
    {
        string banner = TextLines.Of(open()).First(line => line.Text.Trim().Length > 0).Text;
        string[] words = banner.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (
            words is not [_, "matrix", "coordinate" or "array", string field, "general" or "symmetric"]
            || field == "complex"
        )
        {
            throw TextLines.Error(1, $"the banner must describe a general or symmetric matrix of real numbers");
        }

        bool isSparse = words[2] == "coordinate";
        (long number, double[]? sizes) = Lines().FirstOrDefault();
        if (
            sizes?.Length != (isSparse ? 3 : 2)
            || !Array.TrueForAll(sizes, size => size >= 0 && double.IsInteger(size))
        )
        {
            throw TextLines.Error(Math.Max(1, number), $"the sizes should follow the banner");
        }

        Variable described = new("", [(long)sizes[0], (long)sizes[1]]) { IsColumnMajor = true };
        bool isSymmetric = words[4] == "symmetric";
        if (isSparse)
        {
            IEnumerable<SparseEntry> entries = Coordinates(() => Lines().Skip(1), (long)sizes[2], field != "pattern");
            return described with { Entries = isSymmetric ? entries.SelectMany(Mirrored) : entries };
        }

        return isSymmetric
            ? described with
            {
                Entries = LowerTriangle(Values, described.Shape[0]).SelectMany(Mirrored),
            }
            : described with
            {
                Open = () => NumberStream.Of(Values(), described.Count),
            };

        IEnumerable<(long Number, double[] Values)> Lines() =>
            NumbersOn(TextLines.Of(open()).Where(line => !line.Text.TrimStart().StartsWith('%')));

        IEnumerable<double> Values() => Lines().Skip(1).SelectMany(line => line.Values);
    }

    /// <summary>Empty lines are left out.</summary>
    public static IEnumerable<(long Number, double[] Values)> NumbersOn(
        IEnumerable<(long Number, string Text)> lines
    ) =>
        from line in lines
        let values = TextLines.Numbers(line.Number, line.Text)
        where values.Length > 0
        select (line.Number, values);

    /// <summary>A line for each element, with its row and column counted from 1.</summary>
    public static IEnumerable<SparseEntry> Coordinates(
        Func<IEnumerable<(long Number, double[] Values)>> lines,
        long promised,
        bool hasValues
    )
    {
        long count = 0;
        int width = hasValues ? 3 : 2;
        foreach ((long number, double[] values) in lines())
        {
            if (values.Length != width)
            {
                throw TextLines.Error(number, $"it has {values.Length} numbers, but an element takes {width}");
            }

            count++;
            yield return new SparseEntry(values[0] - 1, values[1] - 1, hasValues ? values[2] : 1);
        }

        if (count != promised)
        {
            throw new InvalidDataException($"its header promises {promised} elements, but it holds {count}.");
        }
    }

    private static SparseEntry[] Mirrored(SparseEntry entry) =>
        entry.Row == entry.Column ? [entry] : [entry, entry with { Row = entry.Column, Column = entry.Row }];

    private static IEnumerable<SparseEntry> LowerTriangle(Func<IEnumerable<double>> values, long size)
    {
        (long row, long column) = (0, 0);
        foreach (double value in NumberStream.Of(values(), size * (size + 1) / 2).All())
        {
            yield return new SparseEntry(row, column, value);
            (row, column) = row + 1 < size ? (row + 1, column) : (column + 1, column + 1);
        }
    }
}
