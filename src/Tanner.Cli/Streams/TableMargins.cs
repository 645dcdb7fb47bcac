namespace Tanner.Cli;

/// <summary>
/// Notices the header and the index column that pandas, R and spreadsheets put round a table of values.
/// </summary>
internal sealed class TableMargins(WordReader words, bool bits, int? blockLength)
{
    private const int LinesToJudge = 8;

    private static readonly string[] MissingValues = ["NA", "N/A", "NAN", "INF", "NULL", "NONE"];

    private readonly List<string> notes = [];
    private long? firstIndex;
    private long? nextIndex;
    private string? header;

    public IReadOnlyList<string> Notes => notes;

    /// <summary>Whether each line has I and Q.</summary>
    public bool HasSamples { get; init; }

    /// <summary>The names of the columns; empty with no header.</summary>
    public string[] Names => Fields(header ?? "");

    /// <summary>Call on the first word. It looks further ahead only if that could be a margin's.</summary>
    public void Find()
    {
        bool hasHeader = IsTitle() || IsNumberedHeader();
        if (hasHeader)
        {
            SkipHeader();
        }

        if (words.SkipToWord() && FirstCount() is int first && IsIndexed(first, hasHeader))
        {
            notes.Add("The first column of the input only numbers the lines, so it is skipped as an index.");
            nextIndex = firstIndex = first;
        }
    }

    /// <summary>
    /// Call on the first word of each line. It returns whether that was a header or an index, which it has then read.
    /// </summary>
    public bool Skip() => SkipRepeatedHeader() || SkipIndex();

    /// <summary>Commas separate only where nothing else does.</summary>
    private static string[] Fields(string line)
    {
        char[] separators = line.AsSpan().ContainsAny(';', '\t') ? [';', '\t', '"'] : [',', ' ', '"'];
        return line.Split(separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }

    private static bool Counts(IEnumerable<string> fields, int first) =>
        fields.Index().All(field => NumberText.TryParse(field.Item, out double value) && value == first + field.Index);

    private bool SkipIndex()
    {
        if (nextIndex is null)
        {
            return false;
        }

        ReadOnlySpan<char> word = words.ReadWord();
        if (!NumberText.TryParse(word, out double index) || index != nextIndex++)
        {
            throw words.Unexpected(word, "the first column numbered the lines until here");
        }

        return true;
    }

    /// <summary>Tables that were appended to one file each bring their own.</summary>
    private bool SkipRepeatedHeader()
    {
        bool startsAlike = header?.StartsWith(words.PeekField().Word, StringComparison.Ordinal) == true;
        if (!startsAlike || words.PeekLines().First() != header)
        {
            return false;
        }

        words.SkipLine();
        nextIndex = firstIndex;
        return true;
    }

    private void SkipHeader()
    {
        notes.Add($"Line {words.Line} of the input is skipped as a header.");
        header = words.PeekLines().First();
        words.SkipLine();
    }

    private bool IsTitle()
    {
        string word = words.PeekField().Word;
        if (word is not [char letter, ..] || !char.IsLetter(letter) || NumberText.TryParse(word, out _))
        {
            return false;
        }

        string line = words.PeekLines().FirstOrDefault() ?? "";
        string[] fields = Fields(line);
        bool isText = !line.Any(letter => char.IsControl(letter) && letter != '\t');
        int numbers = fields.Count(field => NumberText.TryParse(field, out _));
        return isText
            && !MissingValues.Contains(word.ToUpperInvariant().Split('+', '-')[0])
            && (numbers == 0 || fields.Length - numbers > Math.Max(1, numbers));
    }

    /// <summary>
    /// 0 or 1, if the word in hand is that and a cell of its own. Bits with spaces between them are never cells.
    /// </summary>
    private int? FirstCount()
    {
        (string word, char next) = words.PeekField();
        bool isCell = next is ',' or ';' or '\t' or '"' || (next == ' ' && !bits);
        return
            isCell
            && word is not ['0' or '1', '0' or '1', ..]
            && NumberText.TryParse(word, out double value)
            && value is 0 or 1
            ? (int)value
            : null;
    }

    /// <summary>As in 0,1,2,3. The header of a single column is a lone 0, and shows only beside an index.</summary>
    private bool IsNumberedHeader()
    {
        if (words.PeekField() is ("0", '\n' or '\r'))
        {
            return words.PeekLines().Skip(1).Take(1).Select(Fields).ToArray() is [["0", _]] && !bits;
        }

        if (FirstCount() is not int first)
        {
            return false;
        }

        string[] fields = Fields(words.PeekLines().FirstOrDefault() ?? "");
        if (HasSamples)
        {
            // Among whole numbers it could as well be a sample.
            return fields is ["0", "1"] && words.PeekLines().ElementAtOrDefault(1)?.Contains('.') == true;
        }

        // A few LLRs may count up by chance, but bits cannot.
        return fields.Length >= (bits ? 4 : 8) && Counts(fields, first);
    }

    private bool IsIndexed(int first, bool hasHeader)
    {
        string line = words.PeekLines().FirstOrDefault() ?? "";
        int width = Fields(line).Length;
        bool isOneTooWide = width > 2 && blockLength > 1 && width % blockLength == 1;
        if (width != 2 && !isOneTooWide)
        {
            return false;
        }

        IEnumerable<string> lines = words.PeekLines().Take(isOneTooWide ? 2 : LinesToJudge);
        IEnumerable<string> table = lines.TakeWhile(next => next.TrimStart(',', ';', '\t') != header);
        string[][] rows = [.. table.Select(Fields).Where(row => row.Length > 0)];
        bool isWiderThanHeader = Names.Length == width - 1;
        bool isEnough = rows.Length >= (isOneTooWide || isWiderThanHeader ? 2 : 4) || (hasHeader && isOneTooWide);
        bool isIndexed = isEnough && rows.All(row => row.Length == width) && Counts(rows.Select(row => row[0]), first);
        if (isIndexed && !line.AsSpan().ContainsAny(';', '\t'))
        {
            words.ForbidDecimalCommas();
        }

        return isIndexed;
    }
}
