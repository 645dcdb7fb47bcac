using OxyPlot;
using OxyPlot.Axes;
using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>
/// Curves that share a chart: the style and label of each, and where their points fall along the horizontal axis.
/// </summary>
internal sealed class CurveSet
{
    private readonly FigureOptions options;
    private readonly List<string> codes;
    private readonly List<string> links;

    public CurveSet(IReadOnlyList<Curve> curves, FigureOptions options)
    {
        Curves = curves;
        this.options = options;
        Labels = new CurveLabels(curves.Select(curve => curve.Settings));
        codes = [.. curves.Select(curve => curve.Settings.CodeId).Distinct()];
        links = [.. curves.Select(curve => LinkKey(curve.Settings)).Distinct()];
        IsProbability = curves[0].Settings.TakesProbability;
        if (curves.Any(curve => curve.Settings.TakesProbability != IsProbability))
        {
            const string Remedy = "Pick one kind with --channel.";
            Require.Fail($"Some curves run against Eb/N0 and some against p, so they cannot share a figure. {Remedy}");
        }
    }

    public IReadOnlyList<Curve> Curves { get; }

    public CurveLabels Labels { get; }

    public bool IsProbability { get; }

    public bool HasSeveralCodes => codes.Count > 1;

    public double X(CurveSettings curve, double point) =>
        point + (options.Axis == SnrAxis.Esn0 && !IsProbability ? curve.SymbolGainDb : 0);

    /// <summary>With several codes, colour tells the code and the marker the decoder.</summary>
    public OxyColor Color(CurveSettings curve) =>
        Palette.Color(HasSeveralCodes ? codes.IndexOf(curve.CodeId) : links.IndexOf(LinkKey(curve)));

    /// <param name="curve">The curve.</param>
    /// <param name="transmissions">For the error rate of a HARQ curve after so many transmissions.</param>
    public MeasuredSeries NewSeries(CurveSettings curve, int? transmissions = null)
    {
        string label = Drawing.Plain(options.LabelOfCurve?[curve] ?? Labels.Of(curve), 75);
        if (transmissions is not int sent)
        {
            int marker = links.Count > 1 ? links.IndexOf(LinkKey(curve)) : codes.IndexOf(curve.CodeId);
            MeasuredSeries series = new(label, Color(curve), Palette.Marker(marker));
            return curve.IsEstimated ? series.AsEstimate() : series;
        }

        string stage = $"after transmission {Cells.Text(sent)}";
        bool isNamed = Curves.Count > 1 || options.LabelOfCurve is not null;
        OxyColor color = Curves.Count > 1 ? Color(curve) : Palette.Color(sent - 1);
        return new MeasuredSeries(isNamed ? $"{label}, {stage}" : stage, color, Palette.Marker(sent - 1));
    }

    /// <summary>The points that the axis must cover.</summary>
    public IEnumerable<PointResult> PointsInView(Curve curve) =>
        options.Crop && curve.Settings.Harq.Length <= 1 ? Waterfall(curve) : curve.Points;

    /// <summary>From just before a curve falls to the first of its final points with no errors.</summary>
    public static IEnumerable<PointResult> Waterfall(Curve curve)
    {
        int first = Math.Max(0, curve.Points.TakeWhile(point => point.Bler > 0.99).Count() - 2);
        int cleanTail = curve.Points.Reverse().TakeWhile(point => point.IsUpperBound).Count();
        return curve.Points.Take(curve.Points.Count - cleanTail + 1).Skip(first);
    }

    /// <summary>Adds an axis that covers the curves and some other values, and returns its ends.</summary>
    public (double Min, double Max) AddHorizontalAxis(Chart chart, IEnumerable<double> alsoCover)
    {
        IEnumerable<double> measured = Curves.SelectMany(PointsInView).Select(point => X(point.Curve, point.Point));
        double[] values = [.. measured, .. alsoCover];
        double span = values.Max() - values.Min();
        double aroundOnePoint = IsProbability ? Math.Max(values[0] / 5, 1e-3) : 0.5;
        double margin = span > 0 ? span * 0.04 : aroundOnePoint;
        double min = IsProbability ? Math.Max(0, values.Min() - margin) : values.Min() - margin;
        double max = values.Max() + margin;
        chart.AddAxis(new LinearAxis { IntervalLength = 50 }, AxisPosition.Bottom, AxisTitle(), min, max);
        return (min, max);
    }

    private static string LinkKey(CurveSettings curve) =>
        $"{CurveLabels.LinkOf(curve with { Method = default })} {curve.Seed}";

    private string AxisTitle()
    {
        if (IsProbability)
        {
            ChannelKind[] channels = [.. Curves.Select(curve => curve.Settings.Channel).Distinct()];
            return channels switch
            {
                [ChannelKind.Bec] => "Erasure probability",
                [ChannelKind.Bsc] => "Flip probability",
                _ => "Flip or erasure probability",
            };
        }

        if (options.Axis == SnrAxis.Esn0)
        {
            return "E_{s}/N_{0} (dB)";
        }

        return Curves.All(curve => curve.Settings.IsCourse) ? "Nominal E_{b}/N_{0} (dB)" : "E_{b}/N_{0} (dB)";
    }
}
