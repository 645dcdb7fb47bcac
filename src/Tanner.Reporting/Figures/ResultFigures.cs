using OxyPlot;
using OxyPlot.Annotations;
using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>Draws each kind of figure from results.</summary>
internal static class ResultFigures
{
    public const int MaxCurves = 64;
    public const int MaxPanels = 8;

    public static Figure Create(IReadOnlyList<Curve> curves, FigureOptions options)
    {
        int limit = options.Kind == FigureKind.Iterations ? MaxPanels : MaxCurves;
        if (curves.Count == 0 || curves.Count > limit)
        {
            Require.Fail($"There are {curves.Count} curves, but this kind of figure takes from 1 to {limit}. Pick them with --code, --rate or --decoder, or write an .html report.");
        }

        if (options.Kind == FigureKind.Iterations)
        {
            return Chart.Combine([.. curves.Select(curve => SuccessCharts.AgainstIteration(curve, options))]);
        }

        CurveSet set = new(curves, options);
        return Chart.Combine(options.Kind switch
        {
            FigureKind.Bler => [ErrorRateChart.Create(set, ErrorRate.Bler, options)],
            FigureKind.Ber => [ErrorRateChart.Create(set, ErrorRate.Ber, options)],
            FigureKind.Success => [SuccessCharts.AgainstChannel(set, options)],
            FigureKind.Throughput => [SuccessCharts.Throughput(set, options)],
            FigureKind.Limits => [ErrorRateChart.Create(set, ErrorRate.Bler, options), ErrorRateChart.Create(set, ErrorRate.Ber, options)],
            _ => [GainChart(set, options)],
        });
    }

    /// <summary>With several codes it shows only the two curves that each gain is measured between.</summary>
    private static Chart GainChart(CurveSet set, FigureOptions options)
    {
        SoftGain[] gains = [.. SoftGain.In(set.Curves)];
        if (gains.Length == 0)
        {
            Require.Fail($"A gain figure needs a hard-decision curve and a soft one of the same code, both down to BLER 1e-2. Simulate with --decoder majority,soft-min.");
        }

        set = set.HasSeveralCodes ? new CurveSet([.. gains.SelectMany(gain => new[] { gain.Soft, gain.Hard })], options) : set;
        Chart chart = ErrorRateChart.Create(set, ErrorRate.Bler, options with { ShowBounds = false });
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
                chart.Model.Annotations.Add(new ArrowAnnotation { StartPoint = middle, EndPoint = end, Color = color, StrokeThickness = 1.2, HeadLength = 7, HeadWidth = 2.5 });
            }

            chart.Model.Annotations.Add(new TextAnnotation
            {
                Text = FormattableString.Invariant($"{gains[i].Decibels:0.0} dB at BLER 0.01"),
                TextPosition = middle,
                TextColor = color,
                FontSize = 12,
                TextVerticalAlignment = VerticalAlignment.Middle,
                Background = OxyColors.White,
                Padding = new OxyThickness(4, 0, 4, 0),
                StrokeThickness = 0,
            });
        }

        return chart;
    }
}
