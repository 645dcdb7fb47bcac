using System.Collections.Concurrent;
using static Tanner.Simulation.ClusterMessage;

namespace Tanner.Simulation;

/// <summary>
/// Any rank but 0. It carries its workers' requests to rank 0 and the answers back, and prints and saves nothing.
/// </summary>
internal sealed class RemoteRank(MpiWorld world) : IChunkSource
{
    /// <summary>
    /// After a signal, how long rank 0 gets to save before this rank's exit makes the launcher kill it.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private readonly BlockingCollection<ClusterMessage> outbox = [];
    private readonly ConcurrentDictionary<int, TaskCompletionSource<Chunk>> tickets = [];
    private volatile bool hasStopped;

    /// <param name="setUp">Builds the same experiments as rank 0. If it fails, rank 0 reports why.</param>
    /// <param name="cancellation">A signal.</param>
    public void Serve(Func<(Experiment[] Experiments, int Threads)> setUp, CancellationToken cancellation)
    {
        (Experiment[] Experiments, int Threads)? plan = null;
        Reporting(() => plan = setUp());
        using CancellationTokenSource giveUp = new();
        using CancellationTokenRegistration registration = cancellation.Register(() => giveUp.CancelAfter(Grace));
        while (!hasStopped)
        {
            ClusterMessage? incoming = world.TryReceive() is Stream bytes ? Read(bytes, null) : null;
            hasStopped = incoming is Stop;
            if (incoming is Start start && plan is var (experiments, threads))
            {
                Reporting(() => StartWorkers(experiments, threads, start));
            }

            if (
                incoming is Assignment assignment
                && tickets.TryRemove(assignment.Ticket, out TaskCompletionSource<Chunk>? ticket)
            )
            {
                ticket.SetResult(assignment.Chunk);
            }

            // It looks for mail every millisecond while a worker is waiting, and seldom while all are busy.
            int idleMilliseconds = tickets.IsEmpty ? 20 : 1;
            int patience = incoming is null ? idleMilliseconds : 0;
            if (!hasStopped && outbox.TryTake(out ClusterMessage? outgoing, patience, giveUp.Token))
            {
                world.Send(0, outgoing.ToBytes());
            }
        }

        world.Send(0, new Stop().ToBytes());
        world.Leave();
    }

    /// <summary>When the run ends, a worker that is waiting here simply ends with the process.</summary>
    public Chunk? Exchange(ChunkResult? result, Appetite appetite)
    {
        TaskCompletionSource<Chunk> answer = tickets[Environment.CurrentManagedThreadId] = new();
        outbox.Add(new Request(world.Rank, Environment.CurrentManagedThreadId, appetite, result));
        return answer.Task.Result;
    }

    public bool IsStale(Chunk chunk) => hasStopped;

    public void Fail(Exception error) => outbox.Add(new Failure(world.Rank, error.Message));

    private void StartWorkers(Experiment[] experiments, int threads, Start start)
    {
        IEnumerable<Experiment> agreed = experiments.Select(own =>
            start.UsesEarlierDefault ? own.UnderEarlierDefault() : own
        );
        (Experiment, CurveSettings Curve)[] curves =
        [
            .. agreed.Select(experiment => (experiment, experiment.Describe())),
        ];
        outbox.Add(new Hello(world.Rank, threads, Describe(curves.Select(entry => entry.Curve))));
        Worker.Start(threads, this, curves, Worker.ChunkTime(world.Size * threads));
    }

    private void Reporting(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            Fail(error);
        }
    }
}
