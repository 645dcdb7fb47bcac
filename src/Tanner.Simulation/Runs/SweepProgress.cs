namespace Tanner.Simulation;

/// <summary>How far a run has come.</summary>
public sealed class SweepProgress
{
    private readonly Progress progress;

    internal SweepProgress(PointResult point, Progress progress, int curvesDone, int curves)
    {
        this.progress = progress;
        Point = point;
        CurvesDone = curvesDone;
        Curves = curves;
    }

    /// <summary>The point in hand, with its counts so far. Under splitting, where one population now stands.</summary>
    public PointResult Point { get; }

    /// <summary>How much of that point, or under splitting of its curve, is done, from 0 to 1.</summary>
    public double Fraction => progress.Fraction;

    /// <summary>The time that the rest of it will take at this pace, if that is known.</summary>
    public double? SecondsLeft => progress.SecondsLeft;

    /// <summary>The pace.</summary>
    public double FramesPerSecond => progress.FramesPerSecond;

    /// <summary>The curves that have ended.</summary>
    public int CurvesDone { get; }

    /// <summary>All the curves of the run.</summary>
    public int Curves { get; }
}
