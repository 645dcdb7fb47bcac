using OxyPlot;
using OxyPlot.Axes;
using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>BLER or BER on a logarithmic axis, beside the bounds that hold.</summary>
internal sealed class ErrorRateChart
{
    private const int GuidePoints = 60;
    private const double UncodedDbAtReferenceBer = 9.6;
    private const double Ceiling = 1.3;

    private static readonly double[][] ApproximationDashes =
    [
        [6, 3],
        [9, 2.5, 2, 2.5],
        [3, 5],
    ];
    private static readonly double[][] ShannonDashes =
    [
        [1.2, 2],
        [1.2, 2, 1.2, 6],
        [1.2, 6],
    ];

    private readonly CurveSet set;
    private readonly ErrorRate rate;
    private readonly Chart chart;
    private readonly double floor;

    private ErrorRateChart(CurveSet set, ErrorRate rate, FigureOptions options)
    {
        this.set = set;
        this.rate = rate;
        chart = new Chart(set.Labels, options.Title);
        bool isFull = options.Kind == FigureKind.Limits;
        List<Bound> bounds = options.ShowBounds ? Bounds(withCourseFormula: isFull && rate == ErrorRate.Bler) : [];
        bool showsUncoded =
            options is { ShowBounds: true, Axis: SnrAxis.Ebn0 }
            && rate == ErrorRate.Ber
            && set.Curves.All(IsBinaryAwgn);
        List<double> alsoCover = [.. bounds.Select(bound => set.X(bound.Curve, bound.Limit.Shannon))];
        double lowest = set.Curves.Min(LowestInView);
        if (showsUncoded && isFull)
        {
            alsoCover.Add(UncodedDbAtReferenceBer);
            lowest = Math.Min(lowest, Curve.ReferenceBer / 1.2);
        }

        (double left, double right) = set.AddHorizontalAxis(chart, alsoCover);
        double lowestDecade = Math.Floor(Math.Log10(lowest));
        floor = Math.Pow(10, Math.Min(-2, lowestDecade));
        string title = rate == ErrorRate.Bler ? "Block error rate" : "Bit error rate";
        chart.AddAxis(new DecadeAxis(), AxisPosition.Left, title, floor * 0.999, Ceiling);
        foreach (Curve curve in set.Curves)
        {
            AddCurve(curve);
        }

        if (showsUncoded)
        {
            chart.AddGuide("Uncoded BPSK", Palette.Neutral, null, Sample(left, right, UncodedBer));
        }

        foreach ((int place, IEnumerable<Bound> alike) in bounds.GroupBy(bound => bound.Limit.Label).Index())
        {
            AddBounds([.. alike], place % ShannonDashes.Length);
        }

        if (rate == ErrorRate.Bler)
        {
            AddShortCodeGuides(bounds, options);
        }
    }

    public static Chart Create(CurveSet set, ErrorRate rate, FigureOptions options) =>
        new ErrorRateChart(set, rate, options).chart;

    public static bool IsBinaryAwgn(Curve curve) =>
        curve.Settings is { Channel: ChannelKind.Awgn or ChannelKind.AwgnHard, Modulation: <= Modulation.Qpsk };

    private static double UncodedBer(double ebN0Db) => Gaussian.Tail(Math.Sqrt(2 * Decibels.ToRatio(ebN0Db)));

    private static IEnumerable<DataPoint> Sample(double from, double to, Func<double, double> function)
    {
        IEnumerable<double> places = Enumerable
            .Range(0, GuidePoints + 1)
            .Select(i => from + ((to - from) * i / GuidePoints));
        return places.Select(x => new DataPoint(x, function(x))).Where(point => point.Y > 1e-30);
    }

    /// <summary>With room below it for a marker or an arrow.</summary>
    private double LowestInView(Curve curve) =>
        set.PointsInView(curve).Min(point => curve.RateOrBound(point, rate) / (point.IsUpperBound ? 1.7 : 1.2));

    private List<Bound> Bounds(bool withCourseFormula)
    {
        List<Bound> bounds = [];
        foreach (CurveSettings curve in set.Curves.Select(curve => curve.Settings))
        {
            CurveLimit?[] limits =
            [
                CurveLimit.For(curve),
                withCourseFormula ? CurveLimit.CourseFormulaFor(curve) : null,
            ];
            bounds.AddRange(limits.OfType<CurveLimit>().Select(limit => new Bound(limit, curve)));
        }

        return [.. bounds.DistinctBy(bound => bound.Limit).OrderBy(bound => bound.Limit.Model)];
    }

    private void AddShortCodeGuides(List<Bound> bounds, FigureOptions options)
    {
        ShortCodeGuides guides = new(chart, set, floor);

        // Bands for several sizes would hide each other.
        if (bounds.FindAll(bound => bound.Limit.HasBand) is [Bound only])
        {
            if (options.Kind == FigureKind.Limits || only.Curve.TransmittedLength <= ShortCodeGuides.ShortLength)
            {
                guides.AddBand(only.Limit, only.Curve);
            }
        }

        if (options.ShowBounds)
        {
            guides.AddLikelihoodBounds();
        }

        if (options.LightCodewords is { Count: > 0 } codewords)
        {
            guides.AddCodewordFloor(codewords);
        }
    }

    private void AddCurve(Curve curve)
    {
        int transmissions = curve.Settings.Harq.Length;
        if (rate != ErrorRate.Bler || transmissions <= 1)
        {
            AddSeries(curve, null);
            return;
        }

        for (int sent = 1; sent <= transmissions; sent++)
        {
            AddSeries(curve.After(sent), sent);
        }
    }

    private void AddSeries(Curve curve, int? transmissions)
    {
        MeasuredSeries series = set.NewSeries(curve.Settings, transmissions);
        IEnumerable<PointResult> inView = transmissions is null ? set.PointsInView(curve) : CurveSet.Waterfall(curve);
        PointResult last = inView.Last();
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

        chart.Model.Series.Add(series);
    }

    /// <summary>The bounds for one model of the channel.</summary>
    private void AddBounds(Bound[] bounds, int style)
    {
        string model = bounds[0].Limit.Label;
        OxyColor color = set.HasSeveralCodes ? Palette.Neutral : Palette.Bound(style);
        Bound[] finite = Array.FindAll(bounds, bound => bound.Limit.HasApproximation);

        // The normal approximation is about blocks, so it is never drawn against BER.
        if (rate == ErrorRate.Bler && finite.Length > 0)
        {
            AddLines($"Normal approximation, {model}", ApproximationDashes[style], finite, Approximation);
        }

        AddLines($"Shannon limit, {model}", ShannonDashes[style], bounds, limit =>
            [new(limit.Shannon, floor), new(limit.Shannon, Ceiling)]
        );

        IEnumerable<DataPoint> Approximation(CurveLimit limit) =>
            Sample(limit.PointAt(0.9999), limit.PointAt(floor / 2), limit.Bler);

        void AddLines(string label, double[] dashes, Bound[] drawn, Func<CurveLimit, IEnumerable<DataPoint>> line)
        {
            chart.AddGuide(label, color, dashes, []);
            foreach ((CurveLimit limit, CurveSettings curve) in drawn)
            {
                IEnumerable<DataPoint> points = line(limit)
                    .Select(point => new DataPoint(set.X(curve, point.X), point.Y));
                chart.AddGuide(null, set.HasSeveralCodes ? set.Color(curve) : color, dashes, points);
            }
        }
    }

    private sealed record Bound(CurveLimit Limit, CurveSettings Curve);
}
