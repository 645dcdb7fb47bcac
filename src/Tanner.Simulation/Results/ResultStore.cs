using System.Diagnostics;

namespace Tanner.Simulation;

/// <summary>
/// The results file of a run: the points that it held already and those of this run, saved every few seconds.
/// While the store is open, no other process can open one on the same file.
/// </summary>
internal sealed class ResultStore : IDisposable
{
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(250);

    private readonly string? path;
    private readonly FileStream? lockFile;
    private readonly OrderedDictionary<(CurveSettings Curve, double Point, string Shards), PointResult> rows = [];
    private long lastSave = Stopwatch.GetTimestamp();
    private bool hasChanged;
    private bool isFailing;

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
            Load(path);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw new InvalidDataException(
                $"{error.Message}\nThe file was left as it is. Choose another name for the output.",
                error
            );
        }
    }

    /// <summary>Null if results are kept in memory only.</summary>
    public string? Path => path;

    /// <summary>Hears when a save fails that can be tried again later.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Curve by curve, each from its noisiest point.</summary>
    public IReadOnlyList<PointResult> Rows => Curve.InOrder(rows.Values);

    /// <summary>
    /// The result that a run can carry on from. It is an error if the run would count again frames that another row
    /// holds.
    /// </summary>
    public PointResult? Find(CurveSettings curve, double point, Shard shard)
    {
        if (rows.TryGetValue((curve.Identity, point, shard.ToString()), out PointResult? own))
        {
            return own;
        }

        FrameSet planned = FrameSet.Of(shard, shard.ShareOf(ErrorCounts.MaxFrames));
        IEnumerable<PointResult> ofPoint = rows.Values.Where(row =>
            row.Point == point && row.Curve.Identity == curve.Identity
        );
        if (ofPoint.Any(row => row.FrameSet.CountCommon(planned) > 0))
        {
            throw new InvalidDataException(
                $"'{path}' holds the point {Cells.Text(point)} from another split into shards. "
                    + "Carry on with that split and merge again, or choose another name for the output."
            );
        }

        return null;
    }

    /// <summary>Merges results with those in the store.</summary>
    public void Merge(IEnumerable<PointResult> results)
    {
        IReadOnlyList<PointResult> merged = ResultsFile.Merge([.. rows.Values, .. results]);
        rows.Clear();
        foreach (PointResult row in merged)
        {
            rows.Add(KeyOf(row), row);
        }

        hasChanged = true;
    }

    public void Update(PointResult result)
    {
        if (
            !rows.TryGetValue(KeyOf(result), out PointResult? old)
            || old.Size != result.Size
            || old.Estimate?.Doubts != result.Estimate?.Doubts
        )
        {
            rows[KeyOf(result)] = result;
            hasChanged = true;
        }

        if (Stopwatch.GetElapsedTime(lastSave) >= SaveInterval)
        {
            TrySave();
        }
    }

    /// <summary>A save in the course of a run. On Windows, any reader of the file makes it fail for a moment.</summary>
    public void TrySave()
    {
        if (path is null || AtomicFile.IsDevice(path))
        {
            return;
        }

        try
        {
            Write();
            isFailing = false;
        }
        catch (IOException error)
        {
            if (!isFailing)
            {
                OnWarning?.Invoke($"warning: {error.Message} The run goes on, and keeps trying to save.");
            }

            isFailing = true;
        }

        lastSave = Stopwatch.GetTimestamp();
    }

    /// <summary>The last save, which is tried for a few seconds.</summary>
    public void Save()
    {
        for (long start = Stopwatch.GetTimestamp(); ; Thread.Sleep(RetryInterval))
        {
            try
            {
                Write();
                return;
            }
            catch (IOException) when (Stopwatch.GetElapsedTime(start) < SaveInterval && !AtomicFile.IsDevice(path!)) { }
        }
    }

    public void Dispose() => lockFile?.Dispose();

    private static (CurveSettings, double, string) KeyOf(PointResult row)
    {
        string shards = string.Join(' ', row.FrameSet.Parts.Select(part => part.Shard));
        return (row.Curve.Identity, row.Point, shards);
    }

    private void Write()
    {
        if (hasChanged && path is not null)
        {
            ResultsFile.Replace(path, Rows);
        }

        hasChanged = false;
    }

    private void Load(string file)
    {
        if (new FileInfo(AtomicFile.Target(file)) is not { Exists: true, Length: > 0 })
        {
            return;
        }

        foreach (PointResult row in ResultsReader.Read(file, ReadPurpose.Replacing))
        {
            if (!rows.TryAdd(KeyOf(row), row))
            {
                throw new InvalidDataException(
                    $"'{file}' holds the same point twice. tanner merge can write a copy that does not."
                );
            }
        }
    }

    /// <summary>
    /// The results file is replaced at every save, so the lock is on a neighbour. The system frees it if the process
    /// dies.
    /// </summary>
    private static FileStream Lock(string path)
    {
        try
        {
            string lockPath = AtomicFile.Neighbour(AtomicFile.Target(path), "lock");
            const FileOptions Transient = FileOptions.DeleteOnClose;
            return new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, Transient);
        }
        catch (IOException error)
        {
            throw new IOException(
                $"'{path}' is in use by another run. Wait for it to end, or choose another name for the output.",
                error
            );
        }
    }
}
