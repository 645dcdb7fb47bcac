namespace Tanner.Simulation;

/// <summary>Hears how a sweep is going.</summary>
internal interface ISweepObserver
{
    /// <summary>What an earlier run counted for a point, if anything.</summary>
    PointResult? Earlier(CurveSettings curve, double point);

    /// <summary>The counts so far, and how far they are towards the end of the point, from 0 to 1.</summary>
    void Progress(PointResult result, double fraction);

    void Finished(PointResult result);
}

/// <summary>Runs the points of one curve in turn.</summary>
internal static class Sweep
{
    public const int MaxPoints = 1000;

    /// <summary>Runs the given points, or with none, finds the waterfall and follows it down.</summary>
    public static List<PointResult> Run(PointRunner runner, int curve, IReadOnlyList<double>? points, StoppingRule rule, ISweepObserver? observer, CancellationToken cancellation)
    {
        (Experiment experiment, CurveSettings settings) = runner.Curves[curve];
        long frameLimit = rule.FrameLimitFor(experiment);
        List<PointResult> results = [];
        if (points is null)
        {
            Waterfall waterfall = new(settings.Channel, (point, probe) => runner.Run(curve, point, probe, null, null, cancellation));
            do
            {
                RunPoint(waterfall.Current);
            }
            while (waterfall.Advance(results[^1], rule));
            return results;
        }

        // A target ends the sweep at its first good point, so the noisiest points must come first.
        IEnumerable<double> ordered = rule.TargetBler is null ? points : settings.Channel.TakesProbability() ? points.OrderDescending() : points.Order();
        foreach (double point in ordered.Select(point => settings.Channel.Point(point)).Distinct())
        {
            RunPoint(point);
            if (results[^1].Bler < rule.TargetBler)
            {
                break;
            }
        }

        return results;

        void RunPoint(double point)
        {
            cancellation.ThrowIfCancellationRequested();
            point = settings.Channel.Point(point);
            PointResult? earlier = observer?.Earlier(settings, point);
            PointResult result = runner.Run(curve, point, rule, earlier, partial => observer?.Progress(partial, Fraction(partial, earlier)), cancellation);
            results.Add(result);
            observer?.Finished(result);
        }

        double Fraction(PointResult result, PointResult? earlier)
        {
            double byTime = (result.Seconds - (earlier?.Seconds ?? 0)) / (rule.MaxTime?.TotalSeconds ?? double.PositiveInfinity);
            return Math.Min(1, Math.Max(byTime, Math.Max((double)result.Counts.FrameErrors / rule.Errors, (double)result.Counts.Frames / frameLimit)));
        }
    }
}
