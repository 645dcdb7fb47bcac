namespace Tanner;

/// <summary>
/// Reads numbers, or bits that may also run together as in 0110. White space, commas and semicolons separate values,
/// line breaks mean nothing, and # or % starts a comment.
/// </summary>
internal sealed class TextValueReader(TextReader text, bool bits, int blockLength = 0) : ValueReader
{
    private const int LookAhead = 4096;

    private readonly char[] buffer = new char[16 * LookAhead];
    private int start;
    private int end;
    private long line = 1;
    private long lastLineWithValue;
    private long linesWithValues;
    private long values;
    private bool isQuoted;
    private bool? hasDecimalCommas;
    private bool onlyInQuotes;
    private string? warning;

    public override string? Warning => linesWithValues == blockLength && values > blockLength && values != (long)blockLength * blockLength
        ? $"The input has {blockLength} lines of {values / blockLength} values, as if it had a block in each column. It was read row by row: if that is wrong, save its transpose."
        : warning;

    /// <summary>For a short text of unknown length.</summary>
    public float[] ReadAll(int atMost)
    {
        float[] all = new float[atMost];
        return all[..Read(all)];
    }

    protected override int Read(Span<float> block)
    {
        int count = 0;
        while (count < block.Length && SkipToValue())
        {
            linesWithValues += line > lastLineWithValue ? 1 : 0;
            lastLineWithValue = line;
            values++;
            block[count++] = bits ? ReadBit() : ReadNumber();
        }

        return count;
    }

    // Round brackets are not skipped here, since a spreadsheet can write -2.5 as (2.5).
    private static bool EndsField(char letter) => (NumberText.IsFiller(letter) && letter is not ('(' or ')')) || letter is ';' or '"' or '#' or '%';

    /// <summary>Whether the character so far ahead exists. It reads no more than it must, as a pipe may be slow.</summary>
    private bool Has(int ahead)
    {
        while (start + ahead >= end)
        {
            Array.Copy(buffer, start, buffer, 0, end - start);
            (start, end) = (0, end - start);
            int read = text.Read(buffer, end, Math.Min(LookAhead, buffer.Length - end));
            if (read == 0)
            {
                return false;
            }

            end += read;
        }

        return true;
    }

    private bool SkipToValue()
    {
        for (bool inComment = false; Has(0); start++)
        {
            char letter = buffer[start];
            inComment = (inComment || letter is '#' or '%') && letter is not ('\n' or '\r');
            line += letter == '\n' ? 1 : 0;
            isQuoted = letter != '\n' && isQuoted != (letter == '"' && !inComment);
            if (!inComment && !EndsField(letter) && letter != ',')
            {
                return true;
            }
        }

        return false;
    }

    private float ReadBit()
    {
        if (buffer[start] is '0' or '1' && !(Has(1) && buffer[start + 1] is '.' or 'e' or 'E'))
        {
            return buffer[start++] - '0';
        }

        ReadOnlySpan<char> word = ReadWord();
        return NumberText.TryParse(word, out double value) && value is 0 or 1 ? (float)value : throw Unexpected(word, "a bit must be 0 or 1");
    }

    private float ReadNumber()
    {
        ReadOnlySpan<char> word = ReadWord();
        return NumberText.TryParse(word, out double value) ? (float)value
            : word.Contains("nan", StringComparison.OrdinalIgnoreCase) ? throw Unexpected(word, "an LLR must be a number. Use 0 for an unknown bit")
            : word.Contains(',') ? throw Unexpected(word, "commas were decimal marks until here, so it is ambiguous. Save it with decimal points")
            : word.ContainsAnyExceptInRange(' ', '~') ? throw Unexpected(word, "a number was expected. For a binary file, give --in-format f32, f64 or i8")
            : throw Unexpected(word, "a number was expected. Start a title line with #");
    }

    private ReadOnlySpan<char> ReadWord()
    {
        int length = 0;
        while (length <= NumberText.MaxLength && Has(length) && !EndsField(buffer[start + length]) && (buffer[start + length] != ',' || IsDecimalComma()))
        {
            length++;
        }

        start += length;
        return buffer.AsSpan(start - length, length);
    }

    /// <summary>
    /// Decided once, at the first comma. Commas are decimal marks if each field, between semicolons, white space or quotes,
    /// reads as a single number with one, as in 1,5;-0,25. A list such as 3,-4,5 or 1.5,2.5 never does.
    /// </summary>
    private bool IsDecimalComma()
    {
        if (bits || hasDecimalCommas is not null)
        {
            return hasDecimalCommas == true && (isQuoted || !onlyInQuotes);
        }

        hasDecimalCommas = true;
        onlyInQuotes = isQuoted;
        int fields = 0;
        bool sawSemicolon = false;
        for (int field = 0, i = 0; hasDecimalCommas == true && fields < 64 && i < LookAhead; i++)
        {
            bool more = Has(i);
            if (!more || EndsField(buffer[start + i]) || i - field > NumberText.MaxLength)
            {
                ReadOnlySpan<char> word = buffer.AsSpan(start + field, i - field);
                hasDecimalCommas = word.IsEmpty || (!word.Contains('.') && word[0] != ',' && word[^1] != ',' && NumberText.TryParse(word, out _));
                fields += word.IsEmpty ? 0 : 1;
                field = i + 1;
                if (!more || onlyInQuotes)
                {
                    break;
                }

                sawSemicolon |= buffer[start + i] == ';';
            }
        }

        if (hasDecimalCommas == true && !sawSemicolon && !onlyInQuotes)
        {
            warning = "The commas in the input were read as decimal marks, so 1,5 is 1.5 and not two values.";
        }

        return hasDecimalCommas.Value;
    }

    private InvalidDataException Unexpected(ReadOnlySpan<char> word, string rule) => new($"Line {line} of the input has '{NumberText.Show(word)}', but {rule}.");
}
