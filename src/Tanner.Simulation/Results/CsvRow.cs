using System.Globalization;

namespace Tanner.Simulation;

/// <summary>
/// The cells of one line of a results file, by column name. Every error names the line, the column and the value.
/// </summary>
internal sealed class CsvRow(int line, IReadOnlyDictionary<string, int> columns, string[] cells)
{
    /// <summary>The first count that was written as a spreadsheet shortens it, such as 1.23457E+11.</summary>
    public string? RoundedColumn { get; private set; }

    public InvalidDataException Error(string problem) => new($"line {line}: {problem}.");

    /// <summary>For a column that the first files lack.</summary>
    public bool States(string column) => columns.ContainsKey(column) && !IsEmpty(column);

    public bool IsEmpty(string column) => Text(column).Length == 0;

    public string Text(string column)
    {
        if (!columns.TryGetValue(column, out int index))
        {
            throw new InvalidDataException(
                $"the column '{column}' is missing. A results file needs all of its columns."
            );
        }

        string text = index < cells.Length ? CsvText.Unguard(cells[index]) : "";

        // pandas saves the lists of Python's rows as [1, 2]. Only a code's name could really look like that.
        bool isList = column != "code" && text is ['[', .., ']'];
        return isList ? string.Join(ResultColumns.ListSeparator, text[1..^1].Split(", ")) : text;
    }

    public bool Flag(string column) =>
        Text(column).ToUpperInvariant() switch
        {
            "YES" or "TRUE" => true,
            "NO" or "FALSE" => false,
            _ => throw Wrong(column, "yes or no"),
        };

    public TEnum Choice<TEnum>(string column)
        where TEnum : struct, Enum => Names.Find<TEnum>(Text(column)) ?? throw Wrong(column, Names.OneOf<TEnum>());

    /// <summary>A comma can only be a decimal comma here, as no real-valued setting reaches 1000.</summary>
    public double Number(string column)
    {
        if (!TryParse(Text(column), out _, out double value) || !double.IsFinite(value))
        {
            throw Wrong(column, "a number");
        }

        return value;
    }

    public long Integer(string column, long min, long max = long.MaxValue)
    {
        string text = Text(column);
        if (text.Length > 4 && text[^4] is ',' or '.' && !text.Contains('E', StringComparison.OrdinalIgnoreCase))
        {
            throw Wrong(column, "a whole number without thousands separators");
        }

        RoundedColumn ??= text.Contains('E', StringComparison.OrdinalIgnoreCase) ? column : null;
        if (!TryParse(text, out decimal exact, out _) || !decimal.IsInteger(exact) || exact < min || exact > max)
        {
            string range = max == long.MaxValue ? $"of at least {min}" : $"from {min} to {max}";
            throw Wrong(column, $"a whole number {range}");
        }

        return (long)exact;
    }

    /// <summary>Reads a list into the start of <paramref name="values"/>.</summary>
    public void Integers(string column, long[] values)
    {
        string[] items = Text(column).Split(ResultColumns.ListSeparator, StringSplitOptions.RemoveEmptyEntries);
        for (int i = 0; i < items.Length; i++)
        {
            if (
                i == values.Length
                || !long.TryParse(items[i], NumberStyles.None, CultureInfo.InvariantCulture, out values[i])
            )
            {
                throw Wrong(
                    column,
                    $"at most {values.Length} counts with '{ResultColumns.ListSeparator}' between them"
                );
            }
        }
    }

    /// <summary>A list of at least one number.</summary>
    public double[] Numbers(string column, Func<double, bool> isValid)
    {
        return Array.ConvertAll(Text(column).Split(ResultColumns.ListSeparator), Parse);

        double Parse(string item) =>
            TryParse(item, out _, out double value) && isValid(value)
                ? value
                : throw Wrong(column, $"fitting numbers with '{ResultColumns.ListSeparator}' between them");
    }

    public InvalidDataException Wrong(string column, string expected)
    {
        string text = Text(column);
        const string IfDate = ". If a spreadsheet made it a date, import the file there with every column as text";
        string hint = LooksLikeDate(text) ? IfDate : "";
        return Error($"{column} is '{NumberText.Show(text)}', but must be {expected}{hint}");
    }

    private static bool LooksLikeDate(string text)
    {
        bool mayNameMonth = text.Count(char.IsLetter) is >= 3 and <= 9;
        bool hasParts = text.TrimStart('-').Count("/-.".Contains) >= 2 || text.Contains('/');
        return text.Any(char.IsDigit) && (mayNameMonth || hasParts);
    }

    private static bool TryParse(string text, out decimal exact, out double value)
    {
        text = text.Replace(',', '.').Replace('\u2212', '-');
        value = 0;
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out exact)
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }
}
