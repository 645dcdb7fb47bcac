using OxyPlot;

namespace Tanner.Reporting;

/// <summary>Puts charts side by side, at their natural size or at a given one.</summary>
internal static class ChartLayout
{
    private const double NaturalWidth = 640;

    /// <summary>Of a panel, less its legend.</summary>
    private const double NaturalHeight = 440;

    /// <summary>
    /// A narrower panel is drawn this wide and scaled down. In a column of 3.5 inches its text then has 7 to 9 points.
    /// </summary>
    private const double LeastWidth = 420;

    private const double MostWidth = 800;

    /// <summary>Of a plot with its axes.</summary>
    private const double LeastPlotHeight = 150;

    /// <summary>What the vertical axis and the padding take of a panel's width.</summary>
    private const double Margins = 100;

    private const double LegendRowHeight = 16;
    private const double LegendSymbolWidth = 48;

    private static readonly SkiaSurface Measurer = new(null);

    public static Drawing Combine(IReadOnlyList<Chart> charts, FigureSize? size = null)
    {
        PlotModel[] panels = [.. charts.Select(chart => chart.Model)];
        if (size is null)
        {
            double legend = panels.Max(panel => LegendHeight(panel, NaturalWidth));
            return new Drawing(panels, NaturalWidth, NaturalHeight + legend);
        }

        (int columns, int rows) = Drawing.Grid(panels.Length);
        double panelInches = size.WidthInches / columns;
        double width = Math.Clamp(panelInches * Drawing.CssPixelsInInch, LeastWidth, MostWidth);
        double unitsInInch = width / panelInches;
        double height = size.HeightInches / rows * unitsInInch;
        Array.ForEach(panels, panel => FitText(panel, width));
        double needed = panels.Max(panel => TitleHeight(panel) + LeastPlotHeight + LegendHeight(panel, width));
        if (height < needed)
        {
            double inches = Math.Ceiling(10 * needed * rows / unitsInInch) / 10;
            const string Remedy = "Make it taller, or use --title none, --no-bounds or shorter labels.";
            Require.Fail($"At this width the figure's titles and legend need a height of {inches} inches. {Remedy}");
        }

        return new Drawing(panels, width, height) { UnitsInInch = unitsInInch, PixelsInInch = size.PixelsInInch };
    }

    private static OxySize Measure(string? text, double fontSize) => Measurer.MeasureText(text ?? "", "", fontSize, 0);

    private static double TitleHeight(PlotModel panel) =>
        Measure(panel.Title, panel.TitleFontSize).Height + Measure(panel.Subtitle, panel.SubtitleFontSize).Height;

    private static double LegendHeight(PlotModel panel, double panelWidth)
    {
        double room = panelWidth - Margins;
        double used = room;
        int rows = 0;
        foreach (string title in panel.Series.Select(series => series.Title).OfType<string>())
        {
            double width = Measure(title, Chart.LegendFontSize).Width + LegendSymbolWidth;
            if (used + width > room)
            {
                rows += title.Split('\n').Length;
                used = 0;
            }

            used += width;
        }

        return rows * LegendRowHeight;
    }

    private static void FitText(PlotModel panel, double width)
    {
        // Titles are centred over the plot, which lies right of the middle.
        const double TitleMargins = 60;
        panel.Title = Wrap(panel.Title, panel.TitleFontSize, width - TitleMargins);
        panel.Subtitle = Wrap(panel.Subtitle, panel.SubtitleFontSize, width - TitleMargins);
        foreach (OxyPlot.Series.Series series in panel.Series)
        {
            series.Title = Wrap(series.Title, Chart.LegendFontSize, width - Margins - LegendSymbolWidth);
        }
    }

    private static string? Wrap(string? text, double fontSize, double room)
    {
        string? wrapped = null;
        foreach (string word in text?.Split(' ') ?? [])
        {
            string longer = wrapped is null ? word : $"{wrapped} {word}";
            bool fits = wrapped is null || Measure(longer.Split('\n')[^1], fontSize).Width <= room;
            wrapped = fits ? longer : $"{wrapped}\n{word}";
        }

        return wrapped;
    }
}
