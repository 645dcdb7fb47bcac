namespace Tanner.Simulation;

/// <summary>
/// A second way to the failures of one point, which does not pass through the waterfall. The noise stays as weak as it
/// is there, and the levels are frames that stay wrong for ever more iterations. In weak noise only small patterns do.
/// </summary>
internal static class FloorProbe
{
    private const int MostLevels = 60;

    /// <summary>
    /// A rough block error rate, and its failures. Null if it is below the least that matters, or the levels give out.
    /// </summary>
    public static (double Bler, FailureTally Failures)? Run(Population population, double point, double leastBler)
    {
        Level level = new(point, 0);
        double chance = population.Fill(level);
        for (int count = 0; count < MostLevels && chance > leastBler; count++)
        {
            Verdict[] verdicts = population.Verdicts;
            int[] rising = [.. verdicts.Select(verdict => verdict.Hardship).Order()];
            int firstHarder = Array.FindIndex(rising, hardship => hardship > rising[0]);
            if (rising[0] == int.MaxValue)
            {
                IEnumerable<FailurePattern?> patterns = population.Try(level).Select(verdict => verdict.Pattern);
                return (chance, new FailureTally(patterns.Zip(population.Weights)));
            }

            if (firstHarder < 0)
            {
                break;
            }

            level = level with { LeastHardship = rising[Math.Max(firstHarder, rising.Length * 3 / 4)] };
            chance *= population.MoveTo(level, verdicts, null);
        }

        return null;
    }
}
