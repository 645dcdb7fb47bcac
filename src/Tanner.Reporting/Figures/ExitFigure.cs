using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Tanner.Simulation;
using static System.FormattableString;

namespace Tanner.Reporting;

/// <summary>The two curves of an EXIT chart, and the staircase that decoding climbs between them.</summary>
internal static class ExitFigure
{
    private const int Samples = 400;

    public static Drawing Create(ExitChart exit, FigureSize? size)
    {
        double reached = exit.Trajectory.Count > 0 ? exit.Trajectory[^1].FromBits : 0;
        string outcome = exit.IsOpen
            ? Invariant($"decoding gets through in {exit.Trajectory.Count} iterations")
            : Invariant($"decoding stops at {reached:0.00} bits");
        Chart chart = new(exit.Name, Invariant($"Eb/N0 = {exit.EbN0Db} dB: {outcome}"));
        chart.AddAxis(new LinearAxis { MajorStep = 0.2 }, AxisPosition.Bottom, "Information from checks to bits", 0, 1);
        chart.AddAxis(new LinearAxis { MajorStep = 0.2 }, AxisPosition.Left, "Information from bits to checks", 0, 1);
        double[] inputs = [.. Enumerable.Range(0, Samples + 1).Select(i => (double)i / Samples)];
        chart.AddGuide(
            exit.FollowsProtograph ? "Trajectory on the protograph" : "Trajectory",
            Palette.Neutral,
            null,
            Staircase(exit)
        );
        string suffix = exit.FollowsProtograph ? ", by degrees alone" : "";
        AddCurve(chart, $"Bits{suffix}", 0, inputs.Select(heard => new DataPoint(heard, exit.FromBits(heard))));
        AddCurve(chart, $"Checks{suffix}", 1, inputs.Select(heard => new DataPoint(exit.FromChecks(heard), heard)));
        return ChartLayout.Combine([chart], size ?? new FigureSize(6, 6));
    }

    private static void AddCurve(Chart chart, string label, int color, IEnumerable<DataPoint> points)
    {
        chart.AddGuide(label, Palette.Color(color), null, points);
        ((LineSeries)chart.Model.Series[^1]).StrokeThickness = 1.8;
    }

    private static IEnumerable<DataPoint> Staircase(ExitChart exit)
    {
        double heard = 0;
        yield return new DataPoint(0, 0);
        foreach ((double fromBits, double fromChecks) in exit.Trajectory)
        {
            yield return new DataPoint(heard, fromBits);
            yield return new DataPoint(fromChecks, fromBits);
            heard = fromChecks;
        }
    }
}
