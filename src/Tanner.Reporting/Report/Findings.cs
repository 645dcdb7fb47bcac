using Tanner.Simulation;
using static System.FormattableString;

namespace Tanner.Reporting;

/// <summary>The opening of a report: what the results say, in words and in a table for each code and rate.</summary>
internal static class Findings
{
    public static void Write(Html html, IReadOnlyList<ReportSection> rates)
    {
        html.Add($"<h2 id=\"findings\">Findings</h2><ul>");
        Curve[] curves = [.. rates.SelectMany(rate => rate.Curves)];
        SoftGain[] gains = [.. SoftGain.In(curves)];
        if (gains.Length > 0)
        {
            html.Add($"<li>At BLER 0.01, the best soft decoder needs <b>{Range(gains.Select(gain => gain.Decibels))} dB less</b> than the best hard decoder.</li>");
        }

        foreach (IGrouping<DecoderAlgorithm, Curve> decoder in curves.Where(curve => !curve.Settings.Channel.TakesProbability()).GroupBy(curve => curve.Settings.Decoder.Algorithm))
        {
            double[] gaps = [.. decoder.Select(curve => Gap(curve, Approximation)).OfType<double>()];
            if (gaps.Length > 0)
            {
                html.Add($"<li>{Names.Of(decoder.Key)} is {Range(gaps)} dB from the normal approximation{(decoder.All(curve => curve.Settings.HasHardInput) ? " for hard decisions" : "")}.</li>");
            }
        }

        html.Add($"<li>The Shannon limit is the best that an endless code could do, and the normal approximation is about the best for a code of this length.</li></ul>");
        if (curves.Any(curve => curve.Settings.Convention == Convention.Course))
        {
            html.AddTrusted(Assets.Text("course-convention.html"));
        }

        foreach (ReportSection rate in rates)
        {
            WriteRate(html, rate);
        }

        html.Add($"<p class=\"note\">Crossings are interpolated between points. \u2264 means that the next point had no errors, so the crossing comes there or sooner. Gaps are at BLER 0.01, and a hard decoder is measured against the bounds for hard decisions.</p>");
    }

    private static void WriteRate(Html html, ReportSection rate)
    {
        CurveSettings code = rate.Curves[0].Settings;
        bool isProbability = code.Channel.TakesProbability();
        html.Add($"<section class=\"finding\"><h3><a href=\"#{rate.Id}\">{rate.Code}, {rate.Rate}</a></h3><p>True rate {code.MessageLength}/{code.TransmittedLength} = {code.Rate:0.000}.");
        if (code.Convention == Convention.Course)
        {
            html.Add($"The Eb/N0 axis reads {code.AxisShiftDb:0.00} dB too high.");
        }

        foreach (SoftGain gain in SoftGain.In(rate.Curves))
        {
            html.Add($"Soft gain <b>{gain.Decibels:0.0} dB</b>: {Names.Of(gain.Soft.Settings.Decoder.Algorithm)} over {Names.Of(gain.Hard.Settings.Decoder.Algorithm)}.");
        }

        html.Add($"</p>");
        CurveLabels labels = new(rate.Curves.Select(curve => curve.Settings));
        (string axis, string unit) = isProbability ? ("p", "") : ("Eb/N0", " (dB)");
        html.AddTable(
            ["Decoder", $"{axis} at BLER 0.01{unit}", $"{axis} at BER 1e-5{unit}", $"Gap to normal approximation{unit}", $"Gap to Shannon limit{unit}"],
            rate.Curves.Select(curve => new[]
            {
                labels.Of(curve.Settings),
                Reached(curve, ErrorRate.Bler, Curve.ReferenceBler),
                Reached(curve, ErrorRate.Ber, Curve.ReferenceBer),
                Number(Gap(curve, Approximation)),
                Number(Gap(curve, limit => limit.Shannon)),
            }));
        html.Add($"</section>");

        string Number(double? value) => value is null ? "\u2013" : isProbability ? Invariant($"{value:G3}") : Invariant($"{value:0.00}");
        string Reached(Curve curve, ErrorRate errorRate, double target) =>
            curve.Reaches(errorRate, target) is Crossing crossing ? (crossing.IsBound ? isProbability ? "\u2265 " : "\u2264 " : "") + Number(crossing.Point)
            : curve.WhyNotReached(errorRate, target);
    }

    private static double? Approximation(CurveLimit limit) => limit.HasApproximation ? limit.PointAt(Curve.ReferenceBler) : null;

    private static double? Gap(Curve curve, Func<CurveLimit, double?> bound) =>
        CurveLimit.For(curve.Settings) is CurveLimit limit
            ? (curve.Reaches(ErrorRate.Bler, Curve.ReferenceBler)?.Point - bound(limit)) * (curve.Settings.Channel.TakesProbability() ? -1 : 1)
            : null;

    private static string Range(IEnumerable<double> values) => string.Join(" to ", new[] { values.Min(), values.Max() }.Select(value => Invariant($"{value:0.0}")).Distinct());
}
