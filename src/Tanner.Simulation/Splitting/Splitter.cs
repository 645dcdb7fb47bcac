using System.Diagnostics;
using static System.FormattableString;

namespace Tanner.Simulation;

/// <summary>What splitting is to do for one curve.</summary>
/// <param name="Points">Null to follow the curve.</param>
/// <param name="TargetBler">Where to end, if anywhere.</param>
/// <param name="Numbers">Of the populations to run.</param>
/// <param name="ListsFailures">Whether to say what the failures are made of.</param>
internal sealed record SplittingPlan(
    IReadOnlyList<double>? Points,
    double? TargetBler,
    int[] Numbers,
    bool ListsFailures
);

/// <summary>Estimates the points of one curve, with the populations that its stored results lack.</summary>
internal sealed class Splitter
{
    private const double UsualTarget = 1e-10;

    /// <summary>The scout goes this far past the target, since the mean of all may lie above its own estimate.</summary>
    private const double ScoutingMargin = 1.5;

    /// <summary>The probe is one population on a harder way, so only a large gap to it counts.</summary>
    private const double MissedFactor = 5;

    /// <summary>It errs far more often on the low side.</summary>
    private const double GivingUpFactor = 1000;

    private const int MostInCrew = 8;

    /// <summary>With less to decode, a pass is over sooner than a thread has started.</summary>
    private const int EdgesForThread = 1000;

    private readonly CurveSettings curve;
    private readonly SplittingPlan plan;
    private readonly ResultStore store;
    private readonly NoiseAxis axis;
    private readonly Climber[] climbers;
    private readonly Lazy<double> start;
    private readonly Dictionary<double, FailureTally> failures = [];
    private readonly long began = Stopwatch.GetTimestamp();
    private TimeSpan recorded;

    public Splitter(
        Experiment experiment,
        SplittingPlan plan,
        ResultStore store,
        int threads,
        CancellationToken cancellation
    )
    {
        this.plan = plan;
        this.store = store;
        curve = experiment.Describe();
        axis = new NoiseAxis(curve.Channel);
        LdpcCode code = experiment.SingleBlock("--method splitting");
        int usefulThreads = Math.Max(1, code.Graph.Matrix.Ones / EdgesForThread);
        int crews = Math.Clamp(threads / Math.Min(usefulThreads, MostInCrew), 1, plan.Numbers.Length);
        int crewSize = Math.Min(usefulThreads, threads / crews);
        climbers = [.. Enumerable.Range(0, crews).Select(_ => new Climber(code, curve, crewSize, cancellation))];
        start = new(climbers[0].FindStart);
    }

    /// <summary>Gets the estimate of one population where it now stands, and how far the curve is.</summary>
    public Action<PointResult, Progress>? OnProgress { get; init; }

    /// <summary>A sentence on the floor that the populations missed, if this run found one.</summary>
    public string? MissedFloor { get; private set; }

    /// <summary>What this run's populations saw at a point.</summary>
    public FailureTally FailuresAt(double point) => failures[point] = failures.GetValueOrDefault(point) ?? new();

    /// <summary>From the noisiest point. Those that are beyond reach are left out.</summary>
    public List<PointResult> Run()
    {
        double? target = plan.TargetBler ?? (plan.Points is null ? UsualTarget : null);
        double[]? given = plan.Points?.Distinct().OrderBy(axis.QualityOf).ToArray();
        (double[] points, int count) = target is double bler ? Scout(given, bler) : (given!, given!.Length);
        Complete(points[..count]);

        // The scout can be luckier than the others.
        while (count < points.Length && Stored(points[count - 1])?.Bler >= target)
        {
            Complete(points[..++count]);
        }

        List<PointResult> results = [.. points[..count].Select(Stored).OfType<PointResult>()];
        int last = results.FindIndex(result => result.Bler < target);
        return last < 0 ? results : results[..(last + 1)];
    }

    private PointResult? Stored(double point) => store.Find(curve, point, Shard.Whole);

    /// <summary>Population 0 finds the points and how many are needed, so that all shards take the same.</summary>
    private (double[] Points, int Count) Scout(double[]? given, double target)
    {
        Climber climber = climbers[0];
        double aim = target / ScoutingMargin;
        double end = given is null ? axis.Best : axis.QualityOf(given[^1]);
        climber.OnProgress = ladder => Report(ladder, 0, plan.Numbers.Length, Math.Log(ladder.Bler) / Math.Log(aim));
        Ladder ladder = climber.Begin(0, start.Value, plan.ListsFailures);
        climber.Climb(ladder, end, aim);
        double[] points = given ?? [.. axis.RoundPoints(start.Value, ladder.Quality).Take(CurveSweep.MaxPoints)];
        int aboveAim = points.TakeWhile(point => ladder.At(point)?.Bler >= aim).Count();
        int count = Math.Min(aboveAim + 1, points.Length);
        if (plan.Numbers.Contains(0) && count > 0)
        {
            climber.Climb(ladder, axis.QualityOf(points[count - 1]));
            Rung?[] readings = Array.ConvertAll(points[..count], ladder.At);
            Record([0], [readings], points);
        }

        return (points, count);
    }

