namespace Tanner.Simulation;

/// <summary>Chooses the points of a curve: from just before its error rate starts to fall, in round steps that suit its slope.</summary>
internal sealed class Waterfall
{
    private const int MaxPoints = 60;
    private const double MaxStepDb = 2;
    private const int ProbeFrames = 60;

    private readonly bool isProbability;
    private double step;
    private int points;
    private double lastBler = 1;

    /// <summary>Finds the waterfall with short runs, whose outcomes depend only on the seed.</summary>
    /// <param name="channel">The channel.</param>
    /// <param name="run">Runs a point under a rule.</param>
    public Waterfall(Channel channel, Func<double, StoppingRule, PointResult> run)
    {
        isProbability = channel.TakesProbability();

        // The search runs along an axis in dB on which more is better.
        double ToPoint(double decibels) => channel.Point(isProbability ? channel.MaxProbability() / Decibels.ToRatio(decibels) : decibels);
        double Crossing(double low, double high, int errors) => Bisection.Boundary(low, high, 0.02, decibels =>
            run(ToPoint(decibels), new StoppingRule { Errors = errors, MaxFrames = ProbeFrames }).Counts.FrameErrors < errors);

        double top = isProbability ? Crossing(0, 48, ProbeFrames * 9 / 10) : Crossing(-6, 42, ProbeFrames * 9 / 10);
        double width = Math.Abs(ToPoint(Crossing(top, top + 16, ProbeFrames / 10)) - ToPoint(top));
        if (isProbability)
        {
            step = RoundNumbers.Below(Math.Max(width / 2.5, ToPoint(top) / 100));
            Current = Math.Min(Math.Ceiling(ToPoint(top) / step) * step, channel.MaxProbability());
        }
        else
        {
            step = width >= 4 ? 1 : width >= 1.6 ? 0.5 : width >= 0.55 ? 0.25 : width >= 0.22 ? 0.1 : 0.05;
            Current = Math.Floor(top / step) * step;
        }
    }

    /// <summary>The point to run next.</summary>
    public double Current { get; private set; }

    /// <summary>Moves on from a result, or returns false if the curve has gone as far as its frames can show.</summary>
    public bool Advance(PointResult result, StoppingRule rule)
    {
        const int FewErrors = 5;
        const double DefaultTarget = 1e-5;
        if (++points == MaxPoints || result.Counts.FrameErrors < Math.Min(FewErrors, rule.Errors) || result.Bler < (rule.TargetBler ?? DefaultTarget))
        {
            return false;
        }

        if (isProbability)
        {
            step = Current < 1.5 * step ? RoundNumbers.Below(Current / 2) : step;
            Current -= step;
            return true;
        }

        // An error floor falls slowly, and would take many close points.
        bool isOnFloor = result.Bler < 0.05 && result.Bler > lastBler / 2;
        double longer = step == 0.1 ? 0.25 : 2 * step;
        step = isOnFloor && longer <= MaxStepDb ? longer : step;
        lastBler = result.Bler;
        Current = (Math.Floor((Current / step) + 1e-6) + 1) * step;
        return Current <= ChannelExtensions.MaxDecibels;
    }
}
