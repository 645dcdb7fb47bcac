namespace Tanner.Cli;

/// <summary>Reads numbers, or bits that may also run together as in 0110. Line breaks mean nothing.</summary>
internal sealed class TextValueReader(TextReader text, bool bits, int? blockLength = null) : BlockReader<float>
{
    private readonly WordReader words = new(text, hasDecimals: !bits);
    private long lastLineWithValue;
    private long linesWithValues;
    private long values;

    public override string? Warning
    {
        get
        {
            long perLine = values / Math.Max(1, linesWithValues);
            bool looksTransposed =
                linesWithValues == blockLength && values > blockLength && values != linesWithValues * blockLength;
            string transposed =
                $"The input has {blockLength} lines of {perLine} values, as if it had a block in each column. "
                + "It was read row by row: if that is wrong, save its transpose.";
            return looksTransposed ? transposed : words.Warning;
        }
    }

    public override int Read(Span<float> block)
    {
        int count = 0;
        while (count < block.Length && words.SkipToWord())
        {
            linesWithValues += words.Line > lastLineWithValue ? 1 : 0;
            lastLineWithValue = words.Line;
            values++;
            block[count++] = bits ? ReadBit() : ReadNumber();
        }

        return count;
    }

    private static string BrokenRule(ReadOnlySpan<char> word)
    {
        if (word.Contains("nan", StringComparison.OrdinalIgnoreCase))
        {
            return "an LLR must be a number. Use 0 for an unknown bit";
        }

        if (word.Contains(','))
        {
            return "commas were decimal marks until here, so it is ambiguous. Save it with decimal points";
        }

        return word.ContainsAnyExceptInRange(' ', '~')
            ? "a number was expected. For a binary file, give --in-format f32, f64 or i8"
            : "a number was expected. Start a title line with #";
    }

    private float ReadBit()
    {
        if (words.TryReadBit(out int bit))
        {
            return bit;
        }

        ReadOnlySpan<char> word = words.ReadWord();
        bool isBit = NumberText.TryParse(word, out double value) && value is 0 or 1;
        return isBit ? (float)value : throw words.Unexpected(word, "a bit must be 0 or 1");
    }

    private float ReadNumber()
    {
        ReadOnlySpan<char> word = words.ReadWord();
        bool isNumber = NumberText.TryParse(word, out double value);
        return isNumber ? (float)value : throw words.Unexpected(word, BrokenRule(word));
    }
}
