using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class SimulateCommand : TannerCommand
{
    private readonly CodeFlags codes = new();
    private readonly DecoderFlags decoders = new();
    private readonly ChannelFlags channel = new();
    private readonly RunFlags run = new();
    private readonly Flag method = new(
        RunFlags.Group,
        "--method",
        "NAME",
        "plain (default), or splitting: estimate rates that are too low to count. With no points it goes to --target-bler, or 1e-10."
    );
    private readonly Flag effort = new(
        RunFlags.Group,
        "--effort",
        "N",
        "For splitting: run 8 times N populations. Four times the effort halves the limits. Default: 1."
    );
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
    private readonly Flag failures = new(
        OutputGroup,
        "--failures",
        "FILE",
        "A CSV file of the kinds of failure at each point: wrong bits, unsatisfied checks, share and an example. plot draws it."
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
            "Measure error-rate curves. Lists in --rate, --n, --mcs, --decoder and --osd give a curve for each combination."
        ) =>
        Accept([
            .. codes.All,
            codes.ConventionFlag,
            .. decoders.All,
            .. channel.All,
            .. run.All,
            method,
            effort,
            shard,
            mpi,
            output,
            failures,
            plot,
            .. figures.All,
            FormatFlag,
        ]);

    public override string[] Examples =>
        [
            "tanner simulate --k 520 --rate 1/2 --plot bler.png",
            "tanner simulate --code NR_2_6_52 --rate 1/3,1/2 --ebn0 0:0.5:2 --out r.csv",
            "tanner simulate --mcs 10 --prbs 10 --harq 0,2,3,1 --esn0 -2:1:8",
            "tanner simulate --code tanner-155 --method splitting --failures floor.csv",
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

        (Experiment[], int) SetUpRank() => ([.. given.Options.Experiments()], given.Options.Threads() ?? 1);
    }

    private void Lead(Given given, Terminal terminal, MpiJob? job)
    {
        (string? resultsPath, OutputFormat format) = ResultsOutput(given, output, "give --plot");
        SweepOptions sweep = Sweep(given, job) with { ResultsPath = resultsPath };
        string? figure = FigureFlags.PathOf(given, plot, orReport: true);
        AtomicFile.CheckOutput(figure, sweep.ResultsPath, sweep.FailuresPath);
        IReadOnlyList<Experiment> experiments = given.Options.Experiments();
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

    private static SweepOptions Sweep(Given given, MpiJob? job)
    {
        SweepOptions sweep = given.Options.Sweep();
        return job is null ? sweep : sweep with { Threads = sweep.Threads ?? 1, Mpi = job };
    }
}
