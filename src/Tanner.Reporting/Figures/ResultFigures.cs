using OxyPlot;
using OxyPlot.Annotations;
using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>Draws each kind of figure from results.</summary>
internal static class ResultFigures
{
    public const int MaxPanels = 8;

    /// <summary>The largest of some results that cannot be added up is still worth drawing.</summary>
    public static List<Curve> CurvesOf(IEnumerable<PointResult> results)
    {
        return Curve.Group(
            Require.Items(results).GroupBy(result => result.Identity).Select(ResultMerger.MergeOrLargest)
        );
    }

    public static Drawing Create(IReadOnlyList<Curve> curves, FigureOptions options)
    {
        if (options.Kind == FigureKind.Iterations && curves.Any(curve => curve.Settings.IsEstimated))
        {
            Require.Fail($"An estimate by splitting counts no iterations. Pick the other curves with --method plain.");
        }

        int limit = options.Kind == FigureKind.Iterations ? MaxPanels : FigureOptions.MaxCurves;
        if (curves.Count == 0 || curves.Count > limit)
        {
            const string Remedy = "Pick them with --code, --rate or --decoder, or write an .html report.";
            Require.Fail($"There are {curves.Count} curves, but this kind of figure takes from 1 to {limit}. {Remedy}");
        }

        options = options.For([.. curves.Select(curve => curve.Settings)]);
        Chart[] charts =
            options.Kind == FigureKind.Iterations
                ? IterationCharts.Of(curves, options)
                : ChartsOf(new CurveSet(curves, options), options);
        return ChartLayout.Combine(charts, options.Size);
    }

    /// <summary>The BLER of one code beside its bounds, with the gain of soft decisions if there is one.</summary>
    public static Drawing Story(IReadOnlyList<Curve> curves, FigureOptions options)
    {
        CurveSet set = new(curves, options);
        Chart chart = ErrorRateChart.Create(set, ErrorRate.Bler, options);
        AddGains(chart, set, [.. SoftGain.In(curves)]);
        return ChartLayout.Combine([chart], new FigureSize(9.5, 5.5));
    }

    private static Chart[] ChartsOf(CurveSet set, FigureOptions options)
    {
        return options.Kind switch
        {
            FigureKind.Bler => [Against(ErrorRate.Bler)],
            FigureKind.Ber => [Against(ErrorRate.Ber)],
            FigureKind.Success => [SuccessCharts.AgainstChannel(set, options)],
            FigureKind.Throughput => [SuccessCharts.Throughput(set, options)],
            FigureKind.Limits => [Against(ErrorRate.Bler), Against(ErrorRate.Ber)],
            _ => [GainChart(set, options)],
        };

        Chart Against(ErrorRate rate) => ErrorRateChart.Create(set, rate, options);
    }

    /// <summary>With several codes it shows only the two curves that each gain is measured between.</summary>
    private static Chart GainChart(CurveSet set, FigureOptions options)
    {
        SoftGain[] gains = [.. SoftGain.In(set.Curves)];
        if (gains.Length == 0)
        {
            const string Remedy = "both down to BLER 1e-2. Simulate with --decoder majority,soft-min";
            Require.Fail($"A gain figure needs a hard-decision curve and a soft one of the same code, {Remedy}.");
        }

        Curve[] ends = [.. gains.SelectMany(gain => new[] { gain.Soft, gain.Hard })];
        set = set.HasSeveralCodes ? new CurveSet(ends, options) : set;
        Chart chart = ErrorRateChart.Create(set, ErrorRate.Bler, options with { ShowBounds = false });
        AddGains(chart, set, gains);
        return chart;
    }

    private static void AddGains(Chart chart, CurveSet set, SoftGain[] gains)
    {
        for (int i = 0; i < gains.Length; i++)
        {
            CurveSettings curve = gains[i].Soft.Settings;
            OxyColor color = set.HasSeveralCodes ? set.Color(curve) : OxyColors.Black;

            // Arrows at one height would hide each other, so each code's is drawn a little higher than the last.
            double height = Curve.ReferenceBler * Math.Pow(1.9, i - ((gains.Length - 1) / 2.0));
            DataPoint soft = new(set.X(curve, gains[i].SoftCrossing.Point), height);
            DataPoint hard = new(set.X(curve, gains[i].HardCrossing.Point), height);
            DataPoint middle = new((soft.X + hard.X) / 2, height);
            foreach (DataPoint end in new[] { soft, hard })
            {
                chart.Model.Annotations.Add(
                    new ArrowAnnotation
                    {
                        StartPoint = middle,
                        EndPoint = end,
                        Color = color,
                        StrokeThickness = 1.2,
                        HeadLength = 7,
                        HeadWidth = 2.5,
                    }
                );
            }

            chart.Model.Annotations.Add(
                new TextAnnotation
                {
                    Text = FormattableString.Invariant($"{gains[i].Decibels:0.0} dB at BLER 0.01"),
                    TextPosition = middle,
                    TextColor = color,
                    FontSize = 12,
                    TextVerticalAlignment = VerticalAlignment.Middle,
                    Background = OxyColors.White,
                    Padding = new OxyThickness(4, 0, 4, 0),
                    StrokeThickness = 0,
                }
            );
        }
    }
}
