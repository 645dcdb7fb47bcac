using OxyPlot;
using OxyPlot.Axes;
using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>The chance that a frame decodes, against the channel or against the iteration.</summary>
internal static class SuccessCharts
{
    private const int MaxLines = 9;
    private const int MaxMarkedIterations = 30;

    public static Chart AgainstChannel(CurveSet set, FigureOptions options)
    {
        Chart chart = new(set.Labels, options.Title);
        set.AddHorizontalAxis(chart, []);
        chart.AddProbabilityAxis();
        foreach (Curve curve in set.Curves)
        {
            MeasuredSeries series = set.NewSeries(curve.Settings);
            series.Points.AddRange(curve.Points.Select(point => new DataPoint(set.X(curve.Settings, point.Point), 1 - point.Bler)));
            series.Bars.AddRange(curve.Points.Select(point => (set.X(curve.Settings, point.Point), 1 - point.BlerHigh, 1 - point.BlerLow)));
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
            series.Points.AddRange(curve.Points.Select(point => new DataPoint(set.X(curve.Settings, point.Point), point.Throughput)));
            chart.Model.Series.Add(series);
        }

        return chart;
    }

    public static Chart AgainstIteration(Curve curve, FigureOptions options)
    {
        int iterations = curve.Settings.Decoder.MaxIterations;
        Chart chart = new(new CurveLabels([curve.Settings]), options.Title);
        chart.AddAxis(new LinearAxis { MinimumMajorStep = 1, MinimumMinorStep = 1 }, AxisPosition.Bottom, "Iteration", 0.5, iterations + 0.5);
        chart.AddProbabilityAxis();
        PointResult[] shown = Informative(curve.Points);
        for (int i = 0; i < shown.Length; i++)
        {
            PointResult point = shown[i];
            string label = point.Probability is double p ? $"p = {Cells.Text(p)}" : $"{Cells.Text(Math.Round((options.Axis == SnrAxis.Esn0 ? point.EsN0Db : point.EbN0Db)!.Value, 3))} dB";
            MeasuredSeries series = new(label, Palette.Ramp(i, shown.Length), iterations > MaxMarkedIterations ? MarkerType.None : Palette.Marker(i));
            long solved = 0;
            for (int iteration = 1; iteration <= iterations; iteration++)
            {
                solved += point.Counts.SolvedAtIteration[iteration - 1];
                series.Points.Add(new DataPoint(iteration, (double)solved / point.Counts.Frames));
            }

            chart.Model.Series.Add(series);
        }

        return chart;
    }

    /// <summary>All points if they are few. Otherwise from the last that never succeeds onwards, closely at first and then in longer strides.</summary>
    private static PointResult[] Informative(IReadOnlyList<PointResult> points)
    {
        // Points on round values come before those that were added between them.
        PointResult[] round = [.. points.Where(point => point.EbN0Db % 0.25 == 0)];
        points = round.Length > MaxLines ? round : points;
        int first = Math.Clamp(points.TakeWhile(point => point.Bler > 0.995).Count() - 1, 0, Math.Max(0, points.Count - MaxLines));
        int lines = Math.Min(MaxLines, points.Count - first);
        double spare = points.Count - first - lines;
        return [.. Enumerable.Range(0, lines).Select(i => points[first + i + (int)(spare * Math.Pow(i / Math.Max(1.0, lines - 1), 4))])];
    }
}
