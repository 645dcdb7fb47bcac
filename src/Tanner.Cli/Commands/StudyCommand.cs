using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class StudyCommand : TannerCommand
{
    private readonly CodeFlags codes = new(Convention.Course);
    private readonly DecoderFlags decoders = new();
    private readonly RunFlags run = new();
    private readonly Flag output = new(OutputGroup, "--out", "FOLDER", "Gets results.csv, report.html and figures/. Default: study.");
    private readonly Flag figureFormat = new(OutputGroup, "--figure-format", "NAME", "png (default), svg or pdf.");

    public StudyCommand()
        : base("study", "Compare hard and soft decoding, and write a report. By default: NR_2_6_52 and NR_1_5_352 at four rates each; majority, bit-flip, flooding float normalized-min-sum and soft-min; the course convention; 100 errors or at least 1000 frames a point.") =>
        Accept([.. codes.All, codes.ConventionFlag, .. decoders.All, .. run.All, output, figureFormat]);

    public override string[] Examples => ["tanner study --out study", "tanner study --code NR_2_6_52 --rate 1/2 --convention standard"];

    public override int Run(Given given, Terminal terminal)
    {
        terminal.OutliveClosedPipe();
        StoppingRule rule = run.Rule(given);
        string extension = Names.Of(given.Choice<FigureFormat>(figureFormat) ?? FigureFormat.Png);
        DecoderOptions[] chosenDecoders = decoders.Choose(given, Study.Algorithms, Study.Decoder);
        Experiment[] experiments = [.. codes.ChooseForStudy(given, terminal.Warn).SelectMany(code => chosenDecoders.Select(decoder => code.Experiment with { Decoder = decoder, Seed = run.Seed(given) }))];
        Require.InRange(experiments.Length, 1, ReportOutline.MaxCurves, "The number of curves");
        int? threads = run.Threads(given);
        string folder = given.Text(output) ?? "study";
        string figures = CreateFolder(Path.Join(folder, "figures"));
        string report = Path.Join(folder, "report.html");
        AtomicFile.CheckWritable(report);
        using ResultStore store = new(Path.Join(folder, "results.csv"));
        if (decoders.UsesEarlierDefault(given, store, terminal))
        {
            experiments = Array.ConvertAll(experiments, experiment => experiment.UnderEarlierDefault());
        }

        using PointRunner runner = new(experiments, threads);
        List<PointResult> results = [];
        terminal.Resumably(store, cancellation =>
        {
            using StudyProgress progress = new(store, experiments.Length, terminal);
            for (int curve = 0; curve < experiments.Length; curve++)
            {
                results.AddRange(progress.Follow(() => Study.RunCurve(runner, curve, rule, progress, cancellation)));
            }
        });

        terminal.Error.WriteLine("Drawing the figures.");
        List<ReportSection> sections = ReportOutline.Of(Curve.Group(results), new FigureOptions());
        ReportFigure[] all = [.. sections.SelectMany(section => section.Figures)];
        FigureFile.SaveAll(all.Select(figure => (Path.Join(figures, $"{figure.Name}.{extension}"), figure.Figure)), threads);
        HtmlReport.Save(report, sections, "Hard against soft decoding of LDPC codes", $"tanner study {given.Echo(Options)}".TrimEnd());
        terminal.Error.WriteLine($"Wrote results.csv and {all.Length} figures. Open {report}");
        return ExitCode.Done;
    }

    private static string CreateFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Cannot create the folder '{path}'. Choose another --out, which must not be a file.", error);
        }
    }
}
