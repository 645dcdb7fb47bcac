using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>Prints points as they finish: for people, a table under a heading for each curve; for programs, the rows of the results file.</summary>
internal sealed class ResultPrinter(OutputFormat format, Terminal terminal) : IDisposable
{
    private readonly RowWriter<PointResult> rows = new(ResultColumns.All, format, terminal.Out);
    private bool hasCurve;

    /// <summary>Where words go. They must stay out of CSV and JSON.</summary>
    private TextWriter Prose => format == OutputFormat.Table ? terminal.Out : terminal.Error;

    public static string Row(PointResult result, SnrAxis axis)
    {
        string point = result.Probability is double p ? Cells.Text(p) : $"{(axis == SnrAxis.Esn0 ? result.EsN0Db : result.EbN0Db):0.00#}";
        string rates = result.IsUpperBound
            ? $"{"< " + Scientific(result.BlerHigh),9}  {"(upper bound)",-17} {"",8}"
            : $"{Scientific(result.Bler),9}  {$"{Scientific(result.BlerLow, 1)} - {Scientific(result.BlerHigh, 1)}",-17} {Scientific(result.Ber),8}";
        if (result.Curve.Harq.Length > 0)
        {
            IEnumerable<PointResult> stages = Enumerable.Range(1, result.Curve.Harq.Length).Select(result.After);
            string blers = string.Concat(stages.Select(stage => $" {(stage.IsUpperBound ? "< " + Scientific(stage.BlerHigh) : Scientific(stage.Bler)),9}"));
            return $"{point,7} {result.Counts.Frames,11} {result.Counts.FrameErrors,7}{blers} {result.Throughput,11:0.000}";
        }

        return $"{point,7} {result.Counts.Frames,11} {result.Counts.FrameErrors,7} {rates} {result.Counts.UndetectedErrors,6} {result.MeanIterations,6:0.00}";
    }

    public static string? CourseShift(CurveSettings curve) => curve.Convention == Convention.Course
        ? $"The true rate is {curve.MessageLength}/{curve.TransmittedLength} = {curve.Rate:0.000}, so Eb/N0 reads {curve.AxisShiftDb:0.00} dB too high."
        : null;

    public void BeginCurve(CurveSettings curve, SnrAxis axis)
    {
        if (format == OutputFormat.Table)
        {
            Prose.Write(hasCurve ? "\n" : "");
            Say(CurveLabels.CodeOf(curve));
            Say(CurveLabels.LinkOf(curve));
        }

        if (CourseShift(curve) is string shift)
        {
            Say(shift);
        }

        if (format == OutputFormat.Table)
        {
            string point = curve.Channel.TakesProbability() ? "p" : axis == SnrAxis.Esn0 ? "Es/N0" : "Eb/N0";
            string rates = curve.Harq.Length > 0
                ? $"{string.Concat(curve.Harq.Select((_, i) => $" {$"BLER tx {i + 1}",9}"))} {"bits/symbol",11}"
                : $" {"BLER",9}  {"95 % limits",-17} {"BER",8} {"undet.",6} {"iter.",6}";
            Prose.WriteLine($"{point,7} {"frames",11} {"errors",7}{rates}");
        }

        hasCurve = true;
    }

    public void Write(PointResult result, SnrAxis axis)
    {
        if (format == OutputFormat.Table)
        {
            terminal.Out.WriteLine(Row(result, axis));
        }
        else
        {
            rows.Write(result);
        }
    }

    /// <summary>Says where the curve reaches BLER 1e-2, and how far that is from the bounds.</summary>
    public void EndCurve(Curve curve)
    {
        if (curve.Reaches(ErrorRate.Bler, Curve.ReferenceBler) is not Crossing crossing)
        {
            return;
        }

        CurveLimit? limit = CurveLimit.For(curve.Settings);
        bool isProbability = curve.Settings.Channel.TakesProbability();
        string text = isProbability
            ? $"BLER 1e-2 at p {(crossing.IsBound ? ">=" : "=")} {crossing.Point:G3}"
            : $"BLER 1e-2 at Eb/N0 {(crossing.IsBound ? "<=" : "=")} {crossing.Point:0.00} dB";
        if (limit is not null)
        {
            string approximation = limit.HasApproximation ? $"{Gap("normal approximation", limit.PointAt(Curve.ReferenceBler))} and " : "";
            text += $": {approximation}{Gap($"Shannon limit for {limit.Label}", limit.Shannon)}";
        }

        Say((format == OutputFormat.Table ? "" : $"{CurveLabels.CodeOf(curve.Settings)}, {Names.Of(curve.Settings.Decoder.Algorithm)}: ") + text + ".");

        string Gap(string bound, double point) => (crossing.IsBound ? "at most " : "") + (isProbability
            ? $"{point - crossing.Point:G2} from the {bound} ({point:G3})"
            : $"{crossing.Point - point:0.00} dB from the {bound} ({point:0.00} dB)");
    }

    public void Dispose() => rows.Dispose();

    private static string Scientific(double value, int decimals = 2) => value.ToString(decimals == 2 ? "0.00e+0" : "0.0e+0", null);

    private void Say(string text) => HelpText.Wrap("", text, 0, Prose);
}
