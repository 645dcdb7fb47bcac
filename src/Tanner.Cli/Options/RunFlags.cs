using System.CommandLine;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>The options that say how long a simulation runs, and on what.</summary>
internal sealed class RunFlags
{
    public const string Group = "Run";

    private readonly Flag errors = new(Group, "--errors", "N", "End a point at this many frame errors. Default: 100.");
    private readonly Flag maxFrames = new(Group, "--max-frames", "N", "End a point after this many frames, such as 1e7. By default a few seconds' worth, unless --max-time or --target-bler is given.");
    private readonly Flag maxTime = new(Group, "--max-time", "TIME", "End a point after this long: seconds, or 90s, 10m, 2h, 1d.");
    private readonly Flag targetBler = new(Group, "--target-bler", "BLER", "End a curve at its first point below this.");
    private readonly Flag seed = new(Group, "--seed", "N", "The seed of the messages and the noise. Default: 1.");
    private readonly Flag threads = new(Group, "--threads", "N", "By default, all cores. The counts do not depend on it.");

    public Option[] All => [errors, maxFrames, maxTime, targetBler, seed, threads];

    public long Seed(Given given) => given.Long(seed, 0, Experiment.MaxSeed) ?? 1;

    public int? Threads(Given given) => given.Integer(threads, 1, PointRunner.MaxThreads);

    public StoppingRule Rule(Given given, Shard? shard = null)
    {
        StoppingRule rule = new() { Shard = shard ?? Shard.Whole };
        rule = rule with
        {
            FrameErrors = given.Long(errors, 1, StoppingRule.FrameLimit) ?? rule.FrameErrors,
            MaxFrames = given.Long(maxFrames, 1, StoppingRule.FrameLimit),
            MaxTime = given.Text(maxTime) is string text ? ParseTime(text) : null,
            TargetBler = given.Number(targetBler),
        };
        rule.Validate();
        return rule;
    }

    private TimeSpan ParseTime(string text)
    {
        double? unit = text[^1] switch { 's' => 1, 'm' => 60, 'h' => 3600, 'd' => 86400, _ => null };
        double seconds = double.TryParse(unit is null ? text : text[..^1], System.Globalization.NumberStyles.Float, null, out double value) ? value * (unit ?? 1) : 0;
        return seconds is >= 1e-3 and <= StoppingRule.MaxSeconds ? TimeSpan.FromSeconds(seconds) : throw Given.Bad(maxTime, text, "a time from 0.001 to 1e9 seconds, such as 30, 10m or 2h");
    }
}
