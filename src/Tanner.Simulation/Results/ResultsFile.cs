using System.Text;

namespace Tanner.Simulation;

/// <summary>
/// Reads and writes results files: CSV with a row for each point, holding its counts and all its settings.
/// </summary>
public static class ResultsFile
{
    /// <summary>Reads a results file, also one that a spreadsheet has saved again.</summary>
    /// <exception cref="InvalidDataException">It is no results file, is damaged, or has a newer format.</exception>
    public static IReadOnlyList<PointResult> Read(string path) => ResultsReader.Read(path, ReadPurpose.Viewing);

    /// <summary>Adds up results from separate shards. A frame that several of them hold is counted once.</summary>
    /// <exception cref="InvalidDataException">
    /// Two results of a point share some frames but not all, so they cannot be added.
    /// </exception>
    public static IReadOnlyList<PointResult> Merge(IEnumerable<PointResult> results) =>
        Curve.InOrder(Require.Items(results).GroupBy(result => result.Identity).Select(ResultMerger.Merge));

    /// <summary>Adds up results files, as <see cref="Merge"/> does their rows.</summary>
    /// <param name="paths">The files.</param>
    /// <param name="outputPath">
    /// Where to save the sum, if anywhere. Any results that it holds already are merged too.
    /// </param>
    /// <param name="warn">Hears of missing shards, and of curves that only their seeds keep apart.</param>
    /// <exception cref="InvalidDataException">A file is damaged, or its counts cannot be added.</exception>
    public static IReadOnlyList<PointResult> MergeFiles(
        IEnumerable<string> paths,
        string? outputPath = null,
        Action<string>? warn = null
    )
    {
        ArgumentNullException.ThrowIfNull(paths);
        using ResultStore store = new(outputPath);
        store.Merge(paths.SelectMany(path => ResultsReader.Read(path, ReadPurpose.Adding)));
        store.Save();
        IReadOnlyList<PointResult> rows = store.Rows;
        foreach (string warning in ResultMerger.Warnings(rows))
        {
            warn?.Invoke(warning);
        }

        return rows;
    }

    /// <summary>
    /// Merges results into a results file, which it creates if need be. If that fails, the old file stays whole.
    /// </summary>
    /// <exception cref="InvalidDataException">The file exists, and is no results file that can be added to.</exception>
    /// <exception cref="IOException">It cannot be written, or a run is using it.</exception>
    public static void Save(string path, IEnumerable<PointResult> results)
    {
        ArgumentNullException.ThrowIfNull(path);
        using ResultStore store = new(path);
        store.Merge(results);
        store.Save();
    }

    internal static void Replace(string path, IEnumerable<PointResult> results) =>
        AtomicFile.Write(path, stream => Write(stream, results));

    private static void Write(Stream stream, IEnumerable<PointResult> results)
    {
        using StreamWriter writer = new(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(CsvText.Line(ResultColumns.All.Select(column => column.Name)));
        foreach (PointResult result in results)
        {
            writer.WriteLine(CsvText.Line(result.ToRow().Values));
        }
    }
}
