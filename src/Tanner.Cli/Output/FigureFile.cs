using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>A figure that the user asked for by the name of its file.</summary>
internal static class FigureFile
{
    /// <summary>The path given, once it is known to be writable and of a known format.</summary>
    public static string? Checked(Given given, Flag flag)
    {
        string? path = given.Text(flag);
        if (path is not null)
        {
            _ = Figure.FormatOf(path) ?? throw Given.Bad(flag, path, "a file that ends in .png, .svg or .pdf");
            AtomicFile.CheckWritable(path);
        }

        return path;
    }

    public static void Save(string path, IEnumerable<PointResult> results, FigureOptions options) => ResultFigures.Create(Curve.Group(results), options).Save(path);
}
