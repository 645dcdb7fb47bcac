using System.CommandLine;
using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>The options that choose a channel and its points.</summary>
internal sealed class ChannelFlags
{
    private const string Group = "Channel";

    private readonly Flag channel = new(Group, "--channel", "NAME", "awgn (default), awgn-hard, rayleigh, bsc or bec.");
    private readonly Flag ebn0 = new(Group, "--ebn0", "POINTS", "Eb/N0 in dB, as FIRST:STEP:LAST or a list such as 1,1.5,2. With no points, the waterfall is found and followed.");
    private readonly Flag esn0 = new(Group, "--esn0", "POINTS", "The same as Es/N0.");
    private readonly Flag p = new(Group, "--p", "POINTS", "The flip probability of bsc, or the erasure probability of bec.");
    private readonly Flag demapper = new(Group, "--demapper", "NAME", "For QAM: exact (default) or max-log.");

    public Flag Harq { get; } = new(Group, "--harq", "RVS", "Send a frame again until it decodes, with these redundancy versions, such as 0,2,3,1.");

    public Option[] All => [channel, ebn0, esn0, p, demapper, Harq];

    public SnrAxis Axis(Given given) => given.Has(esn0) ? SnrAxis.Esn0 : SnrAxis.Ebn0;

    public Experiment Apply(Given given, Experiment experiment)
    {
        ChannelKind chosen = given.Choice<ChannelKind>(channel) ?? ChannelKind.Awgn;
        given.AllowOneOf(ebn0, esn0, p);
        given.Refuse($"to --channel {Names.Of(chosen)}, which takes {(chosen.TakesProbability() ? "--p" : "--ebn0 or --esn0")}", chosen.TakesProbability() ? [ebn0, esn0] : [p]);
        return experiment with
        {
            Channel = chosen,
            Demapper = given.Choice<Demapper>(demapper) ?? Demapper.Exact,
            HarqRedundancyVersions = given.List(Harq, (option, text) => (int)Given.ParseInteger(option, text, 0, 3)) ?? [],
        };
    }

    /// <summary>As Eb/N0 or p; null if none are given.</summary>
    public double[]? Points(Given given, CurveSettings curve) =>
        (PointList.Read(given, ebn0) ?? PointList.Read(given, esn0) ?? PointList.Read(given, p))?.Select(point => curve.Channel.Point(point - (given.Has(esn0) ? curve.SymbolGainDb : 0))).ToArray();
}
