namespace Tanner.Cli;

/// <summary>Reads numbers, or bits that may also run together as in 0110. Line breaks mean nothing.</summary>
internal sealed class TextValueReader(TextReader text, bool bits, int? blockLength = null) : BlockReader<float>
{
    /// <summary>No LLR is written with so many digits, all 0 and 1.</summary>
    private const int LongRun = 12;

    private readonly WordReader words = new(text, hasDecimals: !bits);
    private TableMargins? margins;
    private long lastLineWithValue;
    private long linesWithValues;
    private long values;

    /// <summary>Whether it may have a header and an index.</summary>
    public bool IsTable { get; init; } = true;

    /// <summary>The value that stands for an LLR of 0.</summary>
    public float Offset { get; init; }

    public override IEnumerable<string> Warnings =>
        [.. margins?.Notes ?? [], .. words.Warnings, .. new[] { Transposed() }.OfType<string>()];

    public override int Read(Span<float> block)
    {
        if (IsTable && margins is null && words.SkipToWord())
        {
            margins = new TableMargins(words, bits, blockLength);
            margins.Find();
        }

        int count = 0;
        while (count < block.Length && words.SkipToWord())
        {
            bool startsLine = words.Line > lastLineWithValue;
            linesWithValues += startsLine ? 1 : 0;
            lastLineWithValue = words.Line;
            if (!startsLine || margins?.Skip() != true)
            {
                values++;
                block[count++] = bits ? ReadBit() : ReadNumber() - Offset;
            }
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
            ? "a number was expected. For a binary file, give --in-format f32, f64, i8 or i16"
            : "a number was expected. Start a title line with #";
    }

    private string? Transposed()
    {
        if (linesWithValues != blockLength || values == blockLength || values == linesWithValues * blockLength)
        {
            return null;
        }

        return $"The input has {blockLength} lines of {values / blockLength} values, as if it had a block in each column. "
            + "It was read row by row: if that is wrong, add --blocks-in columns, or save its transpose.";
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
        if (
            word.Length >= Math.Min(blockLength ?? LongRun, LongRun)
            && word.Length > 2
            && !word.ContainsAnyExcept('0', '1')
        )
        {
            throw words.Unexpected(word, "that looks like bits, not an LLR. If so, add --hard");
        }

        bool isNumber = NumberText.TryParse(word, out double value);
        return isNumber ? (float)value : throw words.Unexpected(word, BrokenRule(word));
    }
}
