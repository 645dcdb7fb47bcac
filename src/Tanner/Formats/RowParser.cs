using System.Globalization;

namespace Tanner;

/// <summary>Reads the integers of one row, whatever separates them.</summary>
internal sealed class RowParser
{
    private readonly List<int> values = [];
    private readonly List<(int, int)> addends = [];
    private long number;

    /// <summary>Null before the first row. True if that was a run of digits such as 1101.</summary>
    public bool? DigitsRunTogether { get; private set; }

    public static bool IsSeparator(char letter) =>
        NumberText.IsFiller(letter) || letter is ',' or ';' or '"' or '\'' or '|';

    public static string[] Words(string line)
    {
        string spaced = new([.. line.Select(letter => IsSeparator(letter) ? ' ' : letter)]);
        return spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>The rows of a line such as [1 0] [0 1] or {{1, 0}, {0, 1}}; but SciPy's "(0, 1) 1" is one.</summary>
    public static IEnumerable<string> Bracketed(string line)
    {
        int start = 0;
        for (int i = 0; i < line.Length; i++)
        {
            if (line[i] is ']' or '}' || (line[i] == ')' && line.AsSpan(i + 1).TrimStart(", ") is ['(', ..]))
            {
                yield return line[start..i];
                start = i + 1;
            }
        }

        yield return line[start..];
    }

    /// <summary>Whether it is empty, or one word such as 1101.</summary>
    public static bool IsDigitRun(string text)
    {
        int start = 0;
        int end = text.Length;
        while (start < end && IsSeparator(text[start]))
        {
            start++;
        }

        while (start < end && IsSeparator(text[end - 1]))
        {
            end--;
        }

        return end - start != 1 && !text.AsSpan(start..end).ContainsAnyExcept('0', '1');
    }

    public NumberLine Parse(long line, string row)
    {
        number = line;
        DigitsRunTogether ??= IsDigitRun(row);
        values.Clear();
        addends.Clear();
        (int commas, int indent) = (0, 0);
        for (int i = 0; i < row.Length; )
        {
            int start = i;
            while (i < row.Length && !IsSeparator(row[i]))
            {
                i++;
            }

            if (i == start)
            {
                if (row[i] is '(' or '[' or '{' && values.Count > 0)
                {
                    throw TextLines.Error(line, $"it has a bracket within a row. Write a sum of circulants as 3+17");
                }

                commas += row[i++] is ',' or ';' ? 1 : 0;
                continue;
            }

            if (commas > 1 && values.Count > 0)
            {
                throw EmptyCell(line, values.Count + 1);
            }

            indent = values.Count == 0 && !row.AsSpan(0, start).ContainsAny("[({") ? commas : indent;
            commas = 0;
            ParseWord(row.AsSpan(start..i));
        }

        return new NumberLine(line, [.. values])
        {
            Addends = [.. addends],
            Indent = indent,
            HasCommas = row.AsSpan().ContainsAny(",;\t"),
        };
    }

    public static InvalidDataException EmptyCell(long line, int cell) =>
        TextLines.Error(line, $"cell {cell} is empty. Write 0 in a matrix of ones, or -1 in a matrix of shifts");

    private static bool IsPlain(ReadOnlySpan<char> word, out int value) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out value);

    private void ParseWord(ReadOnlySpan<char> word)
    {
        if (DigitsRunTogether == true)
        {
            ParseDigits(word);
        }
        else if (IsPlain(word, out int plain))
        {
            values.Add(plain);
        }
        else if (NumberText.TryParse(word, out double value) && double.IsInteger(value))
        {
            values.Add(Math.Abs(value) <= int.MaxValue ? (int)value : throw TooLarge(word));
        }
        else if (word is ['-' or '\u2212' or (>= '\u2010' and <= '\u2014')] or "--")
        {
            values.Add(-1);
        }
        else
        {
            ParseSum(word);
        }
    }

    private void ParseDigits(ReadOnlySpan<char> word)
    {
        foreach (char digit in word)
        {
            if (digit is not ('0' or '1'))
            {
                throw TextLines.Error(number, $"it has '{NumberText.Show([digit])}' where 0 or 1 was expected");
            }

            values.Add(digit - '0');
        }
    }

    private void ParseSum(ReadOnlySpan<char> word)
    {
        int column = values.Count;
        foreach (Range term in word.Split('+'))
        {
            if (!IsPlain(word[term], out int shift))
            {
                throw TextLines.Error(number, $"it has '{NumberText.Show(word)}' where a whole number was expected");
            }

            if (values.Count == column)
            {
                values.Add(shift);
            }
            else
            {
                addends.Add((column, shift));
            }
        }
    }

    private InvalidDataException TooLarge(ReadOnlySpan<char> word) =>
        TextLines.Error(
            number,
            $"{NumberText.Show(word)} is far past the limit of {MatrixLimits.MaxSize} rows and columns"
        );
}
