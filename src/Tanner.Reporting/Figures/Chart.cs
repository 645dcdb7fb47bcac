using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>
/// The frame that all charts share: titles, a light grid, and the legend below, where it can hide nothing.
/// </summary>
internal sealed class Chart
{
    public const double LegendFontSize = 12;

    private const string NoTitle = "none";
    private const int CharactersInLine = 100;

    public Chart(CurveLabels labels, string? title)
        : this(title ?? labels.SharedCode, labels.SharedLink) { }

    public Chart(string title, string subtitle)
    {
        if (title != NoTitle)
        {
            Model.Title = Drawing.Plain(title, 80);
            Model.Subtitle = Drawing.Plain(subtitle, CharactersInLine);
        }

        Model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFontSize = LegendFontSize,
                LegendSymbolLength = 26,
                LegendItemSpacing = 18,
                LegendLineSpacing = 2,
                LegendPadding = 2,
            }
        );
    }

    public PlotModel Model { get; } = Drawing.NewModel();

    public void AddAxis(Axis axis, AxisPosition position, string title, double minimum, double maximum)
    {
        axis.Position = position;
        axis.Title = title;
        axis.TitleFontSize = 14;
        axis.AxisTitleDistance = 8;
        axis.Minimum = minimum;
        axis.Maximum = maximum;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(214, 214, 214);
        axis.MinorGridlineColor = OxyColor.FromRgb(240, 240, 240);
        axis.MajorTickSize = 5;
        axis.MinorTickSize = 2.5;
        if (axis is LogarithmicAxis)
        {
            axis.MinorGridlineStyle = LineStyle.Solid;
            axis.LabelFormatter = value => $"10^{{{Number(Math.Round(Math.Log10(value)))}}}";
        }
        else
        {
            axis.LabelFormatter = value => Number(Cells.Round(Math.Round(value, 12)));
        }

        Model.Axes.Add(axis);
    }

    public void AddProbabilityAxis() =>
        AddAxis(new LinearAxis { MajorStep = 0.2 }, AxisPosition.Left, "Success probability", -0.02, 1.02);

    /// <summary>
    /// A thin line for something that is not measured. With no points it is only an entry in the legend.
    /// </summary>
    public LineSeries AddGuide(string? label, OxyColor color, double[]? dashes, IEnumerable<DataPoint> points)
    {
        LineSeries line = new()
        {
            Title = label,
            Color = color,
            StrokeThickness = 1.2,
            Dashes = dashes,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(points);
        Model.Series.Add(line);
        return line;
    }

    private static string Number(double value) => Cells.Text(value + 0.0).Replace('-', '\u2212');
}
