using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>A figure that the user asked for by the name of its file.</summary>
internal static class FigureFile
{
    /// <summary>The path given, once it is known to be writable and of a known format.</summary>
    public static string? Checked(Given given, Flag flag, bool orReport = false)
    {
        string? path = given.Text(flag);
        if (path is not null)
        {
            if (Figure.FormatOf(path) is null && !(orReport && HtmlReport.IsNamedBy(path)))
            {
                throw Given.Bad(flag, path, $"a file that ends in .png, .svg{(orReport ? ", .pdf or .html" : " or .pdf")}");
            }

            AtomicFile.CheckWritable(path);
        }

        return path;
    }

    public static void Save(string path, IEnumerable<PointResult> results, FigureOptions options)
    {
        if (HtmlReport.IsNamedBy(path))
        {
            HtmlReport.Save(path, ReportOutline.Of(Curve.Group(results), options with { Title = null }), options.Title ?? "LDPC error rates", command: null);
        }
        else
        {
            ResultFigures.Create(Curve.Group(results), options).Save(path);
        }
    }

    /// <summary>On a few threads, as each picture in hand takes tens of megabytes.</summary>
    public static void SaveAll(IEnumerable<(string Path, Figure Figure)> figures, int? threads)
    {
        try
        {
            Parallel.ForEach(figures, new ParallelOptions { MaxDegreeOfParallelism = Math.Min(4, threads ?? Environment.ProcessorCount) }, entry => entry.Figure.Save(entry.Path));
        }
        catch (AggregateException errors)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}
