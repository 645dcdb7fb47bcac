using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class SimulateCommand : TannerCommand
{
    private readonly CodeFlags codes = new();
    private readonly DecoderFlags decoders = new();
    private readonly ChannelFlags channel = new();
    private readonly RunFlags run = new();
    private readonly Flag shard = new(RunFlags.Group, "--shard", "I/N", "Take only share I of N of the frames, counted from 1, for tanner merge to add up.");
    private readonly Switch mpi = new(RunFlags.Group, "--mpi", "Share the work between the ranks of mpirun or srun. Then --threads is for each rank, and 1 by default.");
    private readonly Flag output = new(OutputGroup, "--out", "FILE", "The results file, in CSV. It is saved as the run goes, and the same command carries on from it.");
    private readonly Flag plot = new(OutputGroup, "--plot", "FILE", "A figure of the BLER (.png, .svg or .pdf), or an .html report.");

    public SimulateCommand()
        : base("simulate", "Measure error-rate curves. Lists in --rate, --n, --mcs and --decoder give a curve for each combination.") =>
        Accept([.. codes.All, codes.ConventionFlag, .. decoders.All, .. channel.All, .. run.All, shard, mpi, output, plot, FormatFlag]);

    public override string[] Examples =>
    [
        "tanner simulate --k 520 --rate 1/2 --plot bler.png",
        "tanner simulate --code NR_2_6_52 --rate 1/3,1/2 --ebn0 0:0.5:2 --out r.csv",
        "tanner simulate --mcs 10 --prbs 10 --harq 0,2,3,1 --esn0 -2:1:8",
    ];

    public override int Run(Given given, Terminal terminal)
    {
        MpiWorld? world = given.Has(mpi) ? MpiWorld.Join() : null;
        if (world?.Rank > 0)
        {
            terminal.Interruptibly(cancellation => new RemoteRank(world).Serve(() => (Experiments(given), run.Threads(given) ?? 1), cancellation));
            return ExitCode.Done;
        }

        using ClusterServer? cluster = world is null ? null : new ClusterServer(world);
        StoppingRule rule = run.Rule(given, given.Text(shard) is string text ? Shard.Parse(text) ?? throw Given.Bad(shard, text, $"I/N with I from 1 to N, such as 1/4, and N at most {Shard.MaxCount}") : null);
        OutputFormat format = Format(given);
        string? figure = FigureFile.Checked(given, plot, orReport: true);
        InputFile.RefuseSame(figure, given.Text(output));
        if (figure is not null || given.Has(output))
        {
            terminal.OutliveClosedPipe();
        }

        Experiment[] experiments = Experiments(given);
        double[]?[] points = Array.ConvertAll(experiments, experiment => channel.Points(given, experiment.Describe()));
        int? threads = run.Threads(given) ?? (world is null ? null : 1);
        using ResultStore store = new(given.Text(output));
        if (decoders.UsesEarlierDefault(given, store, terminal))
        {
            experiments = Array.ConvertAll(experiments, experiment => experiment.UnderEarlierDefault());
            cluster?.UsesEarlierDefault = true;
        }

        using PointRunner runner = new(experiments, threads, cluster);
        List<PointResult> results = [];
        terminal.Resumably(store, cancellation =>
        {
            using LiveTable table = new(store, format, channel.Axis(given), terminal);
            for (int curve = 0; curve < points.Length; curve++)
            {
                results.AddRange(table.Follow(runner.Curves[curve].Curve, () => Sweep.Run(runner, curve, points[curve], rule, table, cancellation)));
            }
        });

        if (rule.UsesDefaultFrameLimit && results.Exists(result => result.Counts.FrameErrors < rule.ErrorTarget))
        {
            HelpText.Wrap("", $"Points with fewer than {rule.ErrorTarget} errors stopped at the default limit on frames. To go deeper, give --max-frames, --max-time or --target-bler.", 0, terminal.Error);
        }

        if (figure is not null)
        {
            FigureFile.Save(figure, results, new FigureOptions { Axis = channel.Axis(given) });
        }

        return ExitCode.Done;
    }

    private Experiment[] Experiments(Given given)
    {
        given.AllowOneOf(channel.Harq, codes.RedundancyVersion);
        DecoderOptions[] chosen = decoders.Choose(given);
        Experiment[] experiments = [.. codes.Choose(given).SelectMany(code => chosen.Select(decoder => channel.Apply(given, code.Experiment) with { Decoder = decoder, Seed = run.Seed(given) }))];
        Require.InRange(experiments.Length, 1, ResultFigures.MaxCurves, "The number of curves");
        return experiments;
    }
}
