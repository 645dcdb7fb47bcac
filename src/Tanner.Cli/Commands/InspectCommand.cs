using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class InspectCommand : TannerCommand
{
    private readonly CodeFlags codes = new();
    private readonly Flag regular = new(CodeFlags.Group, "--regular", "DV,DC", "No code, only the thresholds of the regular ensemble with these column and row weights.");
    private readonly Flag plot = new(OutputGroup, "--plot", "FILE", "A picture of H: .png, .svg or .pdf.");
    private readonly Flag export = new(OutputGroup, "--export", "FILE", "Write H. The name picks the format: .alist, .qc, .txt (shifts, or 0 and 1 if Z = 1) or .csv.");
    private readonly Flag exportFormat = new(OutputGroup, "--export-format", "NAME", "Or name it: alist, qc, base-matrix, dense or csv.");

    public InspectCommand()
        : base("inspect", "Print a code's sizes, degrees, rank, girth and thresholds. Of an NR matrix, it takes the rows and columns that the rate uses.") =>
        Accept([.. codes.All, regular, plot, export, exportFormat, FormatFlag]);

    public override string[] Examples => ["tanner inspect --code NR_2_6_52 --rate 1/2 --export h.alist", "tanner inspect --mcs 10 --prbs 50", "tanner inspect --regular 3,6"];

    public override int Run(Given given, Terminal terminal)
    {
        OutputFormat format = Format(given);
        if (given.List(regular, (option, text) => (int)Given.ParseInteger(option, text, 2, Ensemble.MaxDegree)) is int[] weights)
        {
            given.Refuse("to --regular, which has no matrix", [.. codes.All, plot, export, exportFormat]);
            Ensemble ensemble = weights is [int column, int row] ? Ensemble.Regular(column, row) : throw Given.Bad(regular, given.Text(regular)!, "two weights, such as 3,6");
            using RowWriter<Thresholds> line = new([new("rate", _ => Cells.Round(ensemble.Rate)), .. ProfileColumns.Thresholds], format, terminal.Out);
            line.Write(Thresholds.Of(ensemble));
            return ExitCode.Done;
        }

        string? figure = FigureFile.Checked(given, plot);
        string? exported = given.Text(export);
        MatrixFormat? matrixFormat = ExportFormat(given, exported);
        InputFile.RefuseSame(exported, figure, codes.FilePath(given));
        CodeProfile[] profiles = Array.ConvertAll(figure is null && exported is null ? codes.Choose(given) : [codes.ChooseOne(given)], chosen => new CodeProfile(chosen.Code));
        if (exported is not null)
        {
            Export(profiles[0], exported, matrixFormat, terminal);
        }

        if (figure is not null)
        {
            MatrixFigure.Create(profiles[0].Code.Name, profiles[0].Matrix).Save(figure);
        }

        using RowWriter<CodeProfile> rows = new(ProfileColumns.All(brief: format == OutputFormat.Table), format, terminal.Out) { OneRowAtATime = true };
        Array.ForEach(profiles, rows.Write);
        return ExitCode.Done;
    }

    private static void Export(CodeProfile profile, string path, MatrixFormat? chosen, Terminal terminal)
    {
        MatrixFormat format = chosen ?? (profile.Matrix.LiftingSize > 1 ? MatrixFormat.BaseMatrix : MatrixFormat.Dense);
        MatrixFile file = new(profile.Matrix, profile.PuncturedColumns);
        bool keepsPuncturing = format == MatrixFormat.Qc && MatrixWriter.PuncturesWholeBlocks(file);
        (keepsPuncturing ? file : file with { PuncturedColumns = [] }).Write(path, format);
        BitRun[] punctured = BitRun.Join(profile.PuncturedColumns);
        string ranges = string.Join(',', punctured.Select(run => $"{run.Start + 1}-{run.End}"));
        string needed = (format == MatrixFormat.BaseMatrix ? $" --z {profile.Matrix.LiftingSize}" : "") + (keepsPuncturing || punctured.Length == 0 ? "" : $" --puncture {ranges}");
        terminal.Warn(needed.Length > 0 ? $"The file cannot hold all of the code. Read it back with{needed}." : null);
        terminal.Warn(profile.Block.Graph.Fillers.Length > 0 ? $"A matrix file has no fillers, so columns {ColumnList.Write([profile.Block.Graph.Fillers])} will read back as message bits." : null);
    }

    /// <summary>Null for .txt, which depends on Z.</summary>
    private MatrixFormat? ExportFormat(Given given, string? path)
    {
        if (path is null)
        {
            given.Refuse("without --export", exportFormat);
            return null;
        }

        AtomicFile.CheckWritable(path);
        string extension = Path.GetExtension(path).TrimStart('.');
        return given.Choice<MatrixFormat>(exportFormat) ?? Names.Find<MatrixFormat>(extension)
            ?? (extension.Equals("txt", StringComparison.OrdinalIgnoreCase) ? null : throw Given.Bad(export, path, "a file that ends in .alist, .qc, .txt or .csv, unless --export-format is given"));
    }
}
