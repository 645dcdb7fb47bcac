using System.Text;
using OxyPlot;
using Tanner.Simulation;
using static System.FormattableString;

namespace Tanner.Reporting;

/// <summary>One self-contained page, with no script and nothing to fetch.</summary>
internal static class HtmlReport
{
    public static bool IsNamedBy(string path) => Path.GetExtension(path).ToUpperInvariant() is ".HTML" or ".HTM";

    /// <param name="path">The file.</param>
    /// <param name="sections">The content.</param>
    /// <param name="title">The heading.</param>
    /// <param name="command">The one command that made all the results, if that is known.</param>
    public static void Save(string path, IReadOnlyList<ReportSection> sections, string title, string? command)
    {
        Html html = new();
        html.Add($"<!DOCTYPE html><html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        html.Add($"<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">");
        html.Add($"<link rel=\"icon\" href=\"data:,\"><title>{title}</title><style>");
        html.AddTrusted(Assets.Text("report.css"));
        html.Add($"</style></head><body>");
        WriteNavigation(html, sections);
        html.Add($"<main><h1>{title}</h1>");
        ReportSection[] rates = [.. sections.Where(section => !section.IsOverview)];
        Findings.Write(html, rates);
        WriteFigures(html, sections);
        WriteNumbers(html, rates);
        WriteSettings(html, rates, command);
        html.Add($"</main></body></html>");
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(html.ToString())));
    }

    private static void WriteNavigation(Html html, IReadOnlyList<ReportSection> sections)
    {
        html.Add($"<nav><a href=\"#findings\">Findings</a>");
        foreach (IGrouping<string, ReportSection> code in sections.GroupBy(section => section.Code))
        {
            html.Add($"<span><b>{code.Key}</b>");
            foreach (ReportSection section in code)
            {
                html.Add($"<a href=\"#{section.Id}\">{(section.IsOverview ? "all" : section.Rate["rate ".Length..])}</a>");
            }

            html.Add($"</span>");
        }

        html.Add($"<a href=\"#numbers\">Numbers</a><a href=\"#settings\">Settings</a></nav>");
    }

    private static void WriteFigures(Html html, IReadOnlyList<ReportSection> sections)
    {
        html.Add($"<h2>Figures</h2><p class=\"note\">Bars are 95 % confidence limits. An arrow is a point with no errors, which is only an upper bound.</p>");
        foreach (ReportSection section in sections)
        {
            html.Add($"<h3 id=\"{section.Id}\">{section.Code}, {section.Rate}</h3><div class=\"figures\">");
            foreach (ReportFigure figure in section.Figures.OrderBy(figure => figure.Figure.Panels.Count))
            {
                // Each panel is a picture of its own, so that a narrow screen can stack them.
                html.Add($"<figure id=\"{figure.Name}\" class=\"{(figure.Figure.Panels.Count > 1 ? "figures wide" : "")}\">");
                foreach (PlotModel panel in figure.Figure.Panels)
                {
                    string svg = Convert.ToBase64String(SvgDocument.Render(figure.Figure with { Panels = [panel] }));
                    html.Add($"<img width=\"{figure.Figure.PanelWidth}\" height=\"{figure.Figure.PanelHeight}\" alt=\"{figure.Caption}. {panel.Title}; {panel.Subtitle}\" src=\"data:image/svg+xml;base64,{svg}\">");
                }

                html.Add($"<figcaption>{figure.Caption}</figcaption></figure>");
            }

            html.Add($"</div>");
        }
    }

    private static void WriteNumbers(Html html, ReportSection[] rates)
    {
        html.Add($"<h2 id=\"numbers\">Numbers</h2>");
        foreach (Curve curve in rates.SelectMany(rate => rate.Curves))
        {
            html.Add($"<details><summary>{CurveLabels.CodeOf(curve.Settings)}: {CurveLabels.LinkOf(curve.Settings)}</summary>");
            html.AddTable(
                [curve.Settings.Channel.TakesProbability() ? "p" : "Eb/N0 (dB)", "Frames", "Errors", "BLER", "95 % limits", "BER", "Undetected", "Mean iterations"],
                curve.Points.Select(point => new[]
                {
                    Cells.Text(point.Point),
                    Cells.Text(point.Counts.Frames),
                    Cells.Text(point.Counts.FrameErrors),
                    point.IsUpperBound ? Invariant($"< {point.BlerHigh:0.00e+0}") : Invariant($"{point.Bler:0.00e+0}"),
                    point.IsUpperBound ? "upper bound" : Invariant($"{point.BlerLow:0.0e+0} to {point.BlerHigh:0.0e+0}"),
                    point.IsUpperBound ? "\u2013" : Invariant($"{point.Ber:0.00e+0}"),
                    Cells.Text(point.Counts.UndetectedErrors),
                    Invariant($"{point.MeanIterations:0.00}"),
                }));
            html.Add($"</details>");
        }
    }

    private static void WriteSettings(Html html, ReportSection[] rates, string? command)
    {
        html.Add($"<h2 id=\"settings\">Settings</h2>");
        if (command is not null)
        {
            html.Add($"<p>This repeats everything, count for count:</p><pre>{command}</pre>");
        }

        html.Add($"<p>To repeat one point, add <code>--ebn0</code> (or <code>--p</code>) to its curve's command, and give its number of frames to both <code>--max-frames</code> and <code>--errors</code>.</p>");
        html.AddTable(
            ["Curve", "Seed", "Command"],
            rates.SelectMany(rate => rate.Curves.Select(curve => new[]
            {
                $"{rate.Code}, {rate.Rate}, {Names.Of(curve.Settings.Decoder.Algorithm)}",
                Cells.Text(curve.Settings.Seed),
                curve.Settings.Command.Length > 0 ? curve.Settings.Command : "Run through the library.",
            })),
            "words");
    }
}
