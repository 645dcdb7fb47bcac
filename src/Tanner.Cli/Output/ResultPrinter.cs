using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>
/// Prints points as they finish: for people, a table under a heading for each curve; for programs, the rows of the
/// results file.
/// </summary>
internal sealed class ResultPrinter(OutputFormat format, SnrAxis axis, Terminal terminal) : IDisposable
{
    private readonly RowWriter rows = new(format, terminal.Out);
    private bool hasCurve;

    private bool IsTable => format == OutputFormat.Table;

    /// <summary>Where words go. They must stay out of CSV and JSON.</summary>
    private TextWriter Prose => IsTable ? terminal.Out : terminal.Error;

    /// <summary>A line of the table.</summary>
    public string Row(PointResult result)
    {
        double? decibels = axis == SnrAxis.Esn0 ? result.EsN0Db : result.EbN0Db;
        string point = result.Probability is double p ? Cells.Text(p) : $"{decibels:0.00#}";
        if (result.Populations > 0)
        {
            string doubts = string.Join(", ", result.Doubts);
            return $"{point, 7} {result.Populations, 11} {Bler(result), 9}  {Limits(result), -19} {result.Ber, 8:0.00e+0}  {doubts}".TrimEnd();
        }

        string rates = result.Curve.Harq.Length > 0 ? HarqRates(result) : Rates(result);
        rates += result.Curve.CountsMlErrors ? $" {result.Counts.MaximumLikelihoodErrors, 5}" : "";
        return $"{point, 7} {result.Counts.Frames, 11} {result.Counts.FrameErrors, 7} {rates}";
    }

    public void BeginCurve(CurveSettings curve)
    {
        if (IsTable)
        {
            Prose.Write(hasCurve ? "\n" : "");
            Paragraph.Write(CurveLabels.CodeOf(curve), Prose);
            Paragraph.Write(CurveLabels.LinkOf(curve), Prose);
        }

        if (CurveSummary.CourseShift(curve) is string shift)
        {
            Paragraph.Write(shift, Prose);
        }

        Prose.Write(IsTable ? Heading(curve) + "\n" : "");
        hasCurve = true;
    }

    public void Write(PointResult result)
    {
        if (IsTable)
        {
            terminal.Out.WriteLine(Row(result));
        }
        else
        {
            rows.Write(result.ToRow());
        }
    }

    /// <summary>Says where the curve reaches BLER 1e-2, and how far that is from the bounds.</summary>
    public void EndCurve(IReadOnlyList<PointResult> points)
    {
        if (CurveSummary.Full(points) is string summary)
        {
            CurveSettings curve = points[0].Curve;
            string subject = IsTable ? "" : $"{CurveLabels.CodeOf(curve)}, {Names.Of(curve.Decoder.Algorithm)}: ";
            Paragraph.Write(subject + summary, Prose);
        }
    }

    public void Dispose() => rows.Dispose();

    private static string Rates(PointResult result)
    {
        string limits = result.IsUpperBound ? "(upper bound)" : Limits(result);
        string ber = result.IsUpperBound ? "" : $"{result.Ber:0.00e+0}";
        return $"{Bler(result), 9}  {limits, -17} {ber, 8} {result.Counts.UndetectedErrors, 6} {result.MeanIterations, 6:0.00}";
    }

    private static string Limits(PointResult result) =>
        result.Populations == 1 ? "" : $"{result.BlerLow:0.0e+0} - {result.BlerHigh:0.0e+0}";

    private static string HarqRates(PointResult result)
    {
        IEnumerable<PointResult> stages = Enumerable.Range(1, result.Curve.Harq.Length).Select(result.After);
        string blers = string.Concat(stages.Select(stage => $"{Bler(stage), 9} "));
        return $"{blers}{result.Throughput, 11:0.000}";
    }

    private static string Bler(PointResult result) =>
        result.IsUpperBound ? $"< {result.BlerHigh:0.00e+0}" : $"{result.Bler:0.00e+0}";

    private string Heading(CurveSettings curve)
    {
        string snr = axis == SnrAxis.Esn0 ? "Es/N0" : "Eb/N0";
        string point = curve.TakesProbability ? "p" : snr;
        if (curve.IsEstimated)
        {
            return $"{point, 7} {"populations", 11} {"BLER", 9}  {"95 % limits", -19} {"BER", 8}  doubts";
        }

        string rates = $"{"BLER", 9}  {"95 % limits", -17} {"BER", 8} {"undet.", 6} {"iter.", 6}";
        if (curve.Harq.Length > 0)
        {
            IEnumerable<string> stages = Enumerable.Range(1, curve.Harq.Length).Select(stage => $"BLER tx {stage} ");
            rates = $"{string.Concat(stages)}bits/symbol";
        }

        rates += curve.CountsMlErrors ? $" {"ML", 5}" : "";
        return $"{point, 7} {"frames", 11} {"errors", 7} {rates}";
    }
}
