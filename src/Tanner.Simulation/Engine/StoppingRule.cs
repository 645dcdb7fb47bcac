namespace Tanner.Simulation;

/// <summary>
/// When a point ends, and when a sweep does. Apart from <see cref="MaxTime"/>, nothing here depends on timing.
/// </summary>
public sealed record StoppingRule
{
    internal const long FrameLimit = ErrorCounts.MaxFrames;
    internal const double MaxSeconds = 1e9;

    /// <summary>A point ends on the frame that brings this many frame errors; by default 100.</summary>
    public long FrameErrors { get; init; } = 100;

    /// <summary>
    /// A point also ends after this many frames. By default there is no limit if <see cref="MaxTime"/> is set; enough
    /// frames to measure <see cref="TargetBler"/> if that is set; and otherwise a few seconds' worth, judged from the
    /// size of the code.
    /// </summary>
    public long? MaxFrames { get; init; }

    /// <summary>A point also ends after this much time.</summary>
    public TimeSpan? MaxTime { get; init; }

    /// <summary>A sweep ends after its first point with a block error rate below this.</summary>
    public double? TargetBler { get; init; }

    /// <summary>The share of each point that this run takes.</summary>
    internal Shard Shard { get; init; } = Shard.Whole;

    /// <summary>
    /// Shards share the errors out too. But with a given number of frames none may stop before the unsharded run would,
    /// so each keeps the whole target.
    /// </summary>
    internal long ErrorTarget => MaxFrames is null ? (FrameErrors + Shard.Count - 1) / Shard.Count : FrameErrors;

    /// <summary>Whether only the built-in allowance of frames holds a point back.</summary>
    internal bool UsesDefaultFrameLimit => MaxFrames is null && MaxTime is null && TargetBler is null;

    /// <summary>
    /// The frames that a budget of work buys, where a unit is an edge of the default decoder; rounded down to 1, 2 or 5
    /// times a power of ten.
    /// </summary>
    internal static long FramesWithin(double budget, Experiment experiment)
    {
        const double FixedCostOfFrame = 1000;
        double cost = CostOfEdge(experiment.Decoder);
        bool demaps = experiment.Modulation > Modulation.Qpsk || experiment.Channel == ChannelKind.Rayleigh;
        cost *= (demaps ? 2 : 1) * (experiment.UsesHarq ? 20 : 1);
        double frames = budget / ((experiment.EdgesPerFrame * cost) + FixedCostOfFrame);
        return (long)RoundNumbers.Below(Math.Max(100, frames));
    }

    internal long FrameLimitFor(Experiment experiment)
    {
        long frames = (MaxFrames, TargetBler, MaxTime) switch
        {
            (long given, _, _) => given,
            (_, double target, _) => (long)Math.Min(Math.Ceiling(FrameErrors / target), FrameLimit),
            (_, _, not null) => FrameLimit,
            _ => FramesWithin(1.1e10, experiment),
        };
        return Math.Max(1, Shard.ShareOf(frames));
    }

    internal void Validate()
    {
        Require.InRange(FrameErrors, 1, FrameLimit, "The number of errors");
        Require.InRange(MaxFrames ?? FrameLimit, Shard.Count, FrameLimit, "The limit on frames");
        if (MaxTime <= TimeSpan.Zero)
        {
            Require.Fail($"The time limit is {MaxTime.Value.TotalSeconds} s, but must be above 0.");
        }

        if (TargetBler is not (null or (> 0 and < 1)))
        {
            Require.Fail($"The target BLER is {TargetBler}, but must be between 0 and 1, such as 1e-4.");
        }
    }

    private static double CostOfEdge(DecoderOptions decoder)
    {
        double ofRule = decoder switch
        {
            { IsHard: true } or { EffectivePrecision: DecoderPrecision.Int8 } => 1,
            { Algorithm: DecoderAlgorithm.SumProduct or DecoderAlgorithm.MinStar or DecoderAlgorithm.SoftMin } => 10,
            _ => 3,
        };
        double ofSchedule = decoder is { IsHard: false, Schedule: DecoderSchedule.Flooding } ? 2 : 1;
        double ofIterations = decoder.StopEarly ? 1 : Math.Max(1, decoder.MaxIterations / 6.0);
        double ofSearch = decoder.OsdOrder is null ? 1 : 4;
        return ofSearch * ofRule * ofSchedule * ofIterations;
    }
}
