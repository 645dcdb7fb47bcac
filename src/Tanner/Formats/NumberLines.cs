namespace Tanner;

/// <summary>
/// Cuts a text into rows of integers. It passes over comments, empty rows, a title, and code round a matrix.
/// </summary>
internal sealed class NumberLines(TextReader text, Reading reading)
{
    private const int MaxTitleLines = 20;
    private const string Continuation = "...";

    private readonly IEnumerator<(long Number, string Text)> lines = TextLines.Of(text).GetEnumerator();
    private readonly Queue<NumberLine> ahead = [];
    private readonly RowParser parser = new();
    private readonly MatrixScript script = new(reading);
    private long number = 1;
    private int titleLines;
    private (long Line, string[]? Words) lastTitle;
    private bool isAfterBreak;

    private bool HasRows => parser.DigitsRunTogether is not null;

    public NumberLine? Peek(int skip = 0)
    {
        while (ahead.Count <= skip && ReadLine() is string line)
        {
            Parse(line);
        }

        if (script.IsSeeking)
        {
            string name = NumberText.Show(reading.Options.Variable);
            throw new InvalidDataException($"no line of it starts with '{name} = ['. Leave --variable out.");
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

    /// <summary>As in libldpc's "puncture [2]: 0 1".</summary>
    private static bool ListsUnsentBits(string title) =>
        title.Split([':', '='], 2) is [string key, string value]
        && Array.Exists(["punctur", "shorten"], stem => key.Contains(stem, StringComparison.OrdinalIgnoreCase))
        && value.Any(char.IsAsciiDigit);

    private InvalidDataException Error(FormattableString problem) => TextLines.Error(number, problem);

    /// <summary>Without its comment, and joined to the next if it ends in MATLAB's three dots.</summary>
    private string? ReadLine()
    {
        System.Text.StringBuilder? joined = null;
        while (lines.MoveNext())
        {
            (number, string whole) = lines.Current;
            if (whole.AsSpan().Trim() is "%{" or "#{")
            {
                SkipBlockComment();
            }

            int comment = whole.AsSpan().IndexOfAny('#', '%');
            if (comment >= 0 && NumberText.SpreadsheetErrorAt(whole.AsSpan(comment)) is string mark)
            {
                throw Error($"it has '{mark}' where a whole number was expected");
            }

            string line = comment < 0 ? whole : whole[..comment].TrimEnd();
            line = line.Split("//", 2)[0];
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

    /// <summary>Those of MATLAB and Octave, which may nest.</summary>
    private void SkipBlockComment()
    {
        for (int depth = 1; depth > 0; )
        {
            if (!lines.MoveNext())
            {
                throw Error($"a block comment starts here, and never ends");
            }

            depth += lines.Current.Text.AsSpan().Trim() switch
            {
                "%{" or "#{" => 1,
                "%}" or "#}" => -1,
                _ => 0,
            };
        }
    }

    private void Parse(string line)
    {
        if (script.HasEnded)
        {
            script.PassOver(number, line);
        }
        else if (script.HasBegun)
        {
            ParseRows(script.Inside(number, line));
        }
        else if (HasRows)
        {
            isAfterBreak |= line.All(RowParser.IsSeparator);
            ParseRows(line);
        }
        else if (script.Begins(number, line))
        {
            ParseRows(script.Inside(number, line[line.IndexOf('[')..]));
        }
        else if (!script.IsSeeking)
        {
            // As in C's "int H[2][3] = {{1, 1, 0},".
            line = line.Split('=', 2, StringSplitOptions.TrimEntries) is [_, ['{', ..] braced] ? braced : line;
            ParseRows(SkipsTitle(line) ? "" : line);
        }
    }

    private bool SkipsTitle(string line)
    {
        if (titleLines == MaxTitleLines || !IsTitle(line))
        {
            return false;
        }

        if (ListsUnsentBits(line))
        {
            reading.Warn($"Line {number} is skipped as a title. Give its bits with --puncture or --shorten.");
        }

        titleLines++;
        lastTitle = line.Length <= TextLines.MaxLength / 10 ? (number, RowParser.Words(line)) : default;
        return true;
    }

    private void ParseRows(string line)
    {
        line = HasDecimalCommas(line) ? line.Replace(',', '.') : line;
        foreach (string bracketed in RowParser.Bracketed(line))
        {
            string[] parts = bracketed.Split(';');
            string[] rows = EndsRowsAtSemicolons(parts) ? parts : [bracketed];
            foreach (string row in rows.Where(row => !row.All(RowParser.IsSeparator)))
            {
                NumberLine parsed = Checked(parser.Parse(number, row));
                ahead.Enqueue(isAfterBreak ? parsed with { FollowsBreak = true } : parsed);
                isAfterBreak = false;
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

        int lastNumbers = (words ?? []).Reverse().TakeWhile(word => NumberText.TryParse(word, out _)).Count();
        if (lastNumbers > 3 && lastNumbers == row.Values.Length)
        {
            reading.Warn(
                $"Line {line} is skipped as a title, though it ends like a row. If it is one, remove its words."
            );
        }

        return row;
    }
}
