namespace Tanner.Simulation;

/// <summary>Writes CSV lines in which text stays text, even in a spreadsheet.</summary>
internal static class CsvText
{
    private const char TextMark = '\'';

    public static string Header<TRow>(IEnumerable<Column<TRow>> columns) => string.Join(',', columns.Select(column => column.Name));

    public static string Line<TRow>(IEnumerable<Column<TRow>> columns, TRow row) =>
        string.Join(',', columns.Select(column => column.Cell(row)).Select(cell => cell is string text ? Quote(Guard(text)) : Cells.Text(cell)));

    /// <summary>Takes off the mark that <see cref="Guard"/> put on.</summary>
    public static string Unguard(string text) => text.StartsWith(TextMark) && LooksLikeFormula(text) ? text[1..] : text;

    private static string Guard(string text) => LooksLikeFormula(text) ? TextMark + text : text;

    private static bool LooksLikeFormula(string text) => text.TrimStart(TextMark, ' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    private static string Quote(string text) =>
        text.Any(",;\t\"\r\n".Contains) || text.Trim() != text ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
