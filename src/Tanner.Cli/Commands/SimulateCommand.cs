using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class SimulateCommand : TannerCommand
{
    private const string ChannelGroup = "Channel";

    private readonly CodeFlags codes = new();
    private readonly DecoderFlags decoders = new();
    private readonly RunFlags run = new();
    private readonly Flag channel = new(ChannelGroup, "--channel", "NAME", "awgn (default), awgn-hard, rayleigh, bsc or bec.");
    private readonly Flag ebn0 = new(ChannelGroup, "--ebn0", "POINTS", "Eb/N0 in dB, as FIRST:STEP:LAST or a list such as 1,1.5,2. With no points, the waterfall is found and followed.");
    private readonly Flag esn0 = new(ChannelGroup, "--esn0", "POINTS", "The same as Es/N0.");
    private readonly Flag p = new(ChannelGroup, "--p", "POINTS", "The flip probability of bsc, or the erasure probability of bec.");
    private readonly Flag demapper = new(ChannelGroup, "--demapper", "NAME", "For QAM: exact (default) or max-log.");
    private readonly Flag harq = new(ChannelGroup, "--harq", "RVS", "Send a frame again until it decodes, with these redundancy versions, such as 0,2,3,1.");
    private readonly Flag output = new(OutputGroup, "--out", "FILE", "The results file, in CSV.");
    private readonly Flag plot = new(OutputGroup, "--plot", "FILE", "A figure of the BLER (.png, .svg or .pdf), or an .html report.");

    public SimulateCommand()
        : base("simulate", "Measure error-rate curves. Lists in --rate and --decoder give a curve for each combination.") =>
        Accept([.. codes.All, codes.ConventionFlag, .. decoders.All, channel, ebn0, esn0, p, demapper, harq, .. run.All, output, plot, FormatFlag]);

    public override string[] Examples =>
    [
        "tanner simulate --k 520 --rate 1/2 --plot bler.png",
        "tanner simulate --code NR_2_6_52 --rate 1/3,1/2 --ebn0 0:0.5:2 --out r.csv",
        "tanner simulate --mcs 10 --prbs 10 --harq 0,2,3,1 --esn0 -2:1:8",
    ];

    public override int Run(Given given, Terminal terminal)
    {
        Channel chosenChannel = given.Choice<Channel>(channel) ?? Channel.Awgn;
        given.AllowOneOf(ebn0, esn0, p);
        given.Refuse($"to --channel {Names.Of(chosenChannel)}, which takes {(chosenChannel.TakesProbability() ? "--p" : "--ebn0 or --esn0")}", chosenChannel.TakesProbability() ? [ebn0, esn0] : [p]);
        double[]? points = PointList.Read(given, ebn0) ?? PointList.Read(given, esn0) ?? PointList.Read(given, p);
        SnrAxis axis = given.Has(esn0) ? SnrAxis.Esn0 : SnrAxis.Ebn0;
        StoppingRule rule = run.Rule(given);
        OutputFormat format = Format(given);
        given.AllowOneOf(harq, codes.RedundancyVersion);
        int[] versions = given.List(harq, (option, text) => (int)Given.ParseInteger(option, text, 0, 3)) ?? [];
        Demapper chosenDemapper = given.Choice<Demapper>(demapper) ?? Demapper.Exact;
        DecoderOptions[] chosenDecoders = decoders.Choose(given);
        Experiment[] experiments =
        [
            .. codes.Choose(given).SelectMany(code => chosenDecoders.Select(decoder =>
                code.Experiment with { Decoder = decoder, Channel = chosenChannel, Demapper = chosenDemapper, Harq = versions, Seed = run.Seed(given) })),
        ];
        Require.InRange(experiments.Length, 1, ResultFigures.MaxCurves, "The number of curves");
        string? figure = FigureFile.Checked(given, plot, orReport: true);
        InputFile.RefuseSame(figure, given.Text(output));

        using PointRunner runner = new(experiments, run.Threads(given));
        double[]?[] pointsOfCurves = [.. runner.Curves.Select(entry => points?.Select(point => chosenChannel.Point(point - (axis == SnrAxis.Esn0 ? entry.Curve.SymbolGainDb : 0))).ToArray())];
        using ResultStore store = new(given.Text(output));
        List<PointResult> results = [];
        terminal.Interruptibly(cancellation =>
        {
            using LiveTable table = new(store, format, axis, terminal);
            for (int curve = 0; curve < experiments.Length; curve++)
            {
                results.AddRange(table.Follow(runner.Curves[curve].Curve, () => Sweep.Run(runner, curve, pointsOfCurves[curve], rule, table, cancellation)));
            }
        });

        if (rule.UsesDefaultFrameLimit && results.Exists(result => result.Counts.FrameErrors < rule.Errors))
        {
            HelpText.Wrap("", $"Points with fewer than {rule.Errors} errors stopped at the default limit on frames. To go deeper, give --max-frames, --max-time or --target-bler.", 0, terminal.Error);
        }

        if (figure is not null)
        {
            FigureFile.Save(figure, results, new FigureOptions { Axis = axis });
        }

        return ExitCode.Done;
    }
}
