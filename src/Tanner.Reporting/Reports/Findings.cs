using Tanner.Simulation;
using static System.FormattableString;

namespace Tanner.Reporting;

/// <summary>The opening of a report: one figure, what the results say in words, and one table.</summary>
internal static class Findings
{
    public static void Write(Html html, ReportFigure story, IReadOnlyList<ReportSection> rates)
    {
        Curve[] curves = [.. rates.SelectMany(rate => rate.Curves)];
        html.Add($"<h2 id=\"findings\">Findings</h2><div class=\"story\">");
        html.AddFigure(story.Name, story.Caption, story.Drawing);
        html.Add($"</div><ul>");
        WriteGain(html, curves);
        IEnumerable<Curve> inNoise = curves.Where(curve => !curve.Settings.TakesProbability);
        foreach (IEnumerable<Curve> decoder in inNoise.GroupBy(curve => curve.Settings.Decoder.Algorithm))
        {
            WriteGap(html, [.. decoder]);
        }

        const string Limit = "The Shannon limit is the best that an endless code could do";
        html.Add($"<li>{Limit}, and the normal approximation is about the best for a code of this length.</li></ul>");
        SummaryTable.Write(html, rates);
        if (curves.Any(curve => curve.Settings.IsCourse))
        {
            html.AddTrusted(Assets.Text("course-convention.html"));
        }
    }

    private static void WriteGain(Html html, Curve[] curves)
    {
        double[] gains = [.. SoftGain.In(curves).Select(gain => gain.Decibels)];
        if (gains.Length > 0)
        {
            html.Add($"<li>At BLER 0.01, the best soft decoder needs <b>{Range(gains)} dB less</b>");
            html.Add($"than the best hard decoder.</li>");
        }
    }

    /// <summary>For the curves of one decoder.</summary>
    private static void WriteGap(Html html, Curve[] curves)
    {
        double[] gaps = [.. curves.Select(Gap).OfType<double>()];
        if (gaps.Length > 0)
        {
            string name = Names.Of(curves[0].Settings.Decoder.Algorithm);
            string input = curves.All(curve => curve.Settings.HasHardInput) ? " for hard decisions" : "";
            html.Add($"<li>{name} is {Range(gaps)} dB from the normal approximation{input}.</li>");
        }

        // The approximation is too rough for a code so short that it seems to beat it.
        static double? Gap(Curve curve)
        {
            double? gap = curve.AtReference?.Point - CurveLimit.For(curve.Settings)?.Approximation;
            return gap >= 0 ? gap : null;
        }
    }

    private static string Range(double[] values)
    {
        string least = Invariant($"{values.Min():0.0}");
        string most = Invariant($"{values.Max():0.0}");
        return least == most ? least : $"{least} to {most}";
    }
}
