using MathNet.Numerics.Distributions;

namespace Tanner.Tests;

internal static class Statistics
{
    /// <summary>
    /// About 4σ: with a thousand comparisons, a correct program then fails one in twenty runs of all of them.
    /// </summary>
    private const double Significance = 5e-5;

    /// <summary>
    /// Fisher's exact test that two counts come from the same error rate. Null if they may, else a description.
    /// </summary>
    public static string? Disagreement(long errors, long frames, long otherErrors, long otherFrames)
    {
        // The hypergeometric weights, built up from the smallest count that is possible.
        long total = errors + otherErrors;
        long least = Math.Max(0, total - otherFrames);
        List<double> logWeights = [0];
        for (long x = least; x < Math.Min(total, frames); x++)
        {
            logWeights.Add(
                logWeights[^1]
                    + Math.Log((double)(frames - x) * (total - x) / ((x + 1.0) * (otherFrames - total + x + 1)))
            );
        }

        double peak = logWeights.Max();
        double[] weights = [.. logWeights.Select(weight => Math.Exp(weight - peak))];
        int index = (int)(errors - least);
        double chance = 2 * Math.Min(weights[..(index + 1)].Sum(), weights[index..].Sum()) / weights.Sum();
        return chance >= Significance
            ? null
            : $"{errors}/{frames} = {(double)errors / frames:G3} against {otherErrors}/{otherFrames} = {(double)otherErrors / otherFrames:G3} (p = {chance:G2})";
    }

    public static void AssertProportion(double expected, long count, long trials)
    {
        double allowed = -Normal.InvCDF(0, 1, Significance / 2) * Math.Sqrt(trials * expected * (1 - expected));
        Assert.InRange(count, (expected * trials) - allowed, (expected * trials) + allowed);
    }

    /// <summary>
    /// Simulates each reference point, with no more frames or errors than it has, and reports all that disagree.
    /// </summary>
    public static void AssertReproduced(
        IEnumerable<(string Arguments, Row Reference)> points,
        long maxFrames,
        long maxErrors = 400
    )
    {
        List<string> disagreements = [];
        int count = 0;
        foreach ((string arguments, Row reference) in points)
        {
            (long frames, long errors) = (reference.Count("frames"), reference.Count("frame_errors"));
            Row ours = Tool.Csv(
                $"simulate {arguments} --max-frames {Math.Min(Math.Max(frames, 400), maxFrames)} --errors {Math.Clamp(errors, 100, maxErrors)}"
            )[0];
            if (Disagreement(ours.Count("frame_errors"), ours.Count("frames"), errors, frames) is string problem)
            {
                disagreements.Add($"{arguments}: {problem}");
            }

            count++;
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"{count} points compared");
        Assert.NotEqual(0, count);
        Assert.True(
            disagreements.Count == 0,
            $"{disagreements.Count} of {count} points disagree:\n{string.Join('\n', disagreements)}"
        );
    }

    /// <summary>Every so many items, or all of them in a full validation.</summary>
    public static IEnumerable<T> Spread<T>(this IEnumerable<T> items, int stride) =>
        items.Where((_, index) => Needs.FullValidation || index % stride == 0);

    /// <summary>Where a curve passes BLER 1e-2, between the two points that enclose it.</summary>
    public static double EbN0AtOnePercent(string arguments)
    {
        List<Row> rows = Tool.Csv($"simulate {arguments} --target-bler 1e-2");
        (Row above, Row below) = (rows[^2], rows[^1]);
        Assert.InRange(below.Number("bler"), 1e-9, 1e-2);
        double share = Math.Log(above.Number("bler") / 1e-2) / Math.Log(above.Number("bler") / below.Number("bler"));
        return above.Number("ebn0_db") + (share * (below.Number("ebn0_db") - above.Number("ebn0_db")));
    }
}
