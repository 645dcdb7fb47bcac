namespace Tanner.Simulation;

/// <summary>Writes CSV lines in which text stays text, even in a spreadsheet.</summary>
internal static class CsvText
{
    private const char TextMark = '\'';

    public static string Line(IEnumerable<object?> cells) => string.Join(',', cells.Select(Field));

    /// <summary>Takes off the mark that <see cref="Guard"/> put on.</summary>
    public static string Unguard(string text) => text.StartsWith(TextMark) && LooksLikeFormula(text) ? text[1..] : text;

    private static string Field(object? cell) => cell is string text ? Quote(Guard(text)) : Cells.Text(cell);

    private static string Guard(string text) => LooksLikeFormula(text) ? TextMark + text : text;

    private static bool LooksLikeFormula(string text) =>
        text.TrimStart(TextMark, ' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    private static string Quote(string text)
    {
        bool needsQuotes = text.Any(",;\t\"\r\n".Contains) || text.Trim() != text;
        string escaped = text.Replace("\"", "\"\"", StringComparison.Ordinal);
        return needsQuotes ? $"\"{escaped}\"" : text;
    }
}
