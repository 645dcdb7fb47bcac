namespace Tanner.Compare;

/// <summary>A speed, and the block error rate that came with it if there was one.</summary>
internal readonly record struct Speed(double Value, double? Bler = null);

/// <summary>
/// Two ways to do the same work. A machine's speed drifts, so they take turns, and each turn gives a ratio.
/// </summary>
internal sealed record Contest(string Name, string Unit, Func<Speed> Ours, Func<Speed> Theirs, int TurnsInRound = 1)
{
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    public string Run(int rounds)
    {
        Speed[] ours = new Speed[rounds * TurnsInRound];
        Speed[] theirs = new Speed[ours.Length];
        for (int turn = 0; turn < ours.Length; turn++)
        {
            ours[turn] = Ours();
            theirs[turn] = Theirs();
        }

        double ratio = Median(ours.Zip(theirs, (a, b) => a.Value / b.Value));
        string shown = ratio.ToString(ratio < 3 ? "0.00" : "0.0", null);
        return $"| {Name} | {Describe(ours)} | {Describe(theirs)} | {shown} |";
    }

    private string Describe(Speed[] speeds)
    {
        double speed = Median(speeds.Select(turn => turn.Value));
        string number = speed.ToString(speed < 100 ? "0.0" : "N0", null);
        string bler = speeds[0].Bler is null ? "" : $", BLER {speeds.Average(turn => turn.Bler):0.0e0}";
        return $"{number} {Unit}{bler}";
    }
}
