namespace Tanner.Simulation;

/// <summary>Measures error-rate curves by Monte Carlo simulation.</summary>
public static class Simulator
{
    /// <summary>Runs one curve. The counts depend on the seed, never on the number of threads.</summary>
    /// <param name="experiment">What to simulate.</param>
    /// <param name="points">Values of Eb/N0 in dB, or of p for the BSC and BEC. By default the waterfall is found and followed.</param>
    /// <param name="stoppingRule">When to end a point and the sweep.</param>
    /// <param name="threads">By default, all cores.</param>
    /// <param name="cancellationToken">Ends the run with an <see cref="OperationCanceledException"/>.</param>
    public static IReadOnlyList<PointResult> Run(
        Experiment experiment, IEnumerable<double>? points = null, StoppingRule? stoppingRule = null, int? threads = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(experiment);
        stoppingRule ??= new StoppingRule();
        stoppingRule.Validate();
        double[]? checkedPoints = points?.Select(point => experiment.Channel.Point(point)).ToArray();
        using PointRunner runner = new([experiment], threads);
        return Sweep.Run(runner, 0, checkedPoints, stoppingRule, null, cancellationToken);
    }
}
