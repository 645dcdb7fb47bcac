using System.CommandLine;
using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class MergeCommand : TannerCommand
{
    private readonly Argument<string[]> files = new("RESULTS.csv...") { Description = "The results files, usually one from each shard.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Flag output = new(OutputGroup, "--out", "FILE", "The merged results file. Any results that it holds already are merged too.");

    public MergeCommand()
        : base("merge", "Add up results files. No frame is counted twice, and unlike points stay apart.")
    {
        Arguments.Add(files);
        Accept(output, FormatFlag);
    }

    public override string[] Examples => ["tanner merge shard-1.csv shard-2.csv --out all.csv"];

    public override int Run(Given given, Terminal terminal)
    {
        string[] paths = given.Words(files) is { Length: > 0 } words ? words : throw Require.Error($"No results file is given. Name some, as in: tanner merge a.csv b.csv --out all.csv");
        using ResultPrinter printer = new(Format(given), terminal);
        using ResultStore store = new(given.Text(output));
        store.Merge(paths.SelectMany(path => ResultsFile.Read(InputFile.Existing(path), ReadPurpose.Adding)));
        store.Save();
        foreach (Curve curve in Curve.Group(store.Rows))
        {
            printer.BeginCurve(curve.Settings, SnrAxis.Ebn0);
            foreach (PointResult point in curve.Points)
            {
                printer.Write(point, SnrAxis.Ebn0);
            }

            printer.EndCurve(curve);
        }

        string[] missing = [.. store.Rows.SelectMany(row => row.FrameSet.MissingShards()).Distinct().Select(shard => shard.ToString())];
        terminal.Warn(missing.Length > 0 ? $"Some points have no frames from shard {string.Join(", ", missing.Take(20))}{(missing.Length > 20 ? " and others" : "")}." : null);
        bool seedsDiffer = store.Rows.GroupBy(row => row.Curve.Identity with { Seed = 0 }).Any(alike => alike.DistinctBy(row => row.Curve.Seed).Skip(1).Any());
        terminal.Warn(seedsDiffer ? "Curves with different seeds stay apart. To split one run, keep the seed and use --shard." : null);
        return ExitCode.Done;
    }
}
