namespace Tanner;

/// <summary>
/// Cuts a text into rows of integers. It passes over comments, empty rows and a title, and understands a matrix in
/// the code of MATLAB or Python.
/// </summary>
internal sealed class NumberLines(TextReader text, Reading reading)
{
    private const int MaxTitleLines = 20;
    private const string Continuation = "...";

    private readonly IEnumerator<(long Number, string Text)> lines = TextLines.Of(text).GetEnumerator();
    private readonly Queue<NumberLine> ahead = [];
    private readonly RowParser parser = new();
    private string? sought = reading.Options.Variable;
    private long number = 1;
    private int titleLines;
    private (long Line, string[]? Words) lastTitle;
    private bool isAssignment;
    private int openBrackets;

    private bool HasRows => parser.DigitsRunTogether is not null;

    public NumberLine? Peek(int skip = 0)
    {
        while (ahead.Count <= skip && ReadLine() is string line)
        {
            Parse(line);
        }

        if (sought is not null && ahead.Count == 0)
        {
            throw new InvalidDataException(
                $"no line of it starts with '{NumberText.Show(sought)} = ['. Leave --variable out."
            );
        }

        return ahead.ElementAtOrDefault(skip);
    }

    public NumberLine? Next() => Peek() is null ? null : ahead.Dequeue();

    public NumberLine Next(FormattableString expected) =>
        Next() ?? throw Error($"the file ends here, but {expected} should follow");

    public IEnumerable<NumberLine> Rest()
    {
        while (Next() is NumberLine line)
        {
            yield return line;
        }
    }

    /// <summary>A title starts with a word, or is mostly words.</summary>
    private static bool IsTitle(string line)
    {
        string[] words = RowParser.Words(line[..Math.Min(line.Length, 1000)]);
        int numbers = words.Count(word => NumberText.TryParse(word, out _));
        bool hasWord = words.Any(word => char.IsLetter(word[0]) && !NumberText.TryParse(word, out _));
        return hasWord && (char.IsLetter(words[0][0]) || 2 * numbers <= words.Length);
    }

    /// <summary>As in 1,0;0,0 or 3,9e+01 4,0e+00, where every field is a whole number with one comma.</summary>
    private static bool HasDecimalCommas(string line)
    {
        string[] fields = line.Contains(',')
            ? line.Split([';', '\t', ' ', '"'], StringSplitOptions.RemoveEmptyEntries)
            : [];
        return fields.Length > 1 && Array.TrueForAll(fields, IsWhole);

        static bool IsWhole(string field) =>
            field.Trim(',').Contains(',') && NumberText.TryParse(field, out double value) && double.IsInteger(value);
    }

    /// <summary>
    /// The name before the bracket of "H = [" or "H = np.array(["; null if the line is not of that kind.
    /// </summary>
    private static string? AssignedName(string line)
    {
        string before = line[..Math.Max(0, line.IndexOf('['))].TrimEnd();
        return before is [.., '=' or '('] ? before.Split('=')[0].Trim() : null;
    }

    private InvalidDataException Error(FormattableString problem) => TextLines.Error(number, problem);

    /// <summary>Without its comment, and joined to the next if it ends in MATLAB's three dots.</summary>
    private string? ReadLine()
    {
        System.Text.StringBuilder? joined = null;
        while (lines.MoveNext())
        {
            (number, string whole) = lines.Current;
            int comment = whole.AsSpan().IndexOfAny('#', '%');
            if (comment >= 0 && NumberText.SpreadsheetErrorAt(whole.AsSpan(comment)) is string mark)
            {
                throw Error($"it has '{mark}' where a whole number was expected");
            }

            string line = comment < 0 ? whole : whole[..comment].TrimEnd();
            ReadOnlySpan<char> trimmed = line.AsSpan().Trim();
            if (!trimmed.EndsWith(Continuation) || trimmed is Continuation || joined?.Length > TextLines.MaxLength)
            {
                return joined is null ? line : joined.Append(line).ToString();
            }

            joined ??= new();
            joined.Append(trimmed[..^Continuation.Length]).Append(' ');
        }

        return joined?.ToString();
    }

    private void Parse(string line)
    {
        if (isAssignment && openBrackets <= 0)
        {
            PassOverCode(line);
            return;
        }

        if (!HasRows)
        {
            string? name = AssignedName(line);
            if (sought is not null && name != sought)
            {
                return;
            }

            sought = null;
            isAssignment |= name is not null;
            line = name is null ? line : line[line.IndexOf('[')..];
            if (!isAssignment && titleLines < MaxTitleLines && IsTitle(line))
            {
                titleLines++;
                lastTitle = line.Length <= TextLines.MaxLength / 10 ? (number, RowParser.Words(line)) : default;
                return;
            }
        }

        int end = isAssignment ? EndOfMatrix(line) : line.Length;
        ParseRows(line[..end]);
        if (line.AsSpan(end).TrimStart() is ['\'', ..] or ['.', '\'', ..] or [')', '.', 'T', ..])
        {
            reading.Warn(
                $"Line {number} transposes the matrix, but the file's code is not run. Add --transpose for that."
            );
        }
        else
        {
            PassOverCode(line[end..]);
        }
    }

    private int EndOfMatrix(string line)
    {
        for (int i = 0; i < line.Length; i++)
        {
            openBrackets += line[i] == '[' ? 1 : 0;
            if (line[i] == ']' && --openBrackets <= 0)
            {
                return i + 1;
            }
        }

        return line.Length;
    }

    private void PassOverCode(string code)
    {
        if (reading.Options.Variable is not null || code.All(RowParser.IsSeparator))
        {
            return;
        }

        if (AssignedName(code) is not null || !code.Any(char.IsLetter))
        {
            throw Error($"a second matrix starts here. Name one that is written out in numbers with --variable");
        }

        reading.Warn("Only the numbers in brackets are read. The code after them is not run.");
    }

    private void ParseRows(string line)
    {
        line = HasDecimalCommas(line) ? line.Replace(',', '.') : line;
        foreach (string bracketed in line.Split(']'))
        {
            string[] parts = bracketed.Split(';');
            string[] rows = EndsRowsAtSemicolons(parts) ? parts : [bracketed];
            foreach (string row in rows.Where(row => !row.All(RowParser.IsSeparator)))
            {
                ahead.Enqueue(Checked(parser.Parse(number, row)));
            }
        }
    }

    /// <summary>A semicolon ends a row in MATLAB, and a cell in a spreadsheet.</summary>
    private bool EndsRowsAtSemicolons(string[] parts)
    {
        if (parts.Length == 1)
        {
            return false;
        }

        bool areDigitRuns = parser.DigitsRunTogether != false && Array.TrueForAll(parts, RowParser.IsDigitRun);
        return areDigitRuns || Array.Exists(parts, part => RowParser.Words(part).Length > 1);
    }

    /// <summary>A title that is shaped like the first row, and is mostly numbers, is a row with a slip in it.</summary>
    private NumberLine Checked(NumberLine row)
    {
        (long line, string[]? words) = lastTitle;
        lastTitle = default;
        bool isAlike = words?.Length == row.Values.Length && words.Length > 2;
        if (isAlike && Array.FindAll(words!, word => !NumberText.TryParse(word, out _)) is [string slip])
        {
            const string Remedy = "If it is a title, start it with #";
            throw TextLines.Error(
                line,
                $"it has '{NumberText.Show(slip)}' where a whole number was expected. {Remedy}"
            );
        }

        return row;
    }
}
