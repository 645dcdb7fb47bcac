namespace Tanner.Simulation;

/// <summary>This process's part in an MPI run. Rank 0 leads, and disposing it sends the others home.</summary>
internal sealed class MpiJob : IDisposable
{
    private readonly MpiWorld world = MpiWorld.Join();

    public MpiJob() => Server = world.Rank == 0 ? new ClusterServer(world) : null;

    public bool IsLeader => Server is not null;

    /// <summary>Null on every rank but 0.</summary>
    public ClusterServer? Server { get; }

    /// <inheritdoc cref="RemoteRank.Serve"/>
    public void Follow(Func<(Experiment[] Experiments, int Threads)> setUp, CancellationToken cancellation) =>
        new RemoteRank(world).Serve(setUp, cancellation);

    public void Dispose() => Server?.Dispose();
}
