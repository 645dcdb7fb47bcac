namespace Tanner.Simulation;

/// <summary>Runs curves in turn, keeps their results file up to date, and tells the caller how it goes.</summary>
internal sealed class StoredRun : ISweepObserver, IDisposable
{
    private readonly SweepOptions options;
    private readonly CancellationToken cancellation;
    private readonly ResultStore store;
    private readonly PointRunner runner;
    private readonly FailuresFile? failures;
    private int curve;
    private bool hasSaidUnknown;

    public StoredRun(Experiment[] experiments, SweepOptions options, CancellationToken cancellation)
    {
        this.options = options;
        this.cancellation = cancellation;
        AtomicFile.CheckOutput(options.FailuresPath, options.ResultsPath);
        failures = options.FailuresPath is null ? null : new FailuresFile(options.FailuresPath);
        store = new ResultStore(options.ResultsPath) { OnWarning = options.OnNotice };
        try
        {
            ICluster? cluster = options.Mpi?.Server;
            if (cluster is not null && options.Threads > Environment.ProcessorCount)
            {
                const string Remedy = "Give mpirun --bind-to none, or srun --cpus-per-task.";
                Notice(
                    $"warning: Rank 0 has {options.Threads} threads, but may use only {Environment.ProcessorCount} of the cores. {Remedy}"
                );
            }

            runner = new PointRunner(Resume(experiments, cluster), options.Threads, cluster);
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>The experiment of the curve in hand.</summary>
    public Experiment Experiment => runner.Curves[curve].Experiment;

    public CurveSettings Settings => runner.Curves[curve].Curve;

    /// <summary>Lets <paramref name="runCurve"/> run the points of each curve in turn.</summary>
    public List<PointResult> RunCurves(Func<List<PointResult>> runCurve)
    {
        List<PointResult> results = [];
        try
        {
            for (curve = 0; curve < runner.Curves.Count; curve++)
            {
                options.OnCurveStarted?.Invoke(Settings);
                List<PointResult> points = runCurve();
                store.TrySave();
                options.OnCurveFinished?.Invoke(points);
                results.AddRange(points);
            }
        }
        finally
        {
            store.Save();
        }

        return results;
    }

    /// <summary>Runs points of the curve in hand, or with none, follows its waterfall.</summary>
    public List<PointResult> RunPoints(IReadOnlyList<double>? points, StoppingRule rule) =>
        Settings.IsEstimated ? Split(points, rule) : CurveSweep.Run(runner, curve, points, rule, this, cancellation);

    public PointResult? Earlier(CurveSettings curve, double point, Shard shard) => store.Find(curve, point, shard);

    public void Progress(PointResult result, Progress progress)
    {
        store.Update(result);
        Report(result, progress);
    }

    public void Notice(string text) => options.OnNotice?.Invoke(text);

    public void Finished(PointResult result, Progress progress)
    {
        Progress(result, progress);
        options.OnPointFinished?.Invoke(result);
        if (failures is not null)
        {
            BlockLink link = (BlockLink)Experiment.CreateLink(Settings);
            if (
                !failures.Save(result, link.Examine(result.Point, runner.FailedFrames, cancellation))
                && result.Bler > 0
            )
            {
                SayFailuresAreUnknown();
            }
        }
    }

    public void Dispose()
    {
        runner.Dispose();
        store.Dispose();
    }

    private void Report(PointResult result, Progress progress) =>
        options.OnProgress?.Invoke(new SweepProgress(result, progress, curve, runner.Curves.Count));

    private void SayFailuresAreUnknown()
    {
        if (!hasSaidUnknown)
        {
            Notice("warning: The failures of stored points were not kept. To list them, use a new results file.");
        }

        hasSaidUnknown = true;
    }

    private List<PointResult> Split(IReadOnlyList<double>? points, StoppingRule rule)
    {
        SplittingPlan plan = new(points, rule.TargetBler, options.PopulationNumbers(), failures is not null);
        Splitter splitter = new(Experiment, plan, store, runner.Threads, cancellation) { OnProgress = Report };
        List<PointResult> results = splitter.Run();
        foreach (PointResult result in results)
        {
            options.OnPointFinished?.Invoke(result);
            if (failures?.Save(result, splitter.FailuresAt(result.Point)) == false)
            {
                SayFailuresAreUnknown();
            }
        }

        foreach (Doubts doubt in results.SelectMany(result => result.Estimate!.EachDoubt).Distinct())
        {
            string? details = doubt == Doubts.Missed ? splitter.MissedFloor : null;
            Notice($"warning: {Estimate.Explain(doubt)} {details}".TrimEnd());
        }

        if (rule.TargetBler is null && results.Count < points?.Distinct().Count())
        {
            Notice($"warning: Points below BLER {Cells.Text(Ladder.LeastBler)}, or with no noise, are left out.");
        }

        return results;
    }

    /// <summary>The experiments as the stored results call for them.</summary>
    private Experiment[] Resume(Experiment[] experiments, ICluster? cluster)
    {
        IReadOnlyList<PointResult> stored = store.Rows;
        if (options.KeepsEarlierDefault && EarlierDefault.Began(stored))
        {
            options.OnNotice?.Invoke(EarlierDefault.Notice(store.Path));
            experiments = Array.ConvertAll(experiments, experiment => experiment.UnderEarlierDefault());
            cluster?.UsesEarlierDefault = true;
        }

        if (stored.Count > 0)
        {
            string points = stored.Count == 1 ? "point" : "points";
            options.OnNotice?.Invoke($"Carrying on from {store.Path}, which holds {stored.Count} {points}.");
        }

        return experiments;
    }
}
