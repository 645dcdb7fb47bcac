using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Tests;

/// <summary>The public entry for each job gives what the command line does.</summary>
public sealed class EntryTests : IDisposable
{
    private static readonly Experiment Small = new(new CodeChoice { K = 100, Rate = "1/2" }.Create());

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ACodeIsChosenByPropertiesOrByText()
    {
        CodeChoice typed = new()
        {
            Mcs = 20,
            McsTable = 2,
            Prbs = 10,
            ScramblingId = 3,
        };
        Assert.Equal(
            typed,
            new CodeChoice().With("mcs", "20").With("--mcs-table", "2").With("prbs", "1e1").With("scrambling_id", "3")
        );
        ChosenCode code = typed.Create();
        Assert.Equal(Modulation.Qam256, code.Modulation);
        Row printed = Tool.Csv($"inspect {code.Options}")[0];
        Assert.All(new CodeProfile(code).ToRow(), cell => Assert.Equal(printed[cell.Key], Cells.Text(cell.Value)));
        Assert.Contains(
            "--prbs is '276'",
            Assert.Throws<ArgumentException>(() => (typed with { Prbs = 276 }).Create()).Message
        );
        Assert.Contains("not an option", Assert.Throws<ArgumentException>(() => typed.With("seed", "1")).Message);
    }

    [Fact]
    public void ACancelledSweepResumesToTheCountsOfAWholeOne()
    {
        StoppingRule rule = new() { FrameErrors = 50, MaxFrames = 20_000 };
        SweepOptions options = new()
        {
            Points = [1, 2, 3],
            StoppingRule = rule,
            ResultsPath = scratch["r.csv"],
        };
        using CancellationTokenSource source = new();
        SweepOptions cancelling = options with { OnPointFinished = _ => source.Cancel() };
        Assert.ThrowsAny<OperationCanceledException>(() => Simulator.Sweep([Small], cancelling, source.Token));
        Assert.InRange(ResultsFile.Read(scratch["r.csv"]).Count, 1, 2);

        List<string> notices = [];
        List<SweepProgress> progress = [];
        IReadOnlyList<PointResult> resumed = Sweep(options with { OnNotice = notices.Add, OnProgress = progress.Add });
        Assert.Contains(notices, notice => notice.StartsWith("Carrying on", StringComparison.Ordinal));
        Assert.Equal(1, progress[^1].Fraction);
        List<Row> whole = Tool.Csv("simulate --k 100 --rate 1/2 --ebn0 1,2,3 --errors 50 --max-frames 20000");
        Assert.Equal(
            whole.Select(row => (row.Count("frames"), row.Count("bit_errors"))),
            resumed.Select(point => (point.Counts.Frames, point.Counts.BitErrors))
        );
        Assert.Equal(whole[0]["command"], resumed[0].ToRow()["command"]);
    }

    [Fact]
    public void ShardsAddUpToTheWhole()
    {
        SweepOptions options = new()
        {
            Points = [1],
            StoppingRule = new() { FrameErrors = 1000, MaxFrames = 1000 },
        };
        IEnumerable<PointResult> shares = Enumerable
            .Range(1, 3)
            .SelectMany(index => Sweep(options with { Shard = new Shard(index, 3) }));
        Assert.Equal(Sweep(options)[0].Counts.BitErrors, Assert.Single(ResultsFile.Merge(shares)).Counts.BitErrors);
        Assert.Throws<ArgumentException>(() => Sweep(options with { Shard = new Shard(4, 3) }));
    }

    [Fact]
    public void AStudyFillsInWhatItsChoiceLeavesOpen()
    {
        StudyOptions options = new()
        {
            Codes = [new() { Code = "NR_2_0_4" }],
            Decoders = [new()],
            FigureFormat = FigureFormat.Svg,
            Sweep = new()
            {
                StoppingRule = new() { FrameErrors = 5, MaxFrames = 200 },
            },
        };
        IReadOnlyList<PointResult> results = Study.Run(scratch.Folder, options, TestContext.Current.CancellationToken);
        Assert.Equal(
            [0.25, 0.333333333, 0.5, 0.6],
            results.Select(result => result.Curve.NominalRate!.Value).Distinct()
        );
        Assert.True(File.Exists(scratch["report.html"]));
    }

    private static IReadOnlyList<PointResult> Sweep(SweepOptions options) =>
        Simulator.Sweep([Small], options, TestContext.Current.CancellationToken);
}
