using System.Globalization;

namespace Tanner;

/// <summary>Numbers as programs and word processors spell them.</summary>
internal static class NumberText
{
    public const int MaxLength = 400;

    /// <summary>
    /// A spreadsheet's marks for a cell with no value, in the commoner languages. They look like comments.
    /// </summary>
    private static readonly string[] SpreadsheetErrors = (
        "#N/A #DIV/0! #VALUE! #REF! #NUM! #NAME? #NULL! #SPILL! #CALC! #ERROR! #NV #WERT! #BEZUG! #ZAHL! #N/D #N/B "
        + "#VALEUR! #NOMBRE! #VALOR! #VALORE! #\u00A1VALOR! #\u00A1DIV/0! #\u00A1REF! #\u00A1NUM! #NOM?"
    ).Split(' ');

    /// <summary>The spreadsheet's error mark that a text starts with, if any.</summary>
    public static string? SpreadsheetErrorAt(ReadOnlySpan<char> text)
    {
        foreach (string mark in SpreadsheetErrors)
        {
            if (text.StartsWith(mark) && (text.Length == mark.Length || !char.IsLetter(text[mark.Length])))
            {
                return mark;
            }
        }

        return null;
    }

    /// <summary>
    /// Reads exponents, Inf, a typographic minus, and a comma as the decimal mark. NaN is not a number.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        if (text.Length > MaxLength)
        {
            return false;
        }

        Span<char> plain = stackalloc char[text.Length];
        for (int i = 0; i < text.Length; i++)
        {
            plain[i] = text[i] switch
            {
                '\u2212' or (>= '\u2010' and <= '\u2014') => '-',
                ',' => '.',
                char other => other,
            };
        }

        ReadOnlySpan<char> unsigned = plain is ['-' or '+', ..] ? plain[1..] : plain;
        if (unsigned is "\u221E" || unsigned.Equals("inf", StringComparison.OrdinalIgnoreCase))
        {
            value = plain[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && !double.IsNaN(value);
    }

    /// <summary>
    /// What may stand between numbers and means nothing: spaces of every kind, brackets, and stray byte-order marks.
    /// </summary>
    public static bool IsFiller(char letter) =>
        char.IsWhiteSpace(letter)
        || letter is '[' or ']' or '(' or ')' or '{' or '}' or '\uFEFF' or '\u200B' or '\u001A';

    /// <summary>A piece of a file, made fit for an error message.</summary>
    public static string Show(ReadOnlySpan<char> text) =>
        string.Concat(
            text[..Math.Min(text.Length, 24)].ToArray().Select(letter => char.IsControl(letter) ? '?' : letter)
        ) + (text.Length > 24 ? "..." : "");
}
