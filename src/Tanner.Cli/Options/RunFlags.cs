using System.CommandLine;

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
}
