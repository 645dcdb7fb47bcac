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

/// <summary>Reads and writes results files: CSV with a row for each point, holding its counts and all its settings.</summary>
public static class ResultsFile
{
    internal const long MaxBytes = 64 << 20;

    private const string Separators = ",;\t|";

    /// <summary>Reads a results file, also one that a spreadsheet has saved again.</summary>
    /// <exception cref="InvalidDataException">It is no results file, is damaged, or has a newer format.</exception>
    public static IReadOnlyList<PointResult> Read(string path) => Read(path, ReadPurpose.Viewing);

    /// <summary>Adds up results from separate shards. A frame that several of them hold is counted once.</summary>
    /// <exception cref="InvalidDataException">Two results of a point share some frames but not all, so they cannot be added.</exception>
    public static IReadOnlyList<PointResult> Merge(IEnumerable<PointResult> results) =>
        [.. Curve.Group(results.GroupBy(result => result.Identity).Select(ResultMerger.Merge)).SelectMany(curve => curve.Points)];

    internal static IReadOnlyList<PointResult> Read(string path, ReadPurpose purpose)
    {
        try
        {
            using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using TextReader reader = stream.CanSeek && stream.Length > MaxBytes ? throw TooLarge() : TextInput.Open(stream);
            return Parse(ReadWithinLimit(reader), purpose);
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or NotSupportedException)
        {
            throw new InvalidDataException($"Cannot read '{path}': {error.Message}", error);
        }
    }

    /// <summary>Merges results into a results file, which it creates if need be. If that fails, the old file stays whole.</summary>
    /// <exception cref="InvalidDataException">The file exists, and is no results file that can be added to.</exception>
    /// <exception cref="IOException">It cannot be written, or a run is using it.</exception>
    public static void Save(string path, IEnumerable<PointResult> results)
    {
        ArgumentNullException.ThrowIfNull(path);
        using ResultStore store = new(path);
        store.Merge(results);
        store.Save();
    }

    internal static void Replace(string path, IEnumerable<PointResult> results) => AtomicFile.Write(path, stream =>
    {
        using StreamWriter writer = new(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(CsvText.Header(ResultColumns.All));
        foreach (PointResult result in results)
        {
            writer.WriteLine(CsvText.Line(ResultColumns.All, result));
        }
    });

    private static InvalidDataException TooLarge() => new($"it is larger than the limit of {MaxBytes >> 20} MB for a results file.");

    private static string ReadWithinLimit(TextReader reader)
    {
        StringBuilder text = new();
        char[] block = new char[1 << 16];
        for (int read; (read = reader.Read(block)) > 0;)
        {
            if (text.Append(block, 0, read).Length > MaxBytes)
            {
                throw TooLarge();
            }
        }

        return text.ToString();
    }

    private static List<PointResult> Parse(string text, ReadPurpose purpose)
    {
        // The header is the line that names the version column. Above it may be a title, or Excel's "sep=;".
        int mark = text.IndexOf(ResultColumns.VersionColumn, StringComparison.OrdinalIgnoreCase);
        if (mark < 0)
        {
            throw new InvalidDataException($"it is not a Tanner results file, as it has no column '{ResultColumns.VersionColumn}'. Results files come from tanner simulate --out.");
        }

        int start = text.AsSpan(0, mark).LastIndexOfAny('\r', '\n') + 1;
        int linesAbove = text.AsSpan(0, start).Count('\n');
        string headerLine = text[start..].Split(['\r', '\n'], 2)[0];
        char separator = Separators.MaxBy(candidate => headerLine.AsSpan().Count(candidate));
        SepReaderOptions options = new(new Sep(separator)) { HasHeader = false, Unescape = true, Trim = SepTrim.Outer, DisableColCountCheck = true };
        using SepReader reader = options.FromText(text[start..]);
        Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
        string[]? header = null;
        List<PointResult> results = [];
        foreach (SepReader.Row row in reader)
        {
            string[] cells = row[..].ToStringsArray();
            if (header is null)
            {
                header = cells;
                for (int i = 0; i < cells.Length; i++)
                {
                    if (!columns.TryAdd(cells[i].Trim(), i) && !string.IsNullOrWhiteSpace(cells[i]))
                    {
                        throw new InvalidDataException($"the column '{cells[i]}' appears twice. Remove one.");
                    }
                }
            }
            else if (!cells.All(string.IsNullOrWhiteSpace) && !cells.SequenceEqual(header))
            {
                CsvRow line = new(linesAbove + row.LineNumberFrom, columns, cells);
                results.Add(cells.Skip(header.Length).All(string.IsNullOrWhiteSpace)
                    ? ResultColumns.Read(line)
                    : throw line.Error($"it has {cells.Length} cells, but the header has {header.Length}"));
                if (purpose != ReadPurpose.Viewing)
                {
                    CheckExact(line, results[^1]);
                }
            }
        }

        return purpose == ReadPurpose.Replacing && columns.Keys.Except([.. ResultColumns.All.Select(column => column.Name), ""], columns.Comparer).FirstOrDefault() is string added
            ? throw new InvalidDataException($"saving it again would lose its column '{NumberText.Show(added)}', which Tanner does not know.")
            : results;
    }

    private static void CheckExact(CsvRow line, PointResult result)
    {
        if (line.RoundedColumn is string column)
        {
            throw line.Error($"a spreadsheet has rounded {column}, so the point can be plotted but not added to");
        }

        Int128 frames = result.Counts.Frames;
        if (result.Counts.Solved.Aggregate((Int128)result.Counts.FrameErrors, (sum, count) => sum + count) != frames || result.FrameSet.Parts.Aggregate(Int128.Zero, (sum, part) => sum + part.Frames) != frames)
        {
            throw line.Error("its counts do not add up to its frames, so it was edited, and can be plotted but not added to");
        }
    }
}
