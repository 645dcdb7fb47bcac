namespace Tanner.Simulation;

/// <summary>How to run some curves. All callbacks come on the thread that called.</summary>
public sealed record SweepOptions
{
    internal const int MaxThreads = PointRunner.MaxThreads;
    internal const int MaxCurves = 64;
    internal const int MaxEffort = 1000;
    internal const int MaxPoints = CurveSweep.MaxPoints;

    /// <summary>
    /// In dB on <see cref="Axis"/>, or p for the BSC and BEC. By default each waterfall is found and followed.
    /// </summary>
    public IReadOnlyList<double>? Points { get; init; }

    /// <summary>By default Eb/N0.</summary>
    public SnrAxis Axis { get; init; }

    /// <summary>When to end a point and a curve.</summary>
    public StoppingRule StoppingRule { get; init; } = new();

    /// <summary>By default, all cores. The counts do not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// A results file. It is saved every two seconds and however the run ends, and a run carries on from what it holds.
    /// </summary>
    public string? ResultsPath { get; init; }

    /// <summary>
    /// For splitting: it runs 8 populations times this, from 1 (the default) to 1000. Four times as many halve the
    /// limits. Of the stopping rule, splitting heeds only <see cref="StoppingRule.TargetBler"/>.
    /// </summary>
    public int Effort { get; init; } = 1;

    /// <summary>A CSV file that gets the kinds of failure at each point, with an example of each.</summary>
    public string? FailuresPath { get; init; }

    /// <summary>The share of the frames to take; by default all.</summary>
    public Shard? Shard { get; init; }

    /// <summary>
    /// For a front whose user named no decoder: if the results file was begun under min-star, which was once the
    /// default, that takes the place of soft-min.
    /// </summary>
    public bool KeepsEarlierDefault { get; init; }

    /// <summary>Called before a curve's first point.</summary>
    public Action<CurveSettings>? OnCurveStarted { get; init; }

    /// <summary>Called about ten times a second, when a point ends, and once more if it is cancelled.</summary>
    public Action<SweepProgress>? OnProgress { get; init; }

    /// <summary>Called when a point has ended.</summary>
    public Action<PointResult>? OnPointFinished { get; init; }

    /// <summary>Called with a curve's points, when they have all ended.</summary>
    public Action<IReadOnlyList<PointResult>>? OnCurveFinished { get; init; }

    /// <summary>Hears what a user should be told, such as that the run carries on from a file.</summary>
    public Action<string>? OnNotice { get; init; }

    internal MpiJob? Mpi { get; init; }

    /// <summary>The rule for this run's share of the frames, checked.</summary>
    internal StoppingRule RuleForShard()
    {
        ArgumentNullException.ThrowIfNull(StoppingRule);
        Shard shard = Shard ?? Simulation.Shard.Whole;
        Require.InRange(shard.Count, 1, Simulation.Shard.MaxCount, "The number of shards");
        Require.InRange(shard.Index, 1, shard.Count, "The shard's index");
        Require.InRange(Effort, 1, MaxEffort, "The effort");
        StoppingRule rule = StoppingRule with { Shard = shard };
        rule.Validate();
        return rule;
    }

    /// <summary>Each shard has populations of its own, as many as a whole run has.</summary>
    internal int[] PopulationNumbers()
    {
        const int PopulationsInEffort = 8;
        Shard shard = Shard ?? Simulation.Shard.Whole;
        return [.. Enumerable.Range(0, PopulationsInEffort * Effort).Select(ordinal => (int)shard.Frame(ordinal))];
    }

    /// <summary>The points as a curve stores them, checked.</summary>
    internal double[]? PointsFor(CurveSettings curve)
    {
        Require.Defined(Axis);
        double shift = Axis == SnrAxis.Esn0 && !curve.TakesProbability ? curve.SymbolGainDb : 0;
        return Points?.Select(point => curve.Channel.Point(point - shift)).ToArray();
    }
}
