using System.Text;
using Tanner.Simulation;
using static System.FormattableString;

namespace Tanner.Reporting;

/// <summary>One self-contained page, with no script and nothing to fetch.</summary>
internal static class HtmlReport
{
    private const string Policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

    /// <param name="path">The file.</param>
    /// <param name="outline">The content.</param>
    /// <param name="title">The heading.</param>
    /// <param name="command">The one command that made all the results, if that is known.</param>
    public static void Save(string path, ReportOutline outline, string title, string? command)
    {
        IReadOnlyList<ReportSection> sections = outline.Sections;
        Html html = new();
        html.Add($"<!DOCTYPE html><html lang=\"en\"><head><meta charset=\"utf-8\">");
        html.Add($"<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        html.Add($"<meta http-equiv=\"Content-Security-Policy\" content=\"{Policy}\">");
        html.Add($"<link rel=\"icon\" href=\"data:,\"><title>{title}</title><style>");
        html.AddTrusted(Assets.Text("report.css"));
        html.Add($"</style></head><body>");
        WriteNavigation(html, sections);
        html.Add($"<main><h1>{title}</h1>");
        ReportSection[] rates = [.. sections.Where(section => !section.IsOverview)];
        Findings.Write(html, outline.Story, rates);
        WriteFigures(html, sections);
        WriteNumbers(html, rates);
        WriteSettings(html, rates, command);
        html.Add($"</main></body></html>");
        byte[] page = Encoding.UTF8.GetBytes(html.ToString());
        AtomicFile.Write(path, stream => stream.Write(page));
    }

    private static void WriteNavigation(Html html, IReadOnlyList<ReportSection> sections)
    {
        html.Add($"<nav><a href=\"#findings\">Findings</a>");
        foreach (IGrouping<string, ReportSection> code in sections.GroupBy(section => section.Code))
        {
            html.Add($"<span><b>{code.Key}</b>");
            foreach (ReportSection section in code)
            {
                string label = section.IsOverview ? "all" : section.Rate["rate ".Length..];
                html.Add($"<a href=\"#{section.Id}\">{label}</a>");
            }

            html.Add($"</span>");
        }

        html.Add($"<a href=\"#numbers\">Numbers</a><a href=\"#settings\">Settings</a></nav>");
    }

    private static void WriteFigures(Html html, IReadOnlyList<ReportSection> sections)
    {
        html.Add($"<h2>Figures</h2><p class=\"note\">Bars are 95 % confidence limits.");
        html.Add($"An arrow is a point with no errors, which is only an upper bound.</p>");
        foreach (ReportSection section in sections)
        {
            html.Add($"<h3 id=\"{section.Id}\">{section.Code}, {section.Rate}</h3><div class=\"figures\">");
            foreach (ReportFigure figure in section.Figures.OrderBy(figure => figure.Drawing.Panels.Count))
            {
                html.AddFigure(figure.Name, figure.Caption, figure.Drawing);
            }

            html.Add($"</div>");
        }
    }

    private static void WriteNumbers(Html html, ReportSection[] rates)
    {
        html.Add($"<h2 id=\"numbers\">Numbers</h2>");
        foreach (Curve curve in rates.SelectMany(rate => rate.Curves))
        {
            CurveSettings settings = curve.Settings;
            html.Add($"<details><summary>{CurveLabels.CodeOf(settings)}: {CurveLabels.LinkOf(settings)}</summary>");
            html.Add($"<p>{CurveSummary.CourseShift(settings)} {CurveSummary.Full(curve.Points)}</p>");
            string axis = settings.TakesProbability ? "p" : "Eb/N0 (dB)";
            string[] headings =
            [
                axis,
                settings.IsEstimated ? "Populations" : "Frames",
                settings.IsEstimated ? "Doubts" : "Errors",
                "BLER",
                "95 % limits",
                "BER",
                "Undetected",
                "Mean iterations",
            ];
            html.AddTable(headings, curve.Points.Select(CellsOf));
            html.Add($"</details>");
        }
    }

    private static string[] CellsOf(PointResult point) =>
        [
            Cells.Text(point.Point),
            Cells.Text(point.Size),
            point.Estimate is null ? Cells.Text(point.Counts.FrameErrors) : string.Join(", ", point.Doubts),
            point.IsUpperBound ? Invariant($"< {point.BlerHigh:0.00e+0}") : Invariant($"{point.Bler:0.00e+0}"),
            point.IsUpperBound ? "upper bound" : Invariant($"{point.BlerLow:0.0e+0} to {point.BlerHigh:0.0e+0}"),
            point.IsUpperBound ? "\u2013" : Invariant($"{point.Ber:0.00e+0}"),
            point.Estimate is null ? Cells.Text(point.Counts.UndetectedErrors) : "\u2013",
            point.Estimate is null ? Invariant($"{point.MeanIterations:0.00}") : "\u2013",
        ];

    private static void WriteSettings(Html html, ReportSection[] rates, string? command)
    {
        html.Add($"<h2 id=\"settings\">Settings</h2>");
        if (command is not null)
        {
            html.Add($"<p>This repeats everything, count for count:</p><pre>{command}</pre>");
        }

        html.Add($"<p>To repeat one point, add <code>--ebn0</code> (or <code>--p</code>) to its curve's command,");
        html.Add($"and give its number of frames to both <code>--max-frames</code> and <code>--errors</code>.</p>");
        IEnumerable<string[]> rows = rates.SelectMany(rate => rate.Curves.Select(curve => Row(rate, curve.Settings)));
        html.AddTable(["Curve", "Seed", "Command"], rows, "words");

        static string[] Row(ReportSection rate, CurveSettings curve) =>
            [
                $"{rate.Code}, {rate.Rate}, {Names.Of(curve.Decoder.Algorithm)}",
                Cells.Text(curve.Seed),
                curve.Command.Length > 0 ? curve.Command : "Run through the library.",
            ];
    }
}
