using System.Text;
using nietras.SeparatedValues;

namespace Tanner.Simulation;

/// <summary>What a results file is read for. Each purpose asks more of it than the one before.</summary>
internal enum ReadPurpose
{
    Viewing,

    /// <summary>Its counts must be exact.</summary>
    Adding,

    /// <summary>It must also hold nothing that writing it again would lose.</summary>
    Replacing,
}

/// <summary>Finds the table in a results file, however a spreadsheet has saved it, and reads its rows.</summary>
internal static class ResultsReader
{
    private const long MaxBytes = 64 << 20;
    private const string Separators = ",;\t|";

    public static List<PointResult> Read(string path, ReadPurpose purpose) =>
        ReadTable(path, ResultColumns.VersionColumn, purpose == ReadPurpose.Replacing, line => Read(line, purpose));

    /// <summary>Reads any of Tanner's tables.</summary>
    /// <param name="path">The file.</param>
    /// <param name="mark">A column that tells its kind.</param>
    /// <param name="refusesOthers">Whether it may have only the columns of a results file.</param>
    /// <param name="read">Reads a row.</param>
    public static List<T> ReadTable<T>(string path, string mark, bool refusesOthers, Func<CsvRow, T> read)
    {
        ArgumentNullException.ThrowIfNull(path);
        Require.ExistingFile(path);
        try
        {
            return Parse(ReadText(path), mark, refusesOthers, read);
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or NotSupportedException)
        {
            throw new InvalidDataException($"Cannot read '{path}': {error.Message}", error);
        }
    }

    /// <summary>False also for a file that cannot be read, which reading it will then explain.</summary>
    public static bool HasColumn(string path, string column)
    {
        try
        {
            return ReadText(path).Contains(column, StringComparison.OrdinalIgnoreCase);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static string ReadText(string path)
    {
        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        CheckSize(stream.CanSeek ? stream.Length : 0);
        using TextReader reader = TextInput.Open(stream);
        StringBuilder text = new();
        char[] block = new char[1 << 16];
        while (reader.Read(block) is > 0 and int read)
        {
            text.Append(block, 0, read);
            CheckSize(text.Length);
        }

        return text.ToString();
    }

    private static void CheckSize(long bytes)
    {
        if (bytes > MaxBytes)
        {
            throw new InvalidDataException($"it is larger than the limit of {MaxBytes >> 20} MB for a results file.");
        }
    }

    private static PointResult Read(CsvRow line, ReadPurpose purpose)
    {
        PointResult result = ResultRows.Read(line);
        if (purpose != ReadPurpose.Viewing && result.Estimate is null)
        {
            CheckExact(line, result);
        }

        return result;
    }

    private static List<T> Parse<T>(string text, string mark, bool refusesOthers, Func<CsvRow, T> read)
    {
        int start = HeaderStart(text, mark);
        int linesAbove = text.AsSpan(0, start).Count('\n');
        using SepReader reader = OpenTable(text[start..]);
        reader.MoveNext();
        string[] header = reader.Current[..].ToStringsArray();
        Dictionary<string, int> columns = IndexOf(header);
        List<T> results = [];
        while (reader.MoveNext())
        {
            string[] cells = reader.Current[..].ToStringsArray();
            if (cells.All(string.IsNullOrWhiteSpace) || cells.SequenceEqual(header))
            {
                continue;
            }

            CsvRow line = new(linesAbove + reader.Current.LineNumberFrom, columns, cells);
            if (!cells.Skip(header.Length).All(string.IsNullOrWhiteSpace))
            {
                throw line.Error($"it has {cells.Length} cells, but the header has {header.Length}");
            }

            results.Add(read(line));
        }

        if (refusesOthers)
        {
            RefuseUnknown(columns.Keys);
        }

        return results;
    }

    /// <summary>
    /// The header is the line that names the column. Above it may be a title, or Excel's "sep=;".
    /// </summary>
    private static int HeaderStart(string text, string column)
    {
        int mark = text.IndexOf(column, StringComparison.OrdinalIgnoreCase);
        if (mark < 0)
        {
            (string kind, string option) =
                column == ResultColumns.VersionColumn ? ("results", "--out") : ("failures", "--failures");
            throw new InvalidDataException(
                $"it is not a Tanner {kind} file, as it has no column '{column}'. Those come from tanner simulate {option}."
            );
        }

        return text.AsSpan(0, mark).LastIndexOfAny('\r', '\n') + 1;
    }

    private static SepReader OpenTable(string table)
    {
        string headerLine = table.Split(['\r', '\n'], 2)[0];
        char separator = Separators.MaxBy(candidate => headerLine.AsSpan().Count(candidate));
        SepReaderOptions options = new(new Sep(separator))
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.Outer,
            DisableColCountCheck = true,
        };
        return options.FromText(table);
    }

    private static Dictionary<string, int> IndexOf(string[] header)
    {
        Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
        foreach ((int index, string name) in header.Index())
        {
            if (!string.IsNullOrWhiteSpace(name) && !columns.TryAdd(name.Trim(), index))
            {
                throw new InvalidDataException($"the column '{name}' appears twice. Remove one.");
            }
        }

        return columns;
    }

    private static void RefuseUnknown(IEnumerable<string> columns)
    {
        IEnumerable<string> known = ResultColumns.All.Select(column => column.Name);
        if (columns.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is string added)
        {
            string shown = NumberText.Show(added);
            throw new InvalidDataException(
                $"saving it again would lose its column '{shown}', which Tanner does not know."
            );
        }
    }

    private static void CheckExact(CsvRow line, PointResult result)
    {
        if (line.RoundedColumn is string column)
        {
            throw line.Error($"a spreadsheet has rounded {column}, so the point can be plotted but not added to");
        }

        ErrorCounts counts = result.Counts;
        Int128 ended = Sum(counts.Solved) + counts.FrameErrors;
        Int128 inShards = Sum(result.FrameSet.Parts.Select(part => part.Frames));
        if (ended != counts.Frames || inShards != counts.Frames)
        {
            throw line.Error(
                "its counts do not add up to its frames, so it was edited, and can be plotted but not added to"
            );
        }

        static Int128 Sum(IEnumerable<long> values) => values.Aggregate(Int128.Zero, (sum, value) => sum + value);
    }
}
