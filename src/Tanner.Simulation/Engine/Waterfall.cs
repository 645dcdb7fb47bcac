namespace Tanner.Simulation;

/// <summary>
/// Chooses the points of a curve: from just before its error rate starts to fall, in round steps that suit its slope.
/// </summary>
internal sealed class Waterfall
{
    private const int MaxPoints = 60;
    private const double MaxStepDb = 2;
    private const int ProbeFrames = 60;

    private readonly bool isProbability;
    private readonly double lastHarqPoint;
    private double step;
    private int points;
    private double lastBler = 1;

    /// <summary>Finds the waterfall with short runs, whose outcomes depend only on the seed.</summary>
    /// <param name="curve">The curve.</param>
    /// <param name="run">Runs a point under a rule.</param>
    public Waterfall(CurveSettings curve, Func<double, StoppingRule, PointResult> run)
    {
        ChannelKind channel = curve.Channel;
        isProbability = channel.TakesProbability();

        double cleanest = isProbability ? 64 : 48;
        double top = Crossing(cleanest - 64, cleanest, ProbeFrames * 9 / 10);
        if (top > cleanest - 1)
        {
            const string Remedy = "Lower the rate, send redundancy version 0, or give the points yourself.";
            Require.Fail(
                $"{CurveLabels.CodeOf(curve)} has no waterfall: it fails even on a nearly clean channel. {Remedy}"
            );
        }

        double first = ToPoint(top);
        double bottom = Crossing(top, top + 16, ProbeFrames / 10);
        double width = Math.Abs(ToPoint(bottom) - first);
        if (curve.Harq.Length > 1)
        {
            // The sweep has to cross a waterfall for each transmission.
            width = Math.Max(width, isProbability ? first / 8 : 0.5 * curve.Harq.Length);
        }

        lastHarqPoint = ToPoint(top + 24);
        if (isProbability)
        {
            step = RoundNumbers.Below(Math.Max(width / 2.5, first / 100));
            Current = Math.Min(Math.Ceiling(first / step) * step, channel.MaxProbability());
        }
        else
        {
            step = width switch
            {
                >= 4 => 1,
                >= 1.6 => 0.5,
                >= 0.55 => 0.25,
                >= 0.22 => 0.1,
                _ => 0.05,
            };
            Current = Math.Floor(top / step) * step;
        }

        // The search runs along an axis in dB on which more is better.
        double ToPoint(double decibels)
        {
            double p = Math.Max(
                ChannelExtensions.MinProbability,
                channel.MaxProbability() / Decibels.ToRatio(decibels)
            );
            return channel.Point(isProbability ? p : decibels);
        }

        double Crossing(double low, double high, int errors)
        {
            StoppingRule probe = new() { FrameErrors = errors, MaxFrames = ProbeFrames };
            return Bisection.Boundary(low, high, 0.02, decibels =>
                run(ToPoint(decibels), probe).Counts.FrameErrors < errors
            );
        }
    }

    /// <summary>The point to run next.</summary>
    public double Current { get; private set; }

    /// <summary>Whether the curve was given up because it does not fall.</summary>
    public bool IsFlat { get; private set; }

    /// <summary>Moves on from a result, or returns false if the curve has gone as far as its frames can show.</summary>
    public bool Advance(PointResult result, StoppingRule rule)
    {
        const int FewErrors = 5;
        const int ManyErrors = 20;
        const double DefaultTarget = 1e-5;
        if (result.Curve.Harq.Length > 1 && (isProbability ? Current > lastHarqPoint : Current < lastHarqPoint))
        {
            result = result.After(1);
        }

        points++;
        bool hasFewErrors = result.Counts.FrameErrors < Math.Min(FewErrors, rule.ErrorTarget);

        // Once most of the frames that fail had no wrong bit to mend, less noise cannot help.
        ErrorCounts counts = result.Counts;
        IsFlat =
            result.Curve.Harq.Length <= 1
            && counts.FrameErrors > ManyErrors
            && counts.FrameErrors > 2 * counts.ChannelBitErrors;
        if (points == MaxPoints || IsFlat || hasFewErrors || result.Bler < (rule.TargetBler ?? DefaultTarget))
        {
            return false;
        }

        if (isProbability)
        {
            step = Current < 1.5 * step ? RoundNumbers.Below(Current / 2) : step;
            Current -= step;
            return Current >= ChannelExtensions.MinProbability;
        }

        // An error floor falls slowly, and would take many close points.
        bool isOnFloor = result.Bler < 0.05 && result.Bler > lastBler / 2;
        double longer = step == 0.1 ? 0.25 : 2 * step;
        step = isOnFloor && longer <= MaxStepDb ? longer : step;
        lastBler = result.Bler;
        Current = (Math.Floor((Current / step) + 1e-6) + 1) * step;
        return Current <= Decibels.Max;
    }
}
