using static System.FormattableString;

namespace Tanner;

/// <summary>Sets of columns as people write them: ranges such as 1-52,600, counted from 1.</summary>
internal static class ColumnList
{
    /// <summary>The columns, counted from 0. A number on its own means that many from the start.</summary>
    public static int[] Parse(string option, string text, int columns)
    {
        if (text.Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            return [];
        }

        if (!text.AsSpan().ContainsAny(",-:"))
        {
            int count = (int)OptionText.Integer(option, text, 0, columns);
            return [.. Enumerable.Range(0, count)];
        }

        bool[] isNamed = new bool[columns];
        foreach (string range in text.Split(',', StringSplitOptions.TrimEntries))
        {
            BitRun run = ParseRange(option, range, columns);
            isNamed.AsSpan(run.Start, run.Length).Fill(true);
        }

        return [.. Enumerable.Range(0, columns).Where(column => isNamed[column])];
    }

    public static string Range(BitRun run) => Invariant($"{run.Start + 1}-{run.End}");

    public static string Write(IEnumerable<BitRun> runs) =>
        string.Join(' ', runs.Select(run => run.Length == 1 ? Invariant($"{run.End}") : Range(run)));

    private static BitRun ParseRange(string option, string range, int columns)
    {
        string[] ends = range.Split('-', ':');
        int first = int.TryParse(ends[0], out int low) ? low : 0;
        int last = int.TryParse(ends[^1], out int high) ? high : 0;
        if (ends.Length > 2 || first < 1 || first > last || last > columns)
        {
            throw OptionText.Bad(option, range, Invariant($"a column or a range within 1-{columns}"));
        }

        return new BitRun(first - 1, last - first + 1);
    }
}
