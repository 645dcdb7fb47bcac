namespace Tanner.Simulation;

/// <summary>Measures error-rate curves by Monte Carlo simulation.</summary>
public static class Simulator
{
    /// <summary>Runs one curve. The counts depend on the seed, never on the number of threads.</summary>
    /// <param name="experiment">What to simulate.</param>
    /// <param name="points">
    /// Values of Eb/N0 in dB, or of p for the BSC and BEC. By default the waterfall is found and followed.
    /// </param>
    /// <param name="stoppingRule">When to end a point and the sweep.</param>
    /// <param name="threads">By default, all cores.</param>
    /// <param name="cancellationToken">Ends the run with an <see cref="OperationCanceledException"/>.</param>
    public static IReadOnlyList<PointResult> Run(
        Experiment experiment,
        IEnumerable<double>? points = null,
        StoppingRule? stoppingRule = null,
        int? threads = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(experiment);
        SweepOptions options = new()
        {
            Points = points?.ToArray(),
            StoppingRule = stoppingRule ?? new StoppingRule(),
            Threads = threads,
        };
        return Sweep([experiment], options, cancellationToken);
    }

    /// <summary>
    /// Runs curves in turn, as <c>tanner simulate</c> does: with a results file, resuming, shards and progress.
    /// </summary>
    /// <param name="experiments">One for each curve.</param>
    /// <param name="options">The points, and how to run them.</param>
    /// <param name="cancellationToken">
    /// Saves the counts, and ends the run with an <see cref="OperationCanceledException"/>.
    /// </param>
    /// <returns>The points of this run, with the counts that the file held for them.</returns>
    /// <exception cref="InvalidDataException">The file exists, and is no results file that can be added to.</exception>
    /// <exception cref="IOException">It cannot be written, or another run is using it.</exception>
    public static IReadOnlyList<PointResult> Sweep(
        IEnumerable<Experiment> experiments,
        SweepOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(experiments);
        options ??= new SweepOptions();
        StoppingRule rule = options.RuleForShard();
        Experiment[] all = [.. experiments];
        foreach (Experiment experiment in all)
        {
            // A bad setting in the last curve must not wait for the others to run.
            ArgumentNullException.ThrowIfNull(experiment);
            options.PointsFor(experiment.Describe());
            if (options.FailuresPath is not null)
            {
                experiment.SingleBlock("--failures");
            }

            if (options.Mpi is not null && experiment.Method == SimulationMethod.Splitting)
            {
                throw Require.Inapplicable("--mpi", "to splitting, which --shard shares between machines");
            }
        }

        if (
            Array.Exists(all, experiment =>
                experiment.Channel.TakesProbability() && experiment.Modulation != Modulation.Bpsk
            )
        )
        {
            options.OnNotice?.Invoke(
                "warning: The BSC and the BEC carry bits, not symbols. The modulation only sizes and interleaves them."
            );
        }

        using StoredRun run = new(all, options, cancellationToken);
        List<PointResult> results = run.RunCurves(() => run.RunPoints(options.PointsFor(run.Settings), rule));
        if (rule.UsesDefaultFrameLimit && results.Exists(IsShortOfErrors))
        {
            options.OnNotice?.Invoke(
                $"Points with fewer than {rule.ErrorTarget} errors stopped at the default limit on frames.\n"
                    + "To go deeper, give --max-frames, --max-time or --target-bler."
            );
        }

        return results;

        bool IsShortOfErrors(PointResult result) =>
            result.Estimate is null && result.Counts.FrameErrors < rule.ErrorTarget;
    }
}
