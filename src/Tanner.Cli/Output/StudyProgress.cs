using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>Shows a study as it runs, with a line for each finished curve, and keeps the store up to date.</summary>
internal sealed class StudyProgress(ResultStore store, int curves, Terminal terminal) : ISweepObserver, IDisposable
{
    private readonly StatusLine status = new(terminal, TimeSpan.FromSeconds(10));
    private CurveSettings? lastCode;
    private int done;

    public List<PointResult> Follow(Func<List<PointResult>> sweep)
    {
        try
        {
            List<PointResult> results = sweep();
            status.Clear();
            Print(Curve.Group(results)[0]);
            done++;
            return results;
        }
        finally
        {
            store.Save();
        }
    }

    public PointResult? Earlier(CurveSettings curve, double point, Shard shard) => store.Find(curve, point, shard);

    public void Progress(PointResult result, Progress progress) => Finished(result);

    public void Finished(PointResult result)
    {
        store.Update(result);
        status.Show($"{StatusLine.Describe((double)done / curves, null)}, curve {done + 1} of {curves}: {Names.Of(result.Curve.Decoder.Algorithm)} at {result.Point} dB");
    }

    public void Dispose() => status.Dispose();

    private void Print(Curve curve)
    {
        if (curve.Settings.Comparable != lastCode)
        {
            lastCode = curve.Settings.Comparable;
            terminal.Out.WriteLine(CurveLabels.CodeOf(curve.Settings));
            terminal.Out.Write(ResultPrinter.CourseShift(curve.Settings) is string shift ? $"  {shift}\n" : "");
        }

        string reached = curve.Reaches(ErrorRate.Bler, Curve.ReferenceBler) is Crossing crossing ? $"at {(crossing.IsBound ? "<= " : "")}{crossing.Point:0.00} dB" : curve.WhyNotReached(ErrorRate.Bler, Curve.ReferenceBler);
        terminal.Out.WriteLine($"  {CurveLabels.DecoderName(curve.Settings.Decoder),-24} BLER 1e-2 {reached}");
    }
}
