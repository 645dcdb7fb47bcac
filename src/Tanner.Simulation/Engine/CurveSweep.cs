namespace Tanner.Simulation;

/// <summary>How far a point is towards its end, from 0 to 1, and how fast it is going.</summary>
internal readonly record struct Progress(double Fraction, double? SecondsLeft, double FramesPerSecond);

/// <summary>Hears how a sweep is going.</summary>
internal interface ISweepObserver
{
    /// <summary>What an earlier run counted for a point, if anything.</summary>
    PointResult? Earlier(CurveSettings curve, double point, Shard shard);

    void Progress(PointResult result, Progress progress);

    void Finished(PointResult result, Progress progress);

    void Notice(string text);
}

/// <summary>Runs the points of one curve in turn.</summary>
internal static class CurveSweep
{
    public const int MaxPoints = 1000;

    /// <summary>Runs the given points, or with none, finds the waterfall and follows it down.</summary>
    public static List<PointResult> Run(
        PointRunner runner,
        int curve,
        IReadOnlyList<double>? points,
        StoppingRule rule,
        ISweepObserver? observer,
        CancellationToken cancellation
    )
    {
        (Experiment experiment, CurveSettings settings) = runner.Curves[curve];
        long frameLimit = rule.FrameLimitFor(experiment);
        List<PointResult> results = [];
        if (points is null)
        {
            Waterfall waterfall = new(settings, (point, probe) =>
                runner.Run(curve, point, probe, null, null, cancellation)
            );
            do
            {
                RunPoint(waterfall.Current);
            } while (waterfall.Advance(results[^1], rule));
            if (waterfall.IsFlat)
            {
                const string Causes = "Check the puncturing, the redundancy version and the decoder";
                observer?.Notice($"Frames fail with no wrong bit received, so this curve has no waterfall.\n{Causes}.");
            }

            return results;
        }

        // A target ends the sweep at its first good point, so the noisiest points must come first.
        IEnumerable<double> noisiestFirst = settings.TakesProbability ? points.OrderDescending() : points.Order();
        IEnumerable<double> ordered = rule.TargetBler is null ? points : noisiestFirst;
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
            PointResult? earlier = observer?.Earlier(settings, point, rule.Shard);
            PointResult result = runner.Run(curve, point, rule, earlier, Report, cancellation);
            results.Add(result);
            observer?.Finished(result, Measure(result, earlier) with { Fraction = 1, SecondsLeft = 0 });

            void Report(PointResult partial) => observer?.Progress(partial, Measure(partial, earlier));
        }

        Progress Measure(PointResult result, PointResult? earlier)
        {
            double seconds = result.Seconds - (earlier?.Seconds ?? 0);
            if (seconds <= 0)
            {
                return default;
            }

            (long frames, long errors) = (result.Counts.Frames, result.Counts.FrameErrors);
            double speed = (frames - (earlier?.Counts.Frames ?? 0)) / seconds;
            double framesLeft = Math.Min(frameLimit, (double)frames * rule.ErrorTarget / errors) - frames;
            double secondsAllowed = rule.MaxTime?.TotalSeconds ?? double.PositiveInfinity;
            double secondsLeft = Math.Max(0, Math.Min(framesLeft / speed, secondsAllowed - seconds));
            return new Progress(frames / (frames + (secondsLeft * speed)), secondsLeft, speed);
        }
    }
}
