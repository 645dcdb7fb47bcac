using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>Shows a sweep as it runs, with the point in hand as a last row that keeps changing.</summary>
internal sealed class LiveTable(OutputFormat format, SnrAxis axis, Terminal terminal) : IDisposable
{
    private readonly StatusLine status = new(terminal, TimeSpan.FromSeconds(30));
    private ResultPrinter? printer;
    private PointResult? unfinished;

    /// <summary>A run that is refused prints nothing, not even an empty list.</summary>
    private ResultPrinter Printer => printer ??= new ResultPrinter(format, axis, terminal);

    public SweepOptions Follow(SweepOptions options) =>
        options with
        {
            OnNotice = terminal.Error.WriteLine,
            OnCurveStarted = curve => Printer.BeginCurve(curve),
            OnProgress = Show,
            OnPointFinished = Print,
            OnCurveFinished = points => Printer.EndCurve(points),
        };

    /// <summary>However the run ended, the counts so far are printed.</summary>
    public void Dispose()
    {
        if (unfinished is not null)
        {
            Print(unfinished);
        }

        status.Dispose();
        printer?.Dispose();
    }

    private void Show(SweepProgress progress)
    {
        bool isCounted = progress.Point.Populations == 0;
        unfinished = isCounted ? progress.Point : null;
        string bar = StatusLine.Describe(progress.Fraction, progress.SecondsLeft);
        string whole = isCounted ? $"point, {progress.FramesPerSecond:N0} frames/s" : "curve";
        status.Show(Printer.Row(progress.Point), $"{bar} of this {whole}");
    }

    private void Print(PointResult result)
    {
        unfinished = null;
        status.Clear();
        Printer.Write(result);
    }
}
