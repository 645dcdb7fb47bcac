using System.CommandLine;
using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class PlotCommand : TannerCommand
{
    private const string FilterGroup = "Curves to draw (by default, all)";

    private readonly Argument<string[]> files = new("RESULTS.csv...") { Description = "Results files from simulate, study or merge.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Flag output = new(OutputGroup, "--out", "FILE", "A figure (.png, .svg or .pdf) or an .html report. By default, the first file's name with .png.");
    private readonly Flag kind = new(OutputGroup, "--kind", "NAME", "bler (default), ber, success, iterations, limits, gain or throughput.");
    private readonly Flag axis = new(OutputGroup, "--x-axis", "NAME", "ebn0 (default) or esn0.");
    private readonly Flag title = new(OutputGroup, "--title", "TEXT", "By default, what the curves have in common. 'none' leaves both title lines out.");
    private readonly Switch noBounds = new(OutputGroup, "--no-bounds", "Leave out the Shannon limit, the normal approximation and uncoded BPSK.");
    private readonly Flag code = new(FilterGroup, "--code", "NAMES", "Only these codes.");
    private readonly Flag rate = new(FilterGroup, "--rate", "RATES", "Only these rates.");
    private readonly Flag decoder = new(FilterGroup, "--decoder", "NAMES", "Only these decoders.");
    private readonly Flag iterations = new(FilterGroup, "--iterations", "COUNTS", "Only the curves with these limits on iterations.");
    private readonly Flag channel = new(FilterGroup, "--channel", "NAMES", "Only these channels.");

    public PlotCommand()
        : base("plot", "Draw figures from results files.")
    {
        Arguments.Add(files);
        Accept(output, kind, axis, title, noBounds, code, rate, decoder, iterations, channel);
    }

    public override string[] Examples => ["tanner plot r.csv --out bler.pdf", "tanner plot r.csv --kind iterations --rate 1/2 --out iterations.svg"];

    public override int Run(Given given, Terminal terminal)
    {
        string[] paths = given.Words(files) is { Length: > 0 } words ? words : throw Require.Error($"No results file is given. Name one, as in: tanner plot r.csv --out bler.png");
        string figure = FigureFile.Checked(given, output, orReport: true) ?? Path.ChangeExtension(paths[0], ".png");
        InputFile.RefuseSame(figure, paths);
        if (HtmlReport.IsNamedBy(figure))
        {
            given.Refuse("to a report, which has every kind", kind);
        }

        FigureOptions options = new()
        {
            Kind = given.Choice<FigureKind>(kind) ?? FigureKind.Bler,
            Axis = given.Choice<SnrAxis>(axis) ?? SnrAxis.Ebn0,
            Title = given.Text(title),
            ShowBounds = !given.Has(noBounds),
        };
        PointResult[] all = [.. paths.SelectMany(path => ResultsFile.Read(InputFile.Existing(path))).GroupBy(result => result.Identity).Select(ResultMerger.MergeOrLargest)];
        PointResult[] chosen = Array.FindAll(all, Filter(given).Invoke);
        if (chosen.Length == 0)
        {
            string held = string.Join("; ", all.Select(result => $"{result.Curve.CodeName} at rate {CurveLabels.RateOf(result.Curve)}").Distinct().Take(8));
            throw all.Length == 0 ? Require.Error($"'{paths[0]}' holds no points yet.") : Require.Error($"No curve matches {given.Echo([code, rate, decoder, iterations, channel])}. The results hold {held}.");
        }

        FigureFile.Save(figure, chosen, options);
        if (!given.Has(output))
        {
            terminal.Error.WriteLine($"Wrote {figure}");
        }

        return ExitCode.Done;
    }

    private Func<PointResult, bool> Filter(Given given)
    {
        string[]? codes = given.List(code, (_, text) => new[] { text, Path.GetFileNameWithoutExtension(text) })?.SelectMany(names => names).ToArray();
        Fraction[]? rates = given.List(rate, Given.ParseRate);
        DecoderAlgorithm[]? decoders = given.List(decoder, Given.ParseChoice<DecoderAlgorithm>);
        long[]? limits = given.List(iterations, (option, text) => Given.ParseInteger(option, text, 1, DecoderOptions.IterationLimit));
        ChannelKind[]? channels = given.List(channel, Given.ParseChoice<ChannelKind>);
        return result => (codes?.Contains(result.Curve.CodeName, StringComparer.OrdinalIgnoreCase) ?? true)
            && (rates?.Any(value => Matches(value, result.Curve)) ?? true)
            && (decoders?.Contains(result.Curve.Decoder.Algorithm) ?? true)
            && (limits?.Contains(result.Curve.Decoder.MaxIterations) ?? true)
            && (channels?.Contains(result.Curve.Channel) ?? true);

        // Either the rate that was asked for, or the one that figures print.
        static bool Matches(Fraction rate, CurveSettings curve) => Math.Abs(rate.Value - curve.NoiseRate) <= 5e-4
            || (curve.NominalRate is null && rate.DivideRoundingUp(curve.MessageLength) == curve.TransmittedLength);
    }
}
