namespace Tanner.Simulation;

/// <summary>What one population found at one quality of the channel.</summary>
internal sealed record Rung(double Quality, double Bler, double Ber, Doubts Doubts, FailureTally Failures);

/// <summary>
/// Takes one population down a curve, in steps over which about a third of its frames still fail. The steps depend on
/// nothing but the population's key, and a point between two is interpolated, so no estimate depends on which other
/// points are asked for.
/// </summary>
internal sealed class Ladder
{
    public const double LeastBler = 1e-25;

    /// <summary>Below this, plain simulation can no longer show a floor that was missed.</summary>
    public const double DeepBler = 1e-7;

    private const double LeastShareOfFloor = 0.05;
    private const double BestRatio = 0.3;
    private const double LeastSurvival = 0.05;
    private const double FirstStepDb = 0.05;
    private const double LeastStepDb = 1e-5;
    private const double LeastGrowth = 0.5;
    private const double MostGrowth = 4;

    private readonly Population population;
    private readonly NoiseAxis axis;
    private readonly int messageLength;
    private readonly bool listsFailures;
    private readonly List<Rung> rungs = [];
    private double step = FirstStepDb;

    public Ladder(Population population, CurveSettings curve, double start, bool listsFailures)
    {
        this.population = population;
        this.listsFailures = listsFailures;
        axis = new NoiseAxis(curve.Channel);
        messageLength = curve.MessageLength;
        AddRung(start, population.Fill(LevelAt(start)), Doubts.None);
    }

    public Rung Last => rungs[^1];

    public double Quality => Last.Quality;

    public double Bler => Last.Bler;

    public bool CanGoOn => Quality < axis.Best && Bler > LeastBler;

    /// <summary>
    /// Takes a step. If no frame survives the smallest, the decoder's failures are beyond this method.
    /// </summary>
    public void Climb()
    {
        for (; step > LeastStepDb; step /= 3)
        {
            double next = Math.Min(Quality + Cells.Round(step, 2), axis.Best);
            Level level = LevelAt(next);
            Verdict[] verdicts = population.Try(level);
            double survival = population.ShareOf(verdicts, level.Holds);
            if (survival < LeastSurvival)
            {
                continue;
            }

            bool showsFloor = population.ShareOf(verdicts, Selection.IsSmall) > LeastShareOfFloor * survival;
            double ratio = population.MoveTo(level, verdicts, LevelAt(Quality));
            step *= GrowthAfter(ratio);
            Doubts doubts = showsFloor || Bler > DeepBler ? Doubts.None : Doubts.NoFloor;
            AddRung(next, Math.Min(1, Bler * ratio), doubts);
            return;
        }

        Require.Fail(
            $"Splitting cannot pass {axis.PointAt(Quality)}, where failures stop at once. Use --method plain."
        );
    }

    /// <summary>Null if the ladder ends before the point.</summary>
    public Rung? At(double point)
    {
        double quality = axis.QualityOf(point);
        int after = rungs.FindIndex(rung => rung.Quality >= quality - 1e-9);
        if (after <= 0)
        {
            return after < 0 ? null : Counted(point);
        }

        (Rung a, Rung b) = (rungs[after - 1], rungs[after]);
        double start = axis.Straightened(a.Quality);
        double share = (axis.Straightened(quality) - start) / (axis.Straightened(b.Quality) - start);
        FailureTally nearest = share < 0.5 ? a.Failures : b.Failures;
        return new Rung(quality, Between(a.Bler, b.Bler), Between(a.Ber, b.Ber), b.Doubts, nearest);

        double Between(double first, double second) => first * Math.Pow(second / first, share);
    }

    /// <summary>The factor on the step that would have given the best ratio.</summary>
    private static double GrowthAfter(double ratio)
    {
        double wanted = ratio < 1 ? Math.Log(BestRatio) / Math.Log(ratio) : MostGrowth;
        return Math.Clamp(wanted, LeastGrowth, MostGrowth);
    }

    private Level LevelAt(double quality) => new(axis.PointAt(quality));

    /// <summary>Above the first rung, frames fail often enough to be counted.</summary>
    private Rung Counted(double point)
    {
        Verdict[] verdicts = population.Sample(point, listsFailures);
        double bler = verdicts.Average(verdict => Math.Min(verdict.BitErrors, 1));
        double ber = verdicts.Average(verdict => verdict.BitErrors) / messageLength;
        FailureTally failures = new(verdicts.Select(verdict => (verdict.Pattern, 1.0)));
        return bler == 0 ? rungs[0] : new Rung(axis.QualityOf(point), bler, ber, Doubts.None, failures);
    }

    private void AddRung(double quality, double bler, Doubts doubts)
    {
        Verdict[] verdicts = listsFailures ? population.Try(LevelAt(quality)) : population.Verdicts;
        double wrongBits = verdicts.Zip(population.Weights, (verdict, weight) => verdict.BitErrors * weight).Sum();
        FailureTally failures = new(verdicts.Select(verdict => verdict.Pattern).Zip(population.Weights));
        doubts |= population.IsStuck ? Doubts.Stuck : Doubts.None;
        rungs.Add(new Rung(quality, bler, bler * wrongBits / messageLength, doubts, failures));
    }
}
