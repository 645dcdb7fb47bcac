using System.CommandLine;
using Tanner.Simulation;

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

    public Flag Harq { get; } =
        new(
            Group,
            "--harq",
            "RVS",
            "Send a frame again until it decodes, with these redundancy versions, such as 0,2,3,1."
        );

    public Option[] All => [channel, ebn0, esn0, p, demapper, Harq];

    public SnrAxis Axis(Given given) => given.Has(esn0) ? SnrAxis.Esn0 : SnrAxis.Ebn0;

    public Experiment Apply(Given given, Experiment experiment) =>
        experiment with
        {
            Channel = given.Choice<ChannelKind>(channel) ?? ChannelKind.Awgn,
            Demapper = given.Choice<Demapper>(demapper) ?? Demapper.Exact,
            HarqRedundancyVersions = given.Integers(Harq, 0, 3) ?? [],
        };

    /// <summary>In dB on <see cref="Axis"/>, or p; null if none are given.</summary>
    public double[]? Points(Given given)
    {
        given.AllowOneOf(ebn0, esn0, p);
        ChannelKind chosen = given.Choice<ChannelKind>(channel) ?? ChannelKind.Awgn;
        Flag[] fitting = chosen is ChannelKind.Bsc or ChannelKind.Bec ? [p] : [ebn0, esn0];
        Flag[] others = [.. new[] { ebn0, esn0, p }.Except(fitting)];
        string names = string.Join(" or ", fitting.Select(flag => flag.Name));
        given.Refuse($"to --channel {Names.Of(chosen)}, which takes {names}", others);
        return Array.Find(fitting, given.Has) is Flag used ? PointList.Read(given, used) : null;
    }
}
