using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class SimulateCommand : TannerCommand
{
    private readonly CodeFlags codes = new();
    private readonly DecoderFlags decoders = new();
    private readonly ChannelFlags channel = new();
    private readonly RunFlags run = new();
    private readonly Flag shard = new(
        RunFlags.Group,
        "--shard",
        "I/N",
        "Take only share I of N of the frames, counted from 1, for tanner merge to add up."
    );
    private readonly Switch mpi = new(
        RunFlags.Group,
        "--mpi",
        "Share the work between the ranks of mpirun or srun. Then --threads is for each rank, and 1 by default."
    );
    private readonly Flag output = new(
        OutputGroup,
        "--out",
        "FILE",
        "The results file, in CSV. It is saved as the run goes, and the same command carries on from it."
    );
    private readonly Flag plot = new(
        OutputGroup,
        "--plot",
        "FILE",
        "A figure of the BLER (.png, .svg or .pdf), or an .html report."
    );
    private readonly FigureFlags figures = new(OutputGroup);

    public SimulateCommand()
        : base(
            "simulate",
            "Measure error-rate curves. Lists in --rate, --n, --mcs and --decoder give a curve for each combination."
        ) =>
        Accept([
            .. codes.All,
            codes.ConventionFlag,
            .. decoders.All,
            .. channel.All,
            .. run.All,
            shard,
            mpi,
            output,
            plot,
            .. figures.All,
            FormatFlag,
        ]);

    public override string[] Examples =>
        [
            "tanner simulate --k 520 --rate 1/2 --plot bler.png",
            "tanner simulate --code NR_2_6_52 --rate 1/3,1/2 --ebn0 0:0.5:2 --out r.csv",
            "tanner simulate --mcs 10 --prbs 10 --harq 0,2,3,1 --esn0 -2:1:8",
        ];

    public override int Run(Given given, Terminal terminal)
    {
        using MpiJob? job = given.Has(mpi) ? new MpiJob() : null;
        if (job is { IsLeader: false })
        {
            terminal.Interruptibly(cancellation => job.Follow(SetUpRank, cancellation));
        }
        else
        {
            Lead(given, terminal, job);
        }

        return ExitCode.Done;

        (Experiment[], int) SetUpRank() => (Experiments(given), run.Threads(given) ?? 1);
    }

    private void Lead(Given given, Terminal terminal, MpiJob? job)
    {
        (string? resultsPath, OutputFormat format) = ResultsOutput(given, output, "give --plot");
        SweepOptions sweep = Sweep(given, job) with { ResultsPath = resultsPath };
        string? figure = FigureFlags.PathOf(given, plot, orReport: true);
        OutputFile.Check(figure, sweep.ResultsPath);
        Experiment[] experiments = Experiments(given);
        FigureOptions look = figures.Options(given, figure, experiments.Select(experiment => experiment.Describe()));
        if (figure is not null || sweep.ResultsPath is not null)
        {
            terminal.OutliveClosedPipe();
        }

        IReadOnlyList<PointResult> results = [];
        terminal.Resumably(sweep.ResultsPath, Simulate);
        if (figure is not null)
        {
            FigureFlags.Save(figure, results, look with { Axis = sweep.Axis });
        }

        void Simulate(CancellationToken cancellation)
        {
            using LiveTable table = new(format, sweep.Axis, terminal);
            results = Simulator.Sweep(experiments, table.Follow(sweep), cancellation);
        }
    }

    private SweepOptions Sweep(Given given, MpiJob? job)
    {
        SweepOptions common = run.Sweep(given);
        return common with
        {
            Points = channel.Points(given),
            Axis = channel.Axis(given),
            Threads = job is null ? common.Threads : common.Threads ?? 1,
            Shard = ReadShard(given),
            KeepsEarlierDefault = !decoders.NamesDecoder(given),
            Mpi = job,
        };
    }

    private Shard? ReadShard(Given given)
    {
        if (given.Text(shard) is not string text)
        {
            return null;
        }

        string rule = $"I/N with I from 1 to N, such as 1/4, and N at most {Shard.MaxCount}";
        return Shard.Parse(text) ?? throw given.Bad(shard, rule);
    }

    private Experiment[] Experiments(Given given)
    {
        given.AllowOneOf(channel.Harq, codes.RedundancyVersion);
        DecoderOptions[] chosenDecoders = decoders.Choose(given);
        long seed = run.Seed(given);
        Experiment[] experiments =
        [
            .. from code in codes.Choose(given)
            from decoder in chosenDecoders
            select channel.Apply(given, new Experiment(code) { Decoder = decoder, Seed = seed }),
        ];
        Require.InRange(experiments.Length, 1, FigureOptions.MaxCurves, "The number of curves");
        return experiments;
    }
}
