using OxyPlot;
using OxyPlot.Annotations;
using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>What a BLER figure can say of the best decoder, and of the best code, of one size.</summary>
internal sealed class ShortCodeGuides(Chart chart, CurveSet set, double floor)
{
    /// <summary>Up to here, the band is wide enough to see.</summary>
    public const int ShortLength = 512;

    private const int BandSteps = 16;
    private const int FloorSteps = 60;

    private static readonly OxyColor BandColor = OxyColor.FromArgb(110, 180, 165, 128);

    /// <summary>The best code lies between the meta-converse and the random-coding union bound.</summary>
    public void AddBand(CurveLimit limit, CurveSettings curve)
    {
        // Above this the Eb/N0 is below the Shannon limit, where the saddlepoint is rough.
        const double Top = 0.5;
        List<DataPoint> left = [];
        List<DataPoint> right = [];
        for (int step = 0; step <= BandSteps; step++)
        {
            // The top of the curve bends most.
            double bler = Top * Math.Pow(floor / Top, Math.Pow((double)step / BandSteps, 2));
            if (limit.BandAt(bler) is (double converse, double achieved))
            {
                left.Add(new(set.X(curve, converse), bler));
                right.Insert(0, new(set.X(curve, achieved), bler));
            }
        }

        PolygonAnnotation band = new()
        {
            Fill = BandColor,
            StrokeThickness = 0,
            Layer = AnnotationLayer.BelowSeries,
        };
        band.Points.AddRange([.. left, .. right]);
        chart.Model.Annotations.Add(band);
        chart.AddGuide("Meta-converse to RCU bound", BandColor, null, []).StrokeThickness = 7;
    }

    /// <summary>For each code, from its highest order of ordered statistics, whose bound is the tightest.</summary>
    public void AddLikelihoodBounds()
    {
        Curve[] counting = [.. set.Curves.Where(curve => curve.Settings.CountsMlErrors)];
        string? label = "Lower bound on maximum likelihood";
        foreach (IEnumerable<Curve> code in counting.GroupBy(curve => curve.Settings.Comparable))
        {
            Curve best = code.MaxBy(curve => curve.Settings.Decoder.OsdOrder)!;
            MeasuredSeries series = new(
                label,
                set.HasSeveralCodes ? set.Color(best.Settings) : OxyColors.Black,
                MarkerType.Plus
            )
            {
                StrokeThickness = 0.8,
            };
            foreach (PointResult point in best.Points.Where(point => point.Counts.MaximumLikelihoodErrors > 0))
            {
                double share = (double)point.Counts.MaximumLikelihoodErrors / point.Counts.Frames;
                series.Points.Add(new(set.X(best.Settings, point.Point), share));
            }

            chart.Model.Series.Add(series);
            label = null;
        }
    }

    public void AddCodewordFloor(IReadOnlyDictionary<int, long> codewords)
    {
        if (set.HasSeveralCodes || !set.Curves.All(ErrorRateChart.IsBinaryAwgn))
        {
            throw Require.Inapplicable(
                "--codewords",
                "unless the curves are of one code, with BPSK or QPSK in Gaussian noise"
            );
        }

        CurveSettings curve = set.Curves[0].Settings;
        double[] points = [.. set.Curves.SelectMany(one => one.Points).Select(point => point.Point)];
        (double from, double to) = (points.Min() - 0.5, points.Max() + 0.5);
        IEnumerable<double> places = Enumerable
            .Range(0, FloorSteps + 1)
            .Select(step => from + ((to - from) * step / FloorSteps));
        CodewordFloor bound = new(codewords, curve.NoiseRate);
        IEnumerable<DataPoint> line = places.Select(point => new DataPoint(set.X(curve, point), bound.BlerAt(point)));
        string label = $"Floor of the light codewords, from weight {Cells.Text(codewords.Keys.Min())}";
        chart.AddGuide(label, Palette.Bound(2), null, line.Where(point => point.Y > 1e-40));
    }
}
