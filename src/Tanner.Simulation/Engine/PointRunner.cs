using System.Diagnostics;

namespace Tanner.Simulation;

/// <summary>Runs points of some experiments, one at a time, on a pool of threads and on any other ranks.</summary>
internal sealed class PointRunner : IDisposable
{
    public const int MaxThreads = 1024;

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    private readonly Dispatcher dispatcher;

    public PointRunner(IEnumerable<Experiment> experiments, int? threads, ICluster? cluster = null)
    {
        int count = threads ?? Math.Min(Environment.ProcessorCount, MaxThreads);
        Require.InRange(count, 1, MaxThreads, "The number of threads");
        Threads = count;
        Curves = [.. experiments.Select(experiment => (experiment, experiment.Describe()))];
        dispatcher = new Dispatcher(count);
        Worker.Start(count, dispatcher, Curves, Worker.ChunkTime(1));
        cluster?.Share(dispatcher, [.. Curves.Select(entry => entry.Curve)]);
    }

    public IReadOnlyList<(Experiment Experiment, CurveSettings Curve)> Curves { get; }

    /// <summary>The first frames that failed in the last call of <see cref="Run"/>.</summary>
    public IReadOnlyList<long> FailedFrames { get; private set; } = [];

    public int Threads { get; }

    /// <summary>Runs a point until the rule ends it.</summary>
    /// <param name="curve">The index of the experiment.</param>
    /// <param name="point">Eb/N0 or p, as <see cref="ChannelExtensions.Point"/> gives it.</param>
    /// <param name="rule">When to stop.</param>
    /// <param name="earlier">What an earlier run counted for this point, to carry on from.</param>
    /// <param name="report">Gets the counts so far about ten times a second, and once more on cancellation.</param>
    /// <param name="cancellation">Ends the point with an exception.</param>
    public PointResult Run(
        int curve,
        double point,
        StoppingRule rule,
        PointResult? earlier,
        Action<PointResult>? report,
        CancellationToken cancellation
    )
    {
        (Experiment experiment, CurveSettings settings) = Curves[curve];
        long start = Stopwatch.GetTimestamp();
        long lastReport = start;
        ErrorCounts countsBefore = earlier?.Counts.Copy() ?? new ErrorCounts(settings);
        long framesBefore = countsBefore.Frames;
        Chunk template = new()
        {
            Curve = curve,
            Point = point,
            Shard = rule.Shard,
        };
        dispatcher.Begin(template, countsBefore, rule.ErrorTarget, rule.FrameLimitFor(experiment));
        try
        {
            while (true)
            {
                (ErrorCounts counts, bool isDone) = dispatcher.Wait(ReportInterval);
                bool didWork = counts.Frames > framesBefore;
                TimeSpan elapsed = Stopwatch.GetElapsedTime(start);
                double seconds = (earlier?.Seconds ?? 0) + (didWork ? elapsed.TotalSeconds : 0);
                PointResult result = new(settings, point, counts, seconds, FrameSet.Of(rule.Shard, counts.Frames));
                if (isDone || (didWork && elapsed >= rule.MaxTime))
                {
                    return result;
                }

                bool cancelled = cancellation.IsCancellationRequested;
                if (counts.Frames > 0 && (cancelled || Stopwatch.GetElapsedTime(lastReport) >= ReportInterval))
                {
                    lastReport = Stopwatch.GetTimestamp();
                    report?.Invoke(result);
                }

                if (cancelled)
                {
                    throw new OperationCanceledException(cancellation);
                }
            }
        }
        finally
        {
            FailedFrames = dispatcher.End();
        }
    }

    public void Dispose() => dispatcher.Close();
}
