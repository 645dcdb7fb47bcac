namespace Tanner.Simulation;

/// <summary>The hard-against-soft study: which curves it has, and which points each curve gets.</summary>
internal static class Study
{
    private const double FirstDb = -1.5;
    private const double LastDb = 10;
    private const double LastExtendedDb = 30;
    private const double StepDb = 0.5;
    private const double FinestStepDb = 0.0625;
    private const long LeastFrames = 1000;
    private const double WorkForPoint = 5.5e8;

    public static IReadOnlyList<string> Codes { get; } = ["NR_2_6_52", "NR_1_5_352"];

    public static IReadOnlyList<DecoderAlgorithm> Algorithms { get; } =
        [DecoderAlgorithm.SoftMin, DecoderAlgorithm.NormalizedMinSum, DecoderAlgorithm.Majority, DecoderAlgorithm.BitFlip];

    public static Fraction[] Rates(int baseGraph) => baseGraph == 2 ? [new(1, 4), new(1, 3), new(1, 2), new(3, 5)] : [new(1, 3), new(1, 2), new(3, 5), new(4, 5)];

    /// <summary>The exercise runs min-sum, plain or scaled, by flooding and in float. Other decoders keep their defaults.</summary>
    public static DecoderOptions Decoder(DecoderAlgorithm algorithm) => algorithm is DecoderAlgorithm.MinSum or DecoderAlgorithm.NormalizedMinSum
        ? new() { Algorithm = algorithm, Schedule = DecoderSchedule.Flooding, Precision = DecoderPrecision.Float }
        : new() { Algorithm = algorithm };

    /// <summary>
    /// Runs the exercise's grid, and goes on for as long as the curve has not fallen. A long code falls within one step,
    /// so points are then added where the curve passes the reference error rates.
    /// </summary>
    public static List<PointResult> RunCurve(PointRunner runner, int curve, StoppingRule rule, ISweepObserver observer, CancellationToken cancellation)
    {
        long usualFrames = Math.Max(LeastFrames, StoppingRule.FramesWithin(WorkForPoint, runner.Curves[curve].Experiment));
        List<PointResult> results = [];
        for (double point = FirstDb; point <= LastDb || (point <= LastExtendedDb && !HasFallen(results[^1])); point += StepDb)
        {
            // Once there are no errors, more frames would only lower the same upper bound again.
            if (Run(point, results is [.., { IsUpperBound: true }] ? LeastFrames : usualFrames).Bler < rule.TargetBler)
            {
                break;
            }
        }

        while (SteepStretch(Curve.Group(results)[0].Points) is double middle)
        {
            Run(middle, usualFrames);
        }

        return results;

        PointResult Run(double point, long frames)
        {
            results.AddRange(Sweep.Run(runner, curve, [point], rule.UsesDefaultFrameLimit ? rule with { MaxFrames = frames } : rule, observer, cancellation));
            return results[^1];
        }
    }

    private static bool HasFallen(PointResult point) => point.Bler < Curve.ReferenceBler && point.Ber < Curve.ReferenceBer;

    /// <summary>The middle of two neighbours that enclose a reference, and are too far apart in error rate to interpolate between.</summary>
    private static double? SteepStretch(IReadOnlyList<PointResult> points)
    {
        const double LargestFall = 30;
        foreach ((PointResult high, PointResult low) in points.Zip(points.Skip(1)))
        {
            bool encloses = (high.Bler > Curve.ReferenceBler && low.Bler <= Curve.ReferenceBler) || (high.Ber > Curve.ReferenceBer && low.Ber <= Curve.ReferenceBer);
            if (encloses && high.Bler > LargestFall * low.Bler && low.Point - high.Point > FinestStepDb)
            {
                return (high.Point + low.Point) / 2;
            }
        }

        return null;
    }
}
