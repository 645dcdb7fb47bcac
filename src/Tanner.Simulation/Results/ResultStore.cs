using System.Diagnostics;

namespace Tanner.Simulation;

/// <summary>
/// The results file of a run: the points that it held already and those of this run, saved every few seconds.
/// While the store is open, no other process can open one on the same file.
/// </summary>
internal sealed class ResultStore : IDisposable
{
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(2);

    private readonly string? path;
    private readonly FileStream? lockFile;
    private readonly OrderedDictionary<object, PointResult> rows = [];
    private long lastSave = Stopwatch.GetTimestamp();
    private bool hasChanged;

    /// <param name="path">The file, or null to keep results in memory only.</param>
    public ResultStore(string? path)
    {
        this.path = path;
        if (path is null)
        {
            return;
        }

        AtomicFile.CheckWritable(path);
        if (AtomicFile.IsDevice(path))
        {
            return;
        }

        lockFile = Lock(path);
        try
        {
            foreach (PointResult row in new FileInfo(AtomicFile.Target(path)) is { Exists: true, Length: > 0 } ? ResultsFile.Read(path) : [])
            {
                if (!rows.TryAdd(row.Identity, row))
                {
                    throw new InvalidDataException($"'{path}' holds the same point twice. Run tanner merge on it first.");
                }
            }
        }
        catch (InvalidDataException error)
        {
            Dispose();
            throw new InvalidDataException($"{error.Message}\nThe file was left as it is. Choose another name for the output.", error);
        }
    }

    /// <summary>Curve by curve, each from its noisiest point.</summary>
    public IEnumerable<PointResult> Rows => Curve.Group(rows.Values).SelectMany(curve => curve.Points);

    public PointResult? Find(CurveSettings curve, double point) => rows.GetValueOrDefault((curve.Identity, point));

    public void Update(PointResult result)
    {
        if (!rows.TryGetValue(result.Identity, out PointResult? old) || old.Counts.Frames != result.Counts.Frames)
        {
            rows[result.Identity] = result;
            hasChanged = true;
        }

        if (Stopwatch.GetElapsedTime(lastSave) >= SaveInterval && path is not null && !AtomicFile.IsDevice(path))
        {
            Save();
        }
    }

    public void Save()
    {
        if (hasChanged && path is not null)
        {
            ResultsFile.Write(path, Rows);
        }

        hasChanged = false;
        lastSave = Stopwatch.GetTimestamp();
    }

    public void Dispose() => lockFile?.Dispose();

    /// <summary>The results file is replaced at every save, so the lock is on a neighbour. The system frees it if the process dies.</summary>
    private static FileStream Lock(string path)
    {
        try
        {
            return new FileStream(AtomicFile.Neighbour(AtomicFile.Target(path), "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException error)
        {
            throw new IOException($"'{path}' is in use by another run. Wait for it to end, or choose another name for the output.", error);
        }
    }
}
