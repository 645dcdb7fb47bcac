namespace Tanner.Simulation;

/// <summary>Which points each curve of the hard-against-soft study gets.</summary>
internal static class StudyPlan
{
    private const double FirstDb = -1.5;
    private const double LastDb = 10;
    private const double LastExtendedDb = 30;
    private const double StepDb = 0.5;
    private const double FinestStepDb = 0.0625;
    private const long LeastFrames = 1000;
    private const double WorkForPoint = 5.5e8;

    public static List<PointResult> Run(Experiment[] experiments, SweepOptions options, CancellationToken cancellation)
    {
        StoppingRule rule = options.RuleForShard();
        using StoredRun run = new(experiments, options, cancellation);
        return run.RunCurves(() => RunCurve(run, rule));
    }

    /// <summary>
    /// Runs the exercise's grid, and goes on for as long as the curve has not fallen. A long code falls within one
    /// step, so points are then added where the curve passes the reference error rates.
    /// </summary>
    private static List<PointResult> RunCurve(StoredRun run, StoppingRule rule)
    {
        long usualFrames = Math.Max(LeastFrames, StoppingRule.FramesWithin(WorkForPoint, run.Experiment));
        List<PointResult> results = [];
        for (double point = FirstDb; IsWanted(point); point += StepDb)
        {
            // Once there are no errors, more frames would only lower the same upper bound again.
            bool isClean = results is [.., { IsUpperBound: true }];
            RunPoint(point, isClean ? LeastFrames : usualFrames);
            if (results[^1].Bler < rule.TargetBler)
            {
                break;
            }
        }

        while (SteepStretch(Curve.InOrder(results)) is double middle)
        {
            RunPoint(middle, usualFrames);
        }

        return results;

        bool IsWanted(double point) => point <= LastDb || (point <= LastExtendedDb && !HasFallen(results[^1]));

        void RunPoint(double point, long frames)
        {
            StoppingRule own = rule.UsesDefaultFrameLimit ? rule with { MaxFrames = frames } : rule;
            results.AddRange(run.RunPoints([point], own));
        }
    }

    private static bool HasFallen(PointResult point) =>
        point.Bler < Curve.ReferenceBler && point.Ber < Curve.ReferenceBer;

    /// <summary>
    /// The middle of two neighbours that enclose a reference, and are too far apart in error rate to interpolate
    /// between.
    /// </summary>
    private static double? SteepStretch(List<PointResult> points)
    {
        const double LargestFall = 30;
        foreach ((PointResult high, PointResult low) in points.Zip(points.Skip(1)))
        {
            bool enclosesBler = high.Bler > Curve.ReferenceBler && low.Bler <= Curve.ReferenceBler;
            bool enclosesBer = high.Ber > Curve.ReferenceBer && low.Ber <= Curve.ReferenceBer;
            bool isSteep = high.Bler > LargestFall * low.Bler;
            if ((enclosesBler || enclosesBer) && isSteep && low.Point - high.Point > FinestStepDb)
            {
                return (high.Point + low.Point) / 2;
            }
        }

        return null;
    }
}
