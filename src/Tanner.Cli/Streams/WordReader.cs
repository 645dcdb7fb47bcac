namespace Tanner.Cli;

/// <summary>
/// Cuts text into words. White space, commas and semicolons separate them, and # or % starts a comment. It reads no
/// more than it must, as a pipe may be slow.
/// </summary>
/// <param name="text">The input.</param>
/// <param name="hasDecimals">Whether a comma could be a decimal mark.</param>
internal sealed class WordReader(TextReader text, bool hasDecimals)
{
    private const int LookAhead = 4096;
    private const int FieldsToJudge = 64;
    private const int MaxPeeked = 1 << 24;

    private char[] buffer = new char[16 * LookAhead];
    private int start;
    private int end;
    private bool isQuoted;
    private bool? hasDecimalCommas = hasDecimals ? null : false;
    private bool onlyInQuotes;
    private bool isAfterReturn;
    private long lineOfLastWord;
    private string? commaWarning;
    private string? gapWarning;

    public long Line { get; private set; } = 1;

    public IEnumerable<string> Warnings => new[] { commaWarning, gapWarning }.OfType<string>();

    /// <summary>False at the end of the input.</summary>
    public bool SkipToWord()
    {
        (int commas, int semicolons) = (0, 0);
        for (bool inComment = false; Has(0); start++)
        {
            char letter = buffer[start];
            if (letter == '#' && !inComment)
            {
                RefuseSpreadsheetError();
            }

            inComment = (inComment || letter is '#' or '%') && letter is not ('\n' or '\r');
            bool togglesQuotes = letter == '"' && !inComment;
            isQuoted = letter != '\n' && isQuoted != togglesQuotes;
            Line += letter == '\r' || (letter == '\n' && !isAfterReturn) ? 1 : 0;
            isAfterReturn = letter == '\r';
            commas += letter == ',' ? 1 : 0;
            semicolons += letter == ';' ? 1 : 0;
            if (!inComment && !EndsField(letter) && letter != ',')
            {
                NoteWord(Math.Max(commas, semicolons));
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether only the end of the line, or a comment, is left. It does not wait for the next line.</summary>
    public bool IsAtEndOfLine()
    {
        for (int ahead = 0; ahead < LookAhead && Has(ahead); ahead++)
        {
            char letter = buffer[start + ahead];
            if (letter is '\n' or '\r' or '#' or '%')
            {
                break;
            }

            if (!EndsField(letter) && letter != ',')
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The line in hand and those after it, as they are asked for. They stop at a few million characters.
    /// </summary>
    public IEnumerable<string> PeekLines()
    {
        for (int from = 0, ahead = 0; ahead < MaxPeeked; ahead++)
        {
            bool hasMore = Has(ahead);
            if (ahead > from && (!hasMore || buffer[start + ahead] is '\n' or '\r'))
            {
                yield return new string(buffer, start + from, ahead - from);
            }

            if (!hasMore)
            {
                break;
            }

            from = buffer[start + ahead] is '\n' or '\r' ? ahead + 1 : from;
        }
    }

    /// <summary>The word in hand, up to any comma, and the character after it.</summary>
    public (string Word, char Next) PeekField()
    {
        int length = 0;
        while (
            length <= NumberText.MaxLength
            && Has(length)
            && !EndsField(buffer[start + length])
            && buffer[start + length] != ','
        )
        {
            length++;
        }

        return (new string(buffer, start, length), Has(length) ? buffer[start + length] : '\n');
    }

    public void SkipLine()
    {
        while (Has(0) && buffer[start] is not ('\n' or '\r'))
        {
            start++;
        }
    }

    /// <summary>From here on, a comma always separates.</summary>
    public void ForbidDecimalCommas() => hasDecimalCommas = false;

    /// <summary>Takes a 0 or 1 that does not begin a longer number, such as 1.0.</summary>
    public bool TryReadBit(out int bit)
    {
        bit = buffer[start] - '0';
        bool isBit = bit is 0 or 1 && !(Has(1) && buffer[start + 1] is '.' or 'e' or 'E');
        start += isBit ? 1 : 0;
        return isBit;
    }

    /// <summary>It is valid until the next call.</summary>
    public ReadOnlySpan<char> ReadWord()
    {
        int length = 0;
        while (length <= NumberText.MaxLength && Has(length) && ContinuesWord(buffer[start + length]))
        {
            length++;
        }

        start += length;
        return buffer.AsSpan(start - length, length);
    }

    public InvalidDataException Unexpected(ReadOnlySpan<char> word, string rule) =>
        new($"Line {Line} of the input has '{NumberText.Show(word)}', but {rule}.");

    // Round brackets are not skipped here, since a spreadsheet can write -2.5 as (2.5).
    private static bool EndsField(char letter) =>
        (NumberText.IsFiller(letter) && letter is not ('(' or ')')) || letter is ';' or '"' or '#' or '%';

    private static bool CanHaveDecimalComma(ReadOnlySpan<char> word) =>
        !word.Contains('.') && word[0] != ',' && word[^1] != ',' && NumberText.TryParse(word, out _);

    /// <summary>Whether the character so far ahead exists.</summary>
    private bool Has(int ahead)
    {
        while (start + ahead >= end)
        {
            Array.Copy(buffer, start, buffer, 0, start == 0 ? 0 : end - start);
            (start, end) = (0, end - start);
            Array.Resize(ref buffer, end == buffer.Length ? 2 * end : buffer.Length);
            int read = text.Read(buffer, end, Math.Min(LookAhead, buffer.Length - end));
            if (read == 0)
            {
                return false;
            }

            end += read;
        }

        return true;
    }

    /// <summary>An empty cell between two values is how pandas and spreadsheets save a missing one.</summary>
    private void NoteWord(int separatorsBefore)
    {
        if (separatorsBefore > 1 && Line == lineOfLastWord)
        {
            gapWarning ??= $"Line {Line} of the input has an empty cell. It is skipped, so the later values move up.";
        }

        lineOfLastWord = Line;
    }

    private void RefuseSpreadsheetError()
    {
        if (NumberText.SpreadsheetErrorAt(PeekLines().FirstOrDefault()) is string mark)
        {
            throw Unexpected(mark, "that is a spreadsheet's error, not a value");
        }
    }

    private bool ContinuesWord(char letter)
    {
        if (letter != ',')
        {
            return !EndsField(letter);
        }

        hasDecimalCommas ??= FindDecimalCommas();
        return hasDecimalCommas.Value && (isQuoted || !onlyInQuotes);
    }

    /// <summary>
    /// Decided once, at the first comma. Commas are decimal marks if each field, between semicolons, white space or
    /// quotes, reads as a single number with one, as in 1,5;-0,25. A list such as 3,-4,5 or 1.5,2.5 never does.
    /// </summary>
    private bool FindDecimalCommas()
    {
        onlyInQuotes = isQuoted;
        int fields = 0;
        bool sawSemicolon = false;
        for (int field = 0, i = 0; fields < FieldsToJudge && i < LookAhead; i++)
        {
            bool hasMore = Has(i);
            if (hasMore && !EndsField(buffer[start + i]) && i - field <= NumberText.MaxLength)
            {
                continue;
            }

            ReadOnlySpan<char> word = buffer.AsSpan(start + field, i - field);
            if (!word.IsEmpty && !CanHaveDecimalComma(word))
            {
                return false;
            }

            if (!hasMore || onlyInQuotes)
            {
                break;
            }

            fields += word.IsEmpty ? 0 : 1;
            field = i + 1;
            sawSemicolon |= buffer[start + i] == ';';
        }

        if (!sawSemicolon && !onlyInQuotes)
        {
            commaWarning = "The commas in the input were read as decimal marks, so 1,5 is 1.5 and not two values.";
        }

        return true;
    }
}
