using System.Diagnostics;
using static Tanner.Simulation.ClusterMessage;

namespace Tanner.Simulation;

/// <summary>
/// Rank 0's side of an MPI run. A thread of its own serves the other ranks from the same ledger as the local workers,
/// each whenever it asks, so no rank ever waits for another.
/// </summary>
internal sealed class ClusterServer(MpiWorld world) : ICluster, IDisposable
{
    private static readonly TimeSpan FarewellTime = TimeSpan.FromSeconds(20);

    private readonly Queue<Request> waiting = [];
    private Thread? thread;
    private volatile bool isClosing;

    public bool UsesEarlierDefault { get; set; }

    public void Share(Dispatcher dispatcher, CurveSettings[] curves) =>
        thread = Worker.StartThread("Tanner MPI", () => Serve(dispatcher, curves), dispatcher);

    /// <summary>
    /// Sends the others home, however the run ended. A rank that does not answer is left for the launcher to end.
    /// </summary>
    public void Dispose()
    {
        isClosing = true;
        thread?.Join();
        for (int rank = 1; rank < world.Size; rank++)
        {
            world.Send(rank, new Stop().ToBytes());
        }

        int remaining = world.Size - 1;
        for (long start = Stopwatch.GetTimestamp(); remaining > 0 && Stopwatch.GetElapsedTime(start) < FarewellTime; )
        {
            if (world.TryReceive() is Stream message)
            {
                remaining -= Read(message, null) is Stop ? 1 : 0;
            }
            else
            {
                Thread.Sleep(1);
            }
        }

        if (remaining == 0)
        {
            world.Leave();
        }
    }

    private void Serve(Dispatcher dispatcher, CurveSettings[] curves)
    {
        string expected = Describe(curves);
        for (int rank = 1; rank < world.Size; rank++)
        {
            world.Send(rank, new Start(UsesEarlierDefault).ToBytes());
        }

        while (!isClosing)
        {
            ClusterMessage? message = world.TryReceive() is Stream bytes ? Read(bytes, curves) : null;
            switch (message)
            {
                case Hello hello when hello.Curves == expected:
                    dispatcher.AddWorkers(hello.Threads);
                    break;
                case Hello hello:
                    throw new InvalidDataException(
                        $"Rank {hello.Rank} has other settings, another matrix or another version than rank 0. "
                            + "Give every rank the same command and files."
                    );
                case Failure failure:
                    throw new IOException($"Rank {failure.Rank} failed: {failure.Reason}");
                case Request request:
                    if (!TryAnswer(dispatcher, request))
                    {
                        waiting.Enqueue(request with { Result = null });
                    }

                    break;
                case null:
                    Thread.Sleep(1);
                    break;
            }

            while (waiting.TryPeek(out Request? next) && TryAnswer(dispatcher, next))
            {
                waiting.Dequeue();
            }
        }
    }

    private bool TryAnswer(Dispatcher dispatcher, Request request)
    {
        Chunk? chunk = dispatcher.TryExchange(request.Result, request.Appetite);
        if (chunk is not null)
        {
            world.Send(request.Rank, new Assignment(request.Ticket, chunk.Value).ToBytes());
        }

        return chunk is not null;
    }
}
