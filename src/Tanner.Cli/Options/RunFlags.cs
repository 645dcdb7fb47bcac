using System.CommandLine;
using System.Globalization;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>The options that say how long a simulation runs, and on what.</summary>
internal sealed class RunFlags
{
    public const string Group = "Run";

    private readonly Flag errors = new(Group, "--errors", "N", "End a point at this many frame errors. Default: 100.");
    private readonly Flag maxFrames = new(
        Group,
        "--max-frames",
        "N",
        "End a point after this many frames, such as 1e7. By default a few seconds' worth, unless --max-time or --target-bler is given."
    );
    private readonly Flag maxTime = new(
        Group,
        "--max-time",
        "TIME",
        "End a point after this long: seconds, or 90s, 10m, 2h, 1d."
    );
    private readonly Flag targetBler = new(
        Group,
        "--target-bler",
        "BLER",
        "End a curve at its first point below this."
    );
    private readonly Flag seed = new(Group, "--seed", "N", "The seed of the messages and the noise. Default: 1.");
    private readonly Flag threads = new(
        Group,
        "--threads",
        "N",
        "By default, all cores. The counts do not depend on it."
    );

    public Option[] All => [errors, maxFrames, maxTime, targetBler, seed, threads];

    public long Seed(Given given) => given.Long(seed, 0, CurveSettings.MaxSeed) ?? 1;

    public int? Threads(Given given) => given.Integer(threads, 1, SweepOptions.MaxThreads);

    public SweepOptions Sweep(Given given)
    {
        StoppingRule usual = new();
        StoppingRule rule = new()
        {
            FrameErrors = given.Long(errors, 1, StoppingRule.FrameLimit) ?? usual.FrameErrors,
            MaxFrames = given.Long(maxFrames, 1, StoppingRule.FrameLimit),
            MaxTime = MaxTime(given),
            TargetBler = given.Number(targetBler),
        };
        rule.Validate();
        return new SweepOptions { StoppingRule = rule, Threads = Threads(given) };
    }

    private TimeSpan? MaxTime(Given given)
    {
        if (given.Text(maxTime) is not string text)
        {
            return null;
        }

        double? unit = text[^1] switch
        {
            's' => 1,
            'm' => 60,
            'h' => 3600,
            'd' => 86400,
            _ => null,
        };
        string number = unit is null ? text : text[..^1];
        bool isNumber = double.TryParse(number, NumberStyles.Float, null, out double value);
        double seconds = value * (unit ?? 1);
        if (!isNumber || seconds is not (>= 1e-3 and <= StoppingRule.MaxSeconds))
        {
            throw given.Bad(maxTime, "a time from 0.001 to 1e9 seconds, such as 30, 10m or 2h");
        }

        return TimeSpan.FromSeconds(seconds);
    }
}
