using OxyPlot;
using OxyPlot.Axes;
using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>BLER or BER on a logarithmic axis, beside the bounds that hold.</summary>
internal static class ErrorRateChart
{
    private const int GuidePoints = 60;
    private const double UncodedDbAtReferenceBer = 9.6;

    private static readonly double[][] ApproximationDashes = [[6, 3], [9, 2.5, 2, 2.5], [3, 5]];
    private static readonly double[][] ShannonDashes = [[1.2, 2], [1.2, 2, 1.2, 6], [1.2, 6]];

    public static Chart Create(CurveSet set, ErrorRate rate, FigureOptions options)
    {
        Chart chart = new(set.Labels, options.Title);
        bool isFull = options.Kind == FigureKind.Limits;
        List<(CurveLimit Limit, CurveSettings Curve)> limits = options.ShowBounds ? LimitsOf(set, withCourseFormula: isFull && rate == ErrorRate.Bler) : [];
        bool showUncoded = rate == ErrorRate.Ber && options.ShowBounds && options.Axis == SnrAxis.Ebn0
            && set.Curves.All(curve => curve.Settings is { Channel: ChannelKind.Awgn or ChannelKind.AwgnHard, Modulation: <= Modulation.Qpsk });
        List<double> alsoCover = [.. limits.Select(entry => set.X(entry.Curve, entry.Limit.Shannon))];
        double lowest = set.Curves.Min(curve => set.PointsInView(curve).Min(point => curve.RateOrBound(point, rate) / (point.IsUpperBound ? 1.7 : 1.2)));
        if (showUncoded && isFull)
        {
            alsoCover.Add(UncodedDbAtReferenceBer);
            lowest = Math.Min(lowest, Curve.ReferenceBer / 1.2);
        }

        (double left, double right) = set.AddHorizontalAxis(chart, alsoCover);
        double floor = Math.Pow(10, Math.Min(-2, Math.Floor(Math.Log10(lowest))));
        const double Ceiling = 1.3;
        chart.AddAxis(new DecadeAxis(), AxisPosition.Left, rate == ErrorRate.Bler ? "Block error rate" : "Bit error rate", floor * 0.999, Ceiling);
        foreach (Curve curve in set.Curves)
        {
            int transmissions = rate == ErrorRate.Bler ? curve.Settings.Harq.Length : 0;
            for (int sent = 1; sent <= Math.Max(1, transmissions); sent++)
            {
                chart.Model.Series.Add(transmissions > 1 ? SeriesOf(set, curve.After(sent), rate, sent) : SeriesOf(set, curve, rate));
            }
        }

        if (showUncoded)
        {
            chart.AddGuide("Uncoded BPSK", Palette.Neutral, null, Sample(left, right, x => Gaussian.Tail(Math.Sqrt(2 * Decibels.ToRatio(x)))));
        }

        foreach ((int place, IGrouping<string, (CurveLimit Limit, CurveSettings Curve)> model) in limits.GroupBy(entry => entry.Limit.Label).Index())
        {
            int index = place % ShannonDashes.Length;
            OxyColor color = set.HasSeveralCodes ? Palette.Neutral : Palette.Bound(index);

            // The normal approximation is about blocks, so it is never drawn against BER.
            if (rate == ErrorRate.Bler && model.Any(entry => entry.Limit.HasApproximation))
            {
                AddLimits($"Normal approximation, {model.Key}", color, ApproximationDashes[index], model.Where(entry => entry.Limit.HasApproximation), (limit, curve) =>
                    Sample(limit.PointAt(0.9999), limit.PointAt(floor / 2), limit.Bler).Select(point => new DataPoint(set.X(curve, point.X), point.Y)));
            }

            AddLimits($"Shannon limit, {model.Key}", color, ShannonDashes[index], model, (limit, curve) =>
                [new(set.X(curve, limit.Shannon), floor), new(set.X(curve, limit.Shannon), Ceiling)]);
        }

        return chart;

        void AddLimits(string label, OxyColor color, double[] dashes, IEnumerable<(CurveLimit Limit, CurveSettings Curve)> entries, Func<CurveLimit, CurveSettings, IEnumerable<DataPoint>> line)
        {
            chart.AddGuide(label, color, dashes, []);
            foreach ((CurveLimit limit, CurveSettings curve) in entries)
            {
                chart.AddGuide(null, set.HasSeveralCodes ? set.Color(curve) : color, dashes, line(limit, curve));
            }
        }
    }

    private static List<(CurveLimit Limit, CurveSettings Curve)> LimitsOf(CurveSet set, bool withCourseFormula) =>
    [
        .. set.Curves.Select(curve => (Limit: CurveLimit.For(curve.Settings), Curve: curve.Settings))
            .Concat(set.Curves.Where(_ => withCourseFormula).Select(curve => (Limit: CurveLimit.CourseFormulaFor(curve.Settings), Curve: curve.Settings)))
            .Where(entry => entry.Limit is not null)
            .Select(entry => (entry.Limit!, entry.Curve))
            .DistinctBy(entry => entry.Item1)
            .OrderBy(entry => entry.Item1.Model),
    ];

    private static MeasuredSeries SeriesOf(CurveSet set, Curve curve, ErrorRate rate, int? transmissions = null)
    {
        MeasuredSeries series = set.NewSeries(curve.Settings, transmissions);
        PointResult last = (transmissions is null ? set.PointsInView(curve) : CurveSet.Waterfall(curve)).Last();
        foreach (PointResult point in curve.Points.TakeWhile(point => point != last).Append(last))
        {
            DataPoint at = new(set.X(curve.Settings, point.Point), curve.RateOrBound(point, rate));
            series.Points.Add(point.IsUpperBound ? DataPoint.Undefined : at);
            if (point.IsUpperBound)
            {
                series.UpperBounds.Add(at);
            }
            else if (rate == ErrorRate.Bler)
            {
                series.Bars.Add((at.X, point.BlerLow, point.BlerHigh));
            }
        }

        return series;
    }

    private static IEnumerable<DataPoint> Sample(double from, double to, Func<double, double> function) =>
        Enumerable.Range(0, GuidePoints + 1).Select(i => from + ((to - from) * i / GuidePoints)).Select(x => new DataPoint(x, function(x))).Where(point => point.Y > 1e-30);
}
