using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>One HTML page with the findings, every kind of figure and all the numbers. It works offline.</summary>
public static class Report
{
    /// <summary>Replaces a file. If that fails, the old file stays whole.</summary>
    /// <param name="path">The file.</param>
    /// <param name="results">Up to 256 curves.</param>
    /// <param name="options">Its title heads the page. A report chooses its own kinds, sizes and labels.</param>
    public static void Save(string path, IEnumerable<PointResult> results, FigureOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new FigureOptions();
        if (options is not { Size: null, Labels: null })
        {
            Require.Fail($"A report sizes and labels its own figures. Leave the size and the labels out.");
        }

        ReportOutline outline = new(ResultFigures.CurvesOf(results), options);
        HtmlReport.Save(path, outline, options.Title ?? "LDPC error rates", command: null);
    }
}
