using OxyPlot;
using OxyPlot.Axes;
using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>
/// Success against the iteration: a panel for each curve. A point has one colour and marker in all of them.
/// </summary>
internal static class IterationCharts
{
    private const int MaxLines = 9;
    private const int MaxMarkedIterations = 30;

    public static Chart[] Of(IReadOnlyList<Curve> curves, FigureOptions options)
    {
        PointResult[][] shown = [.. curves.Select(curve => Informative(curve.Points))];
        IEnumerable<PointResult> noisiestFirst = shown
            .SelectMany(points => points)
            .OrderBy(point => Quality(point, options.Axis));
        List<string> labels = [.. noisiestFirst.Select(point => Label(point, options.Axis)).Distinct()];
        return [.. curves.Zip(shown, (curve, points) => Panel(curve.Settings, points, labels, options))];
    }

    private static Chart Panel(CurveSettings curve, PointResult[] points, List<string> labels, FigureOptions options)
    {
        int iterations = curve.Decoder.MaxIterations;
        Chart chart = new(new CurveLabels([curve]), options.Title);
        if (options.LabelOfCurve?[curve] is string name)
        {
            chart.Model.Title ??= "";
            chart.Model.Subtitle = Drawing.Plain(name, 100);
        }

        LinearAxis axis = new() { MinimumMajorStep = 1, MinimumMinorStep = 1 };
        chart.AddAxis(axis, AxisPosition.Bottom, "Iteration", 0.5, iterations + 0.5);
        chart.AddProbabilityAxis();
        foreach (PointResult point in points)
        {
            string label = Label(point, options.Axis);
            int style = labels.IndexOf(label);
            MarkerType marker = iterations > MaxMarkedIterations ? MarkerType.None : Palette.Marker(style);
            MeasuredSeries series = new(label, Palette.Ramp(style, labels.Count), marker);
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

    /// <summary>Decibels, or minus p, so that more is better.</summary>
    private static double Quality(PointResult point, SnrAxis axis)
    {
        double? decibels = axis == SnrAxis.Esn0 ? point.EsN0Db : point.EbN0Db;
        return Cells.Decimals(decibels, 3) ?? -point.Point;
    }

    private static string Label(PointResult point, SnrAxis axis) =>
        point.Probability is double p ? $"p = {Cells.Text(p)}" : $"{Cells.Text(Quality(point, axis))} dB";

    /// <summary>
    /// All points if they are few. Otherwise from the last that never succeeds onwards, closely at first and then in
    /// longer strides.
    /// </summary>
    private static PointResult[] Informative(IReadOnlyList<PointResult> points)
    {
        // Points on round values come before those that were added between them.
        PointResult[] round = [.. points.Where(point => point.EbN0Db % 0.25 == 0)];
        points = round.Length > MaxLines ? round : points;
        int hopeless = points.TakeWhile(point => point.Bler > 0.995).Count();
        int first = Math.Clamp(hopeless - 1, 0, Math.Max(0, points.Count - MaxLines));
        int lines = Math.Min(MaxLines, points.Count - first);
        double spare = points.Count - first - lines;
        return [.. Enumerable.Range(0, lines).Select(line => points[first + line + Skipped(line)])];

        int Skipped(int line) => (int)(spare * Math.Pow(line / Math.Max(1.0, lines - 1), 4));
    }
}
