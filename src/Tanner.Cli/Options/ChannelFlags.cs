using System.CommandLine;

namespace Tanner.Cli;

/// <summary>The options that choose a channel and its points.</summary>
internal sealed class ChannelFlags
{
    private const string Group = "Channel";

    private readonly Flag channel = new(Group, "--channel", "NAME", "awgn (default), awgn-hard, rayleigh, bsc or bec.");
    private readonly Flag ebn0 = new(
        Group,
        "--ebn0",
        "POINTS",
        "Eb/N0 in dB, as FIRST:STEP:LAST or a list such as 1,1.5,2. With no points, the waterfall is found and followed."
    );
    private readonly Flag esn0 = new(Group, "--esn0", "POINTS", "The same as Es/N0.");
    private readonly Flag p = new(
        Group,
        "--p",
        "POINTS",
        "The flip probability of bsc, or the erasure probability of bec."
    );
    private readonly Flag demapper = new(Group, "--demapper", "NAME", "For QAM: exact (default) or max-log.");

    private readonly Flag harq = new(
        Group,
        "--harq",
        "RVS",
        "Send a frame again until it decodes, with these redundancy versions, such as 0,2,3,1."
    );

    public Option[] All => [channel, ebn0, esn0, p, demapper, harq];
}
