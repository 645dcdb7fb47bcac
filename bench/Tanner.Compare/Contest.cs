namespace Tanner.Compare;

/// <summary>A speed, and the block error rate that came with it if there was one.</summary>
internal readonly record struct Speed(double Value, double? Bler = null);

/// <summary>Two ways to do the same work. A machine's speed drifts, so they take turns, and each turn gives a ratio.</summary>
internal sealed record Contest(string Name, string Unit, string Target, Func<Speed> Ours, Func<Speed> Theirs, int TurnsInRound = 1)
{
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    public string Run(int rounds)
    {
        (Speed Ours, Speed Theirs)[] turns = [.. Enumerable.Range(0, rounds * TurnsInRound).Select(_ => (Ours(), Theirs()))];
        double ratio = Median(turns.Select(turn => turn.Ours.Value / turn.Theirs.Value));
        return $"| {Name} | {Describe([.. turns.Select(turn => turn.Ours)])} | {Describe([.. turns.Select(turn => turn.Theirs)])} | {ratio.ToString(ratio < 3 ? "0.00" : "0.0", null)} | {Target} |";
    }

    private string Describe(Speed[] speeds)
    {
        double speed = Median(speeds.Select(turn => turn.Value));
        return $"{speed.ToString(speed < 100 ? "0.0" : "N0", null)} {Unit}{(speeds[0].Bler is null ? "" : $", BLER {speeds.Average(turn => turn.Bler):0.0e0}")}";
    }
}
