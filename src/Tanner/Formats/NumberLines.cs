using System.Runtime.InteropServices;
using System.Text;

namespace Tanner;

/// <summary>A row of integers, and the line of the file that it stands on.</summary>
internal sealed record NumberLine(long Number, int[] Values)
{
    public InvalidDataException Error(FormattableString problem) =>
        new(FormattableString.Invariant($"line {Number}: {FormattableString.Invariant(problem)}."));
}

/// <summary>
/// Cuts a text into rows of integers, whatever separates them. It passes over comments, empty rows and a title,
/// and understands a matrix pasted from MATLAB or Python.
/// </summary>
internal sealed class NumberLines(TextReader text)
{
    private const int MaxLineLength = 40_000_000;
    private const int MaxTitleLines = 20;

    private static readonly string[] SpreadsheetErrors =
    [
        "#N/A",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NUM!",
        "#NAME?",
        "#NULL!",
    ];

    private readonly Queue<NumberLine> ahead = [];
    private readonly StringBuilder buffer = new();
    private readonly List<int> values = [];
    private long number;
    private int titleLines;
    private (long Line, string[]? Words) lastTitle;
    private bool afterCarriageReturn;

    // Null before the first row. True if that was a run of digits such as 1101.
    private bool? digitsRunTogether;

    public NumberLine? Peek(int skip = 0)
    {
        while (ahead.Count <= skip && ReadLine() is string line)
        {
            Parse(line);
        }

        return ahead.ElementAtOrDefault(skip);
    }

    public NumberLine? Next() => Peek() is null ? null : ahead.Dequeue();

    public NumberLine Next(FormattableString expected) =>
        Next() ?? throw Error($"the file ends here, but {expected} should follow");

    private static bool IsSeparator(char letter) =>
        NumberText.IsFiller(letter) || letter is ',' or ';' or '"' or '\'' or '|';

    private static string[] Words(string line) =>
        new string([.. line.Select(letter => IsSeparator(letter) ? ' ' : letter)]).Split(
            ' ',
            StringSplitOptions.RemoveEmptyEntries
        );

    /// <summary>A title starts with a word, or is mostly words.</summary>
    private static bool IsTitle(string line)
    {
        string[] words = Words(line[..Math.Min(line.Length, 1000)]);
        int numbers = words.Count(word => NumberText.TryParse(word, out _));
        return words.Any(word => char.IsLetter(word[0]) && !NumberText.TryParse(word, out _))
            && (char.IsLetter(words[0][0]) || 2 * numbers <= words.Length);
    }

    /// <summary>As in 1,0;0,0 or 3,9e+01 4,0e+00, where every field is a whole number with one comma.</summary>
    private static bool HasDecimalCommas(string line)
    {
        string[] fields = line.Contains(',')
            ? line.Split([';', '\t', ' ', '"'], StringSplitOptions.RemoveEmptyEntries)
            : [];
        return fields.Length > 1
            && fields.All(field =>
                field.Trim(',').Contains(',') && NumberText.TryParse(field, out double value) && double.IsInteger(value)
            );
    }

    private InvalidDataException Error(FormattableString problem) =>
        new NumberLine(Math.Max(number, 1), []).Error(problem);

    private string? ReadLine()
    {
        buffer.Clear();
        int letter = text.Read();
        letter = letter == '\n' && afterCarriageReturn ? text.Read() : letter;
        number += letter < 0 ? 0 : 1;
        for (; letter is >= 0 and not ('\n' or '\r'); letter = text.Read())
        {
            if (letter < '\t' || buffer.Append((char)letter).Length > MaxLineLength)
            {
                throw letter < '\t'
                    ? Error($"this is not a text file. Save the matrix as text or CSV")
                    : Error($"it is longer than the limit of {MaxLineLength} characters");
            }
        }

        afterCarriageReturn = letter == '\r';
        return letter < 0 && buffer.Length == 0 ? null : buffer.ToString();
    }

