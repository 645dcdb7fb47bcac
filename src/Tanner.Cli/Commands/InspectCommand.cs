using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class InspectCommand : TannerCommand
{
    private const int MaxBriefRuns = 24;

    private readonly CodeFlags codes = new();
    private readonly DegreeFlags family = new();
    private readonly Flag plot = new(OutputGroup, "--plot", "FILE", "A picture of H: .png, .svg or .pdf.");
    private readonly Flag export = new(
        OutputGroup,
        "--export",
        "FILE",
        "Write H. The name picks the format: .alist, .qc, .txt (shifts, or 0 and 1 if Z = 1), .csv, .mat, .mtx or .npz."
    );
    private readonly Flag exportFormat = new(
        OutputGroup,
        "--export-format",
        "NAME",
        "Or name it: alist, qc, base-matrix, dense, csv, mat, mtx or npz."
    );
    private readonly Switch distance = new(
        OutputGroup,
        "--distance",
        "Search for some seconds for the lightest codewords, on the transmitted bits. What it finds are bounds, not proofs."
    );
    private readonly Flag exit = new(OutputGroup, "--exit", "FILE", "An EXIT chart: .png, .svg or .pdf.");
    private readonly Flag ebn0 = new(
        OutputGroup,
        "--ebn0",
        "DB",
        "The chart's Eb/N0. By default 0.2 dB above the threshold."
    );

    public InspectCommand()
        : base(
            "inspect",
            "Print a code's sizes, degrees, rank, girth and thresholds. Of an NR matrix, it takes the rows and columns that the rate uses. A family has only thresholds."
        )
    {
        Accept([.. codes.All, .. family.All, plot, export, exportFormat, distance, exit, ebn0, FormatFlag]);
    }

    public override string[] Examples =>
        [
            "tanner inspect --code NR_2_6_52 --rate 1/2 --export h.alist",
            "tanner inspect --mcs 10 --prbs 50",
            "tanner inspect --regular 3,6 --exit exit.png --ebn0 1.3",
        ];

    public override int Run(Given given, Terminal terminal)
    {
        OutputFormat format = Format(given);
        string? chart = FigureFlags.PathOf(given, exit);
        given.Refuse("without --exit", chart is null ? [ebn0] : []);
        AtomicFile.CheckOutput(chart, given.Text(plot), given.Text(export), codes.FilePath(given));
        if (given.Options.Family() is DegreeDistribution degrees)
        {
            given.Refuse(
                "to a family, which has no matrix",
                [.. codes.All.Except([codes.Rate]), plot, export, exportFormat, distance]
            );
            Thresholds thresholds = Thresholds.Of(degrees);
            SaveChart(given, () => thresholds, point => ExitChart.Of(degrees, point));
            using RowWriter line = new(format, terminal.Out);
            line.Write(thresholds.ToRow());
            return ExitCode.Done;
        }

        string? figure = FigureFlags.PathOf(given, plot);
        string? exported = given.Text(export);
        MatrixFormat? matrixFormat = given.Choice<MatrixFormat>(exportFormat);
        given.Refuse("without --export", exported is null ? [exportFormat] : []);
        AtomicFile.CheckOutput(figure, codes.FilePath(given));
        AtomicFile.CheckOutput(exported, figure, codes.FilePath(given));
        IReadOnlyList<ChosenCode> chosen = (figure ?? exported ?? chart) is null
            ? given.Options.Codes()
            : [given.Options.OneCode()];
        CodeProfile[] profiles = [.. chosen.Select(code => new CodeProfile(code))];
        foreach (CodeProfile profile in given.Has(distance) ? profiles : [])
        {
            profile.SearchLightCodewords();
        }

        foreach (string warning in exported is null ? [] : profiles[0].Export(exported, matrixFormat))
        {
            terminal.Warn(warning);
        }

        if (figure is not null)
        {
            Figure.OfMatrix(profiles[0].Matrix, chosen[0].Name).Save(figure);
        }

        SaveChart(given, () => profiles[0].Thresholds, point => ExitChart.Of(profiles[0], point));
        using RowWriter rows = new(format, terminal.Out) { OneRowAtATime = true };
        foreach (CodeProfile profile in profiles)
        {
            IReadOnlyDictionary<string, object?> row = profile.ToRow();
            rows.Write(format == OutputFormat.Table ? ForPeople(row) : row);
        }

        return ExitCode.Done;
    }

    /// <summary>Says what an empty cell means, and cuts long lists short.</summary>
    private static OrderedDictionary<string, object?> ForPeople(IReadOnlyDictionary<string, object?> full)
    {
        OrderedDictionary<string, object?> row = new(full);
        row["girth"] ??= "no cycles";
        if (row["min_distance"] is int weight)
        {
            row["min_distance"] = $"at most {weight} (the lightest found, not proven)";
            row["light_codewords"] = $"{row["light_codewords"]} (weight:count; at least so many)";
        }

        foreach (string name in full.Keys.Where(name => name.StartsWith("threshold", StringComparison.Ordinal)))
        {
            row[name] ??= "none";
        }

        foreach (string name in new[] { "message_positions", "punctured_columns", "shortened_columns" })
        {
            string[] runs = Cells.Text(row[name]).Split(' ');
            if (runs.Length > MaxBriefRuns)
            {
                row[name] = $"{string.Join(' ', runs[..MaxBriefRuns])} ... (all of them with --format csv)";
            }
        }

        return row;
    }

    private void SaveChart(Given given, Func<Thresholds> thresholds, Func<double, ExitChart> chartAt)
    {
        const double AboveThresholdDb = 0.2;
        if (given.Text(exit) is not string path)
        {
            return;
        }

        if ((given.Number(ebn0) ?? Cells.Decimals(thresholds().EbN0Db + AboveThresholdDb, 2)) is not double point)
        {
            throw Require.Error($"This code has no threshold to draw the chart near. Give --ebn0.");
        }

        Figure.OfExit(chartAt(point)).Save(path);
    }
}
