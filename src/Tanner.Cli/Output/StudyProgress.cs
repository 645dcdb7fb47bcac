using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>Shows a study as it runs, with a line for each finished curve.</summary>
internal sealed class StudyProgress(Terminal terminal) : IDisposable
{
    private readonly StatusLine status = new(terminal, TimeSpan.FromSeconds(10));
    private CurveSettings? lastCode;

    public SweepOptions Follow(SweepOptions options) =>
        options with
        {
            OnNotice = terminal.Error.WriteLine,
            OnProgress = Show,
            OnCurveFinished = Print,
        };

    public void Dispose() => status.Dispose();

    private void Show(SweepProgress progress)
    {
        string bar = StatusLine.Describe((double)progress.CurvesDone / progress.Curves, null);
        string decoder = Names.Of(progress.Point.Curve.Decoder.Algorithm);
        status.Show(
            $"{bar}, curve {progress.CurvesDone + 1} of {progress.Curves}: {decoder} at {progress.Point.Point} dB"
        );
    }

    private void Print(IReadOnlyList<PointResult> points)
    {
        status.Clear();
        CurveSettings curve = points[0].Curve;
        if (curve.Comparable != lastCode)
        {
            lastCode = curve.Comparable;
            terminal.Out.WriteLine(CurveLabels.CodeOf(curve));
            terminal.Out.Write(CurveSummary.CourseShift(curve) is string shift ? $"  {shift}\n" : "");
        }

        terminal.Out.WriteLine($"  {CurveLabels.DecoderName(curve.Decoder), -24} {CurveSummary.Brief(points)}");
    }
}
