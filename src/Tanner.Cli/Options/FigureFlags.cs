using System.CommandLine;
using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>The options of a figure of results, which the user asks for by the name of its file.</summary>
internal sealed class FigureFlags(string group)
{
    private readonly Flag size = new(
        group,
        "--size",
        "WxH",
        "The size of the figure, such as 3.5x2.6in, 88x66mm or 1200x800px."
    );
    private readonly RepeatedFlag label = new(
        group,
        "--label",
        "TEXT",
        "The label of a curve. Give it once for each curve, in order, or once with commas between the labels."
    );

    public Option[] All => [size, label];

    public static bool IsReport(string path) => Path.GetExtension(path).ToUpperInvariant() is ".HTML" or ".HTM";

    public static bool IsFigureOrReport(string path) =>
        Names.OfExtension<FigureFormat>(path) is not null || IsReport(path);

    /// <summary>The path given, once it is known to be of a known format.</summary>
    public static string? PathOf(Given given, Flag flag, bool orReport = false)
    {
        string? path = given.Text(flag);
        if (path is null || Names.OfExtension<FigureFormat>(path) is not null || (orReport && IsReport(path)))
        {
            return path;
        }

        string endings = orReport ? ".png, .svg, .pdf or .html" : ".png, .svg or .pdf";
        throw given.Bad(flag, $"a file that ends in {endings}");
    }

    public static void Save(string path, IEnumerable<PointResult> results, FigureOptions options)
    {
        if (IsReport(path))
        {
            Report.Save(path, results, options);
        }
        else
        {
            Figure.OfResults(results, options).Save(path);
        }
    }

    /// <summary>The size and the labels, checked against the file and the curves.</summary>
    public FigureOptions Options(Given given, string? path, IEnumerable<CurveSettings> curves)
    {
        if (path is null || IsReport(path))
        {
            given.Refuse(path is null ? "without --plot" : "to a report, which sizes and labels its own figures", All);
            return new FigureOptions();
        }

        CurveSettings[] distinct = [.. curves.DistinctBy(curve => curve.Identity)];
        string[] labels = given.Texts(label);
        if (labels is [string list] && distinct.Length > 1)
        {
            labels = list.Split(',', StringSplitOptions.TrimEntries);
        }

        FigureOptions options = new()
        {
            Size = given.Text(size) is string text ? FigureSize.Parse(text) : null,
            Labels = labels.Length > 0 ? labels : null,
        };
        return options.For(distinct);
    }
}
