using Tanner.Simulation;
using static System.FormattableString;

namespace Tanner.Reporting;

/// <summary>A row for each code and rate, and a column for each receiver, with the channel that it needs.</summary>
internal sealed class SummaryTable
{
    private const string Nothing = "\u2013";

    private readonly Html html;
    private readonly CurveSettings[] curves;
    private readonly CurveSettings[] receivers;
    private readonly bool hasShifts;
    private readonly bool hasGains;

    private SummaryTable(Html html, IReadOnlyList<ReportSection> rates)
    {
        this.html = html;
        curves = [.. rates.SelectMany(rate => rate.Curves).Select(curve => curve.Settings)];
        receivers = [.. curves.Select(ReceiverOf).Distinct()];
        hasShifts = curves.Any(curve => curve.IsCourse);
        hasGains = rates.Any(rate => SoftGain.In(rate.Curves).Any());
    }

    public static void Write(Html html, IReadOnlyList<ReportSection> rates)
    {
        SummaryTable table = new(html, rates);
        html.Add($"<h3>{table.Quantity()} at BLER 0.01 <small>and at BER 1e-5</small></h3>");
        html.BeginTable(table.Headings(), "numbers summary");
        foreach (ReportSection rate in rates)
        {
            table.WriteRow(rate);
        }

        html.EndTable();
        html.Add(
            $"<p class=\"note\">Crossings are interpolated between points. \u2264 means that the next point had no"
        );
        html.Add(
            $"errors, so the crossing comes there or sooner. The bounds are for soft decisions wherever a row has"
        );
        html.Add($"a soft decoder; <a href=\"#numbers\">Numbers</a> gives each curve's gaps to its own.</p>");
    }

    private static string Number(double? value, CurveSettings curve) =>
        value switch
        {
            null => Nothing,
            _ when curve.TakesProbability => Invariant($"{value:G3}"),
            _ => Invariant($"{value:0.00}"),
        };

    private static string Reached(Curve curve, ErrorRate rate, double target)
    {
        if (curve.Reaches(rate, target) is not Crossing crossing)
        {
            return curve.WhyNotReached(rate, target);
        }

        string number = Number(crossing.Point, curve.Settings);
        string relation = curve.Settings.TakesProbability ? "\u2265" : "\u2264";
        return crossing.IsBound ? $"{relation} {number}" : number;
    }

    /// <summary>
    /// What tells a curve from the others of its row, on settings that are otherwise the same for all.
    /// </summary>
    private CurveSettings ReceiverOf(CurveSettings curve) =>
        curves[0] with
        {
            Decoder = curve.Decoder,
            Demapper = curve.Demapper,
            Seed = curve.Seed,
            Method = curve.Method,
            Channel = curve.Channel == ChannelKind.AwgnHard ? ChannelKind.AwgnHard : ChannelKind.Awgn,
        };

    private string Quantity() =>
        (curves.Any(curve => !curve.TakesProbability), curves.Any(curve => curve.TakesProbability)) switch
        {
            (true, true) => "Eb/N0 in dB, or p,",
            (true, false) => "Eb/N0 in dB",
            _ => "p",
        };

    private List<string> Headings()
    {
        List<string> headings = ["Code", "True rate"];
        headings.AddRange(hasShifts ? ["Axis shift"] : []);
        headings.AddRange("Shannon limit", "Normal approx.");
        headings.AddRange(receivers.Select(new CurveLabels(receivers).Of));
        headings.AddRange(hasGains ? ["Soft gain"] : []);
        return headings;
    }

    private void WriteRow(ReportSection rate)
    {
        CurveSettings code = rate.Curves.Select(curve => curve.Settings).MinBy(curve => curve.HasHardInput)!;
        html.Add($"<tr><th scope=\"row\"><a href=\"#{rate.Id}\">{rate.Code}, {rate.Rate}</a>");
        WriteLink(code);
        html.Add($"</th><td>{code.Rate:0.000}<small>{code.MessageLength}/{code.TransmittedLength}</small></td>");
        if (hasShifts)
        {
            html.Add($"<td>{code.AxisShiftDb:0.00}</td>");
        }

        CurveLimit? limit = CurveLimit.For(code);
        html.Add($"<td>{Number(limit?.Shannon, code)}</td><td>{Number(limit?.Approximation, code)}</td>");
        foreach (CurveSettings receiver in receivers)
        {
            WriteCrossings(rate.Curves.FirstOrDefault(curve => ReceiverOf(curve.Settings) == receiver));
        }

        if (hasGains)
        {
            double? gain = SoftGain.In(rate.Curves).FirstOrDefault()?.Decibels;
            html.Add($"<td><b>{Number(gain, code)}</b></td>");
        }

        html.Add($"</tr>");
    }

    /// <summary>Names a row's modulation and channel, if the rows differ in those.</summary>
    private void WriteLink(CurveSettings code)
    {
        CurveSettings[] links = [.. curves.Select(LinkOf).Distinct()];
        if (links.Length > 1)
        {
            html.Add($"<small>{new CurveLabels(links).Of(LinkOf(code))}</small>");
        }

        CurveSettings LinkOf(CurveSettings curve) =>
            curves[0] with
            {
                Channel = curve.Comparable.Channel,
                Modulation = curve.Modulation,
                Harq = curve.Harq,
            };
    }

    private void WriteCrossings(Curve? curve)
    {
        string atBler = curve is null ? Nothing : Reached(curve, ErrorRate.Bler, Curve.ReferenceBler);
        string atBer = curve is null ? "" : Reached(curve, ErrorRate.Ber, Curve.ReferenceBer);
        html.Add($"<td>{atBler}<small>{atBer}</small></td>");
    }
}
