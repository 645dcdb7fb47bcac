namespace Tanner;

/// <summary>Says what a text could be, once it has failed as the formats that its content can tell.</summary>
internal static class FormatHints
{
    private const int MaxLines = 200;
    private const int MaxValues = 100_000;

    /// <summary>Null if there is nothing better to say than the first error.</summary>
    public static InvalidDataException? For(Func<TextReader> open, NumberLines lines)
    {
        if (Is3GppTable(open))
        {
            const string Remedy = "Both base graphs are built in: give --code NR_g_s_Z, such as NR_2_6_52.";
            return new($"it has the layout of 3GPP's tables, with a shift for each set index. {Remedy}");
        }

        List<int[]> rows = Sample(lines);
        if (rows is [[int columns, _, > 2 and int field], [_, _], int[] weights, ..] && weights.Length == columns)
        {
            return new($"it is an alist over GF({field}). That code is not binary, and Tanner takes only binary ones.");
        }

        // Shifts have -1 anywhere, and are not sorted.
        List<int[]> unpadded = rows.ConvertAll(row => row.AsSpan().TrimEnd(-1).ToArray());
        rows = unpadded.TrueForAll(row => row is [>= 0, ..] && ListReader.Rises(row)) ? unpadded : rows;
        bool isQc = rows is [[int width, _, _], int[] second, ..] && width > 3 && second.Length == width;
        if (isQc || rows.Count < 3 || rows.Exists(row => row.Min() < 0) || rows.TrueForAll(row => row.Max() <= 1))
        {
            return null;
        }

        return GuessAt(rows) is string guess ? new($"it is not a sound alist or table, but could be {guess}.") : null;
    }

    private static string? GuessAt(List<int[]> rows)
    {
        if (ArePairs(rows))
        {
            return "a row and a column for each 1: give --matrix-format pairs";
        }

        if (!rows.TrueForAll(IsList) || LooksLikeShifts(rows))
        {
            return null;
        }

        // A code has fewer rows than columns.
        bool hasFewLines = rows.Count < rows.Max(row => row.Max());
        string lists = (hasFewLines, rows.Count == MaxLines) switch
        {
            (false, _) => "the rows of each column: give --matrix-format column-lists",
            (_, false) => "the columns of each row: give --matrix-format row-lists",
            _ => "a list for each row or column: give --matrix-format row-lists or column-lists",
        };
        return DvbTable.Fits(rows) ? "a table of DVB's parity addresses: give --matrix-format dvb" : lists;
    }

    private static bool Is3GppTable(Func<TextReader> open)
    {
        char[] start = new char[2000];
        string text = new(start, 0, open().ReadBlock(start));
        string spaced = text.Replace('_', ' ');
        return spaced.Contains("row index", StringComparison.OrdinalIgnoreCase)
            && spaced.Contains("set index", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Empty if those lines are not all numbers.</summary>
    private static List<int[]> Sample(NumberLines lines)
    {
        List<int[]> rows = [];
        try
        {
            for (
                int values = 0;
                rows.Count < MaxLines && values < MaxValues && lines.Next() is NumberLine line;
                values += line.Values.Length
            )
            {
                rows.Add(line.Values);
            }

            return rows;
        }
        catch (InvalidDataException)
        {
            return [];
        }
    }

    private static bool ArePairs(List<int[]> rows)
    {
        bool isAlike = rows.TrueForAll(row => row is [_, _]) || rows.TrueForAll(row => row is [_, _, 0 or 1]);
        return isAlike && rows.DistinctBy(row => (row[0], row[1])).Count() == rows.Count;
    }

    private static bool IsList(int[] row)
    {
        int[] indices = Array.FindAll(row, value => value != 0);
        return indices.Distinct().Count() == indices.Length;
    }

    /// <summary>A base matrix is wider than it is tall, and its rows are not sorted.</summary>
    private static bool LooksLikeShifts(List<int[]> rows)
    {
        int width = rows[0].Length;
        bool isWideTable = rows.Count < width && rows.TrueForAll(row => row.Length == width);
        return isWideTable && !rows.TrueForAll(row => ListReader.Rises(row));
    }
}
