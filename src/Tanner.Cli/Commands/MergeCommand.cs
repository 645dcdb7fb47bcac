using System.CommandLine;
using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class MergeCommand : TannerCommand
{
    private readonly Argument<string[]> files = new("RESULTS.csv...")
    {
        Description = "The results files, usually one from each shard.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Flag output = new(
        OutputGroup,
        "--out",
        "FILE",
        "The merged results file. Any results that it holds already are merged too."
    );

    public MergeCommand()
        : base("merge", "Add up results files. No frame is counted twice, and unlike points stay apart.")
    {
        Arguments.Add(files);
        Accept(output, FormatFlag);
    }

    public override string[] Examples => ["tanner merge shard-1.csv shard-2.csv --out all.csv"];

    public override int Run(Given given, Terminal terminal)
    {
        string[] paths = given.Words(files);
        if (paths.Length == 0)
        {
            Require.Fail($"No results file is given. Name some, as in: tanner merge a.csv b.csv --out all.csv");
        }

        (string? merged, OutputFormat format) = ResultsOutput(given, output, "use tanner plot");
        List<string> warnings = [];
        IReadOnlyList<PointResult> sums = ResultsFile.MergeFiles(paths, merged, warnings.Add);
        using ResultPrinter printer = new(format, SnrAxis.Ebn0, terminal);
        foreach (IEnumerable<PointResult> curve in sums.GroupBy(point => point.Curve.Identity))
        {
            PointResult[] points = [.. curve];
            printer.BeginCurve(points[0].Curve);
            Array.ForEach(points, printer.Write);
            printer.EndCurve(points);
        }

        warnings.ForEach(terminal.Warn);
        return ExitCode.Done;
    }
}
