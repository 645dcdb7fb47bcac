using System.CommandLine;
using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class PlotCommand : TannerCommand
{
    private readonly Argument<string[]> files = new("RESULTS.csv...")
    {
        Description = "Results files from simulate, study or merge; or one file from simulate --failures.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Flag output = new(
        OutputGroup,
        "--out",
        "FILE",
        "A figure (.png, .svg or .pdf) or an .html report. By default, the first file's name with .png."
    );
    private readonly Flag kind = new(
        OutputGroup,
        "--kind",
        "NAME",
        "bler (default), ber, success, iterations, limits, gain or throughput."
    );
    private readonly Flag axis = new(OutputGroup, "--x-axis", "NAME", "ebn0 (default) or esn0.");
    private readonly Flag title = new(
        OutputGroup,
        "--title",
        "TEXT",
        "By default, what the curves have in common. 'none' leaves both title lines out."
    );
    private readonly Switch noBounds = new(
        OutputGroup,
        "--no-bounds",
        "Leave out the Shannon limit, the normal approximation and uncoded BPSK."
    );
    private readonly Flag codewords = new(
        OutputGroup,
        "--codewords",
        "W:COUNT,...",
        "Draw the floor that light codewords cause, as inspect --distance lists them."
    );
    private readonly FigureFlags figures = new(OutputGroup);
    private readonly FilterFlags filter = new();

    public PlotCommand()
        : base("plot", "Draw figures from results files.")
    {
        Arguments.Add(files);
        Accept([output, kind, axis, title, noBounds, codewords, .. figures.All, .. filter.All]);
    }

    public override string[] Examples =>
        [
            "tanner plot r.csv --out bler.pdf",
            "tanner plot r.csv --size 3.5x2.6in --title none --label soft --label hard",
            "tanner plot r.csv --kind iterations --rate 1/2 --out iterations.svg",
        ];

    public override int Run(Given given, Terminal terminal)
    {
        string[] paths = given.Words(files);
        if (paths.Length == 0)
        {
            Require.Fail($"No results file is given. Name one, as in: tanner plot r.csv --out bler.png");
        }

        string figure = FigureFlags.PathOf(given, output, orReport: true) ?? Path.ChangeExtension(paths[0], ".png");
        if (paths is [string only] && Figure.HoldsFailures(only))
        {
            given.Refuse("to a file of failures", [.. Options.Except([output])]);
            AtomicFile.CheckOutput(figure, only);
            Figure.OfFailures(only).Save(figure);
        }
        else
        {
            DrawResults(given, paths, figure);
        }

        if (!given.Has(output))
        {
            terminal.Error.WriteLine($"Wrote {figure}");
        }

        return ExitCode.Done;
    }

    private void DrawResults(Given given, string[] paths, string figure)
    {
        PointResult[] all = [.. paths.SelectMany(ResultsFile.Read)];
        AtomicFile.CheckOutput(figure, paths);
        if (FigureFlags.IsReport(figure))
        {
            given.Refuse("to a report, which has every kind", kind, codewords);
        }

        if (all.Length == 0)
        {
            Require.Fail($"'{paths[0]}' holds no points yet.");
        }

        PointResult[] picked = filter.Pick(given, all);
        if (given.Choice<FigureKind>(kind) is not (null or FigureKind.Bler or FigureKind.Limits))
        {
            given.Refuse("to this kind of figure", codewords);
        }

        FigureOptions options = figures.Options(given, figure, picked.Select(result => result.Curve)) with
        {
            Kind = given.Choice<FigureKind>(kind) ?? FigureKind.Bler,
            Axis = given.Choice<SnrAxis>(axis) ?? SnrAxis.Ebn0,
            Title = given.Text(title),
            LightCodewords = given.Options.LightCodewords(),
            ShowBounds = !given.Has(noBounds),
        };
        FigureFlags.Save(figure, picked, options);
    }
}
