using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>Shows a sweep as it runs, with the point in hand as a last row that keeps changing, and keeps the store up to date.</summary>
internal sealed class LiveTable(ResultStore store, OutputFormat format, SnrAxis axis, Terminal terminal) : ISweepObserver, IDisposable
{
    private readonly ResultPrinter printer = new(format, terminal);
    private readonly StatusLine status = new(terminal, TimeSpan.FromSeconds(30));
    private PointResult? unfinished;

    /// <summary>Runs the sweep of a curve. However that ends, the counts so far are saved and printed.</summary>
    public List<PointResult> Follow(CurveSettings curve, Func<List<PointResult>> sweep)
    {
        printer.BeginCurve(curve, axis);
        List<PointResult> results;
        try
        {
            results = sweep();
        }
        finally
        {
            try
            {
                store.Save();
            }
            finally
            {
                Print(unfinished);
            }
        }

        printer.EndCurve(Curve.Group(results)[0]);
        return results;
    }

    public PointResult? Earlier(CurveSettings curve, double point, Shard shard) => store.Find(curve, point, shard);

    public void Progress(PointResult result, Progress progress)
    {
        unfinished = result;
        status.Show(ResultPrinter.Row(result, axis), $"{StatusLine.Describe(progress.Fraction, progress.SecondsLeft)} of this point, {progress.FramesPerSecond:N0} frames/s");
        store.Update(result);
    }

    public void Finished(PointResult result)
    {
        unfinished = result;
        store.Update(result);
        Print(result);
    }

    public void Dispose()
    {
        status.Dispose();
        printer.Dispose();
    }

    private void Print(PointResult? result)
    {
        unfinished = null;
        status.Clear();
        if (result is not null)
        {
            printer.Write(result, axis);
        }
    }
}
