using OxyPlot;
using OxyPlot.Axes;
using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>What gets through, against the channel, on a linear axis.</summary>
internal static class SuccessCharts
{
    public static Chart AgainstChannel(CurveSet set, FigureOptions options)
    {
        Chart chart = new(set.Labels, options.Title);
        set.AddHorizontalAxis(chart, []);
        chart.AddProbabilityAxis();
        foreach (Curve curve in set.Curves)
        {
            MeasuredSeries series = set.NewSeries(curve.Settings);
            foreach (PointResult point in curve.Points)
            {
                double x = set.X(curve.Settings, point.Point);
                series.Points.Add(new DataPoint(x, 1 - point.Bler));
                series.Bars.Add((x, 1 - point.BlerHigh, 1 - point.BlerLow));
            }

            chart.Model.Series.Add(series);
        }

        return chart;
    }

    public static Chart Throughput(CurveSet set, FigureOptions options)
    {
        Chart chart = new(set.Labels, options.Title);
        set.AddHorizontalAxis(chart, []);
        double most = set.Curves.Max(curve => curve.Settings.Rate * curve.Settings.Modulation.BitsPerSymbol());
        chart.AddAxis(new LinearAxis(), AxisPosition.Left, "Throughput (bits per symbol)", -0.02 * most, 1.04 * most);
        foreach (Curve curve in set.Curves)
        {
            MeasuredSeries series = set.NewSeries(curve.Settings);
            series.Points.AddRange(
                curve.Points.Select(point => new DataPoint(set.X(curve.Settings, point.Point), point.Throughput))
            );
            chart.Model.Series.Add(series);
        }

        return chart;
    }
}