    private void Complete(double[] points)
    {
        int[] lacking = Array.FindAll(plan.Numbers, number => !Array.TrueForAll(points, point => Has(point, number)));
        int[][] waves = [.. lacking.Chunk(climbers.Length)];
        foreach ((int done, int[] wave) in waves.Index())
        {
            double end = axis.QualityOf(points[^1]);
            climbers[0].OnProgress = ladder =>
                Report(ladder, done, waves.Length, (ladder.Quality - start.Value) / (end - start.Value));
            Rung?[][] readings = RunWave(wave, points);

            // The probe comes before the last record, so that an interrupted run cannot skip it.
            bool isLast = done == waves.Length - 1;
            Func<double, Doubts>? judge = isLast ? Probe(points, readings[0]) : null;
            Record(wave, readings, points, judge);
        }

        bool Has(double point, int number) =>
            Stored(point)?.Estimate!.Populations.Any(one => one.Number == number) ?? false;
    }

    private Rung?[][] RunWave(int[] numbers, double[] points)
    {
        Rung?[][] readings = new Rung?[numbers.Length][];
        double first = start.Value;
        int caller = Environment.CurrentManagedThreadId;
        int hired = 0;
        Team.Run(numbers.Length, Work);
        return readings;

        void Work()
        {
            // Only the first climber reports, so it must be on the thread that called.
            int place = Environment.CurrentManagedThreadId == caller ? 0 : Interlocked.Increment(ref hired);
            Ladder ladder = climbers[place].Begin(numbers[place], first, plan.ListsFailures);
            climbers[place].Climb(ladder, axis.QualityOf(points[^1]));
            readings[place] = Array.ConvertAll(points, ladder.At);
        }
    }

    /// <summary>Checks the deepest point by another way, and gives what that says of any estimate.</summary>
    private Func<double, Doubts>? Probe(double[] points, Rung?[] readings)
    {
        int last = Array.FindLastIndex(readings, reading => reading is not null);
        if (last < 0)
        {
            return null;
        }

        double earlier = Stored(points[last])?.Bler ?? 0;
        double estimate = Math.Max(readings[last]!.Bler, earlier);
        if (estimate >= Ladder.DeepBler)
        {
            return null;
        }

        if (climbers[0].Probe(points[last], estimate / GivingUpFactor) is not (double floor, FailureTally kinds))
        {
            return bler => bler < Ladder.DeepBler ? Doubts.Unconfirmed : Doubts.None;
        }

        if (floor < estimate * MissedFactor)
        {
            return null;
        }

        MissedFloor = Invariant($"It found about BLER {floor:0e+0} at the deepest point.");
        FailuresAt(points[last]).Add(kinds, floor * plan.Numbers.Length);

        // The floor is at least as high at every noisier point.
        return bler => bler < floor ? Doubts.Missed : Doubts.None;
    }

    private void Record(int[] numbers, Rung?[][] readings, double[] points, Func<double, Doubts>? judge = null)
    {
        TimeSpan elapsed = Stopwatch.GetElapsedTime(began);
        double seconds = (elapsed - recorded).TotalSeconds / readings.Sum(row => row.Length);
        recorded = elapsed;
        foreach ((int number, Rung?[] rungs) in numbers.Zip(readings))
        {
            foreach ((double point, Rung? rung) in points.Zip(rungs))
            {
                if (rung is not null)
                {
                    Store(ResultOf(number, point, rung, seconds), point, judge);
                    FailuresAt(point).Add(rung.Failures, rung.Bler);
                }
            }
        }

        store.TrySave();
    }

    /// <summary>Pools one population with those before it.</summary>
    private void Store(PointResult own, double point, Func<double, Doubts>? judge)
    {
        PointResult pooled = Stored(point) is PointResult earlier ? ResultMerger.Pool(earlier, own) : own;
        Doubts ofProbe = judge?.Invoke(pooled.Bler) ?? Doubts.None;
        Estimate judged = new(pooled.Estimate!.Populations, pooled.Estimate.Doubts | ofProbe);
        store.Update(new PointResult(curve, point, judged, pooled.Seconds));
    }

    private PointResult ResultOf(int number, double point, Rung rung, double seconds)
    {
        PopulationEstimate own = new(number, Cells.Round(rung.Bler), Cells.Round(rung.Ber));
        return new PointResult(curve, point, new Estimate([own], rung.Doubts), seconds);
    }

    private void Report(Ladder ladder, int done, int all, double share)
    {
        double fraction = (done + Math.Clamp(share, 0, 1)) / all;
        double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        double? left = done > 0 ? seconds * (1 - fraction) / fraction : null;
        Rung here = ladder.Last;
        double point = Cells.Round(axis.PointAt(here.Quality), 3);
        OnProgress?.Invoke(ResultOf(0, point, here, 0), new Progress(fraction, left, 0));
    }
}