    private void Parse(string line)
    {
        if (line.Contains('#') && Array.Find(SpreadsheetErrors, line.Contains) is string spreadsheetError)
        {
            throw Error($"it has '{spreadsheetError}' where a whole number was expected");
        }

        line = line.AsSpan().IndexOfAny('#', '%') is >= 0 and int comment ? line[..comment] : line;
        if (digitsRunTogether is null)
        {
            // Such as "H = [" or "np.array([".
            line =
                line.IndexOf('[') is > 0 and int bracket && line[..bracket].TrimEnd() is [.., '=' or '(']
                    ? line[bracket..]
                    : line;
            if (titleLines < MaxTitleLines && IsTitle(line))
            {
                titleLines++;
                lastTitle = line.Length <= MaxLineLength / 10 ? (number, Words(line)) : default;
                return;
            }
        }

        line = HasDecimalCommas(line) ? line.Replace(',', '.') : line;
        foreach (string bracketed in line.Split(']'))
        {
            // A semicolon ends a row in MATLAB, and a cell in a spreadsheet.
            string[] parts = bracketed.Split(';');
            bool endsRows =
                parts.Length > 1
                && parts.Any(part =>
                    Words(part) is { Length: > 1 }
                    || (digitsRunTogether != false && Words(part) is [{ Length: > 1 } word] && parts.All(IsDigitRun))
                );
            foreach (string row in endsRows ? parts : [bracketed])
            {
                ParseRow(row);
            }
        }
    }

    private static bool IsDigitRun(string part) =>
        Words(part) is [] || (Words(part) is [{ Length: > 1 } word] && !word.AsSpan().ContainsAnyExcept('0', '1'));

    private void ParseRow(string row)
    {
        if (row.All(IsSeparator))
        {
            return;
        }

        digitsRunTogether ??= IsDigitRun(row);
        values.Clear();
        int commas = 0;
        for (int i = 0; i < row.Length; )
        {
            int start = i;
            while (i < row.Length && !IsSeparator(row[i]))
            {
                i++;
            }

            if (i == start)
            {
                commas += row[i++] is ',' or ';' ? 1 : 0;
                continue;
            }

            if (commas > 1 && values.Count > 0)
            {
                throw Error(
                    $"cell {values.Count + 1} is empty. Write 0 in a matrix of ones, or -1 in a matrix of shifts"
                );
            }

            commas = 0;
            ParseWord(row.AsSpan(start..i));
        }

        // A title that is shaped like the first row, and is mostly numbers, is a row with a slip in it.
        if (
            lastTitle.Words?.Length == values.Count
            && lastTitle.Words.Where(word => !NumberText.TryParse(word, out _)).ToArray() is [string slip]
            && values.Count > 2
        )
        {
            throw new NumberLine(lastTitle.Line, []).Error(
                $"it has '{NumberText.Show(slip)}' where a whole number was expected. If it is a title, start it with #"
            );
        }

        lastTitle = default;
        ahead.Enqueue(new NumberLine(number, [.. CollectionsMarshal.AsSpan(values)]));
    }

    private void ParseWord(ReadOnlySpan<char> word)
    {
        if (digitsRunTogether == true)
        {
            foreach (char digit in word)
            {
                values.Add(
                    digit is '0' or '1'
                        ? digit - '0'
                        : throw Error($"it has '{NumberText.Show([digit])}' where 0 or 1 was expected")
                );
            }
        }
        else if (
            int.TryParse(
                word,
                System.Globalization.NumberStyles.None,
                System.Globalization.CultureInfo.InvariantCulture,
                out int plain
            )
        )
        {
            values.Add(plain);
        }
        else
        {
            values.Add(
                NumberText.TryParse(word, out double value) && double.IsInteger(value)
                    ? Math.Abs(value) <= int.MaxValue
                        ? (int)value
                        : throw Error(
                            $"{NumberText.Show(word)} is far past the limit of {MatrixLimits.MaxSize} rows and columns"
                        )
                    : throw Error($"it has '{NumberText.Show(word)}' where a whole number was expected")
            );
        }
    }
}
