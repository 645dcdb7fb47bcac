using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class StudyCommand : TannerCommand
{
    private readonly CodeFlags codes = new(Convention.Course);
    private readonly DecoderFlags decoders = new();
    private readonly RunFlags run = new();
    private readonly Flag output = new(
        OutputGroup,
        "--out",
        "FOLDER",
        "Gets results.csv, report.html and figures/. Default: study."
    );
    private readonly Flag figureFormat = new(OutputGroup, "--figure-format", "NAME", "png (default), svg or pdf.");

    public StudyCommand()
        : base(
            "study",
            "Compare hard and soft decoding, and write a report. By default: NR_2_6_52 and NR_1_5_352 at four rates each; majority, bit-flip, flooding float normalized-min-sum and soft-min; the course convention; 100 errors or at least 1000 frames a point."
        ) => Accept([.. codes.All, codes.ConventionFlag, .. decoders.All, .. run.All, output, figureFormat]);

    public override string[] Examples =>
        ["tanner study --out study", "tanner study --code NR_2_6_52 --rate 1/2 --convention standard"];

    public override string? HintFor(string unknown) =>
        unknown == "--ebn0" ? " The study has a fixed grid; for other points use simulate --convention course." : null;

    public override int Run(Given given, Terminal terminal)
    {
        terminal.OutliveClosedPipe();
        SweepOptions sweep = given.Options.Sweep();
        StudyOptions options = new()
        {
            Codes = codes.ChoicesForStudy(given),
            Decoders = given.Options.Decoders(StudyOptions.UsualAlgorithms, StudyOptions.UsualDecoder),
            Seed = given.Options.Seed(),
            FigureFormat = given.Choice<FigureFormat>(figureFormat) ?? FigureFormat.Png,
            Command = $"tanner study {given.Echo(Options)}".TrimEnd(),
        };
        string folder = given.Text(output) ?? "study";
        terminal.Resumably(Path.Join(folder, Study.ResultsName), RunStudy);
        return ExitCode.Done;

        void RunStudy(CancellationToken cancellation)
        {
            using StudyProgress progress = new(terminal);
            Study.Run(folder, options with { Sweep = progress.Follow(sweep) }, cancellation);
        }
    }
}
