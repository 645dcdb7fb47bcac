namespace Tanner;

/// <summary>
/// How to search for a matrix. The work is counted and not timed, so one seed always gives one matrix.
/// </summary>
public sealed record ConstructionOptions
{
    /// <summary>By default 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Called now and then with the share of the work that is done, from 0 to 1.</summary>
    public Action<double>? OnProgress { get; init; }

    /// <summary>Ends the search with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal void Report(double fraction)
    {
        CancellationToken.ThrowIfCancellationRequested();
        OnProgress?.Invoke(Math.Min(fraction, 1));
    }
}
