namespace Tanner.Cli;

/// <summary>Sets of columns as people write them: ranges such as 1-52,600, counted from 1.</summary>
internal static class ColumnList
{
    /// <summary>The columns, counted from 0. A number on its own means that many from the start.</summary>
    public static IEnumerable<int> Read(Given given, Flag flag, int columns)
    {
        string text = given.Text(flag)!;
        if (text.Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            return [];
        }

        if (!text.AsSpan().ContainsAny(",-:"))
        {
            return Enumerable.Range(0, (int)Given.ParseInteger(flag, text, 0, columns));
        }

        return given.List(flag, (option, range) =>
            range.Split('-', ':') is { Length: <= 2 } ends && int.TryParse(ends[0], out int first) && int.TryParse(ends[^1], out int last) && first >= 1 && first <= last && last <= columns
                ? Enumerable.Range(first - 1, last - first + 1)
                : throw Given.Bad(option, range, $"a column or a range within 1-{columns}"))!.SelectMany(range => range);
    }

    public static string Write(IEnumerable<BitRun> runs) => string.Join(' ', runs.Select(run => run.Length == 1 ? $"{run.End}" : $"{run.Start + 1}-{run.End}"));
}
