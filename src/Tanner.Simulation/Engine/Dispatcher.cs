using System.Runtime.ExceptionServices;

namespace Tanner.Simulation;

/// <summary>Shares the ledger of the point in hand between the workers and the thread that runs the sweep.</summary>
internal sealed class Dispatcher(int workers) : IChunkSource
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);

    private readonly object gate = new();
    private PointLedger? ledger;
    private ExceptionDispatchInfo? failure;
    private bool closed;
    private int runs;
    private volatile int liveRun;

    public void AddWorkers(int count) => Interlocked.Add(ref workers, count);

    public void Begin(Chunk template, ErrorCounts counts, long errorTarget, long frameLimit)
    {
        lock (gate)
        {
            liveRun = ++runs;
            ledger = new PointLedger(template with { Run = runs }, counts, errorTarget, frameLimit);
            Monitor.PulseAll(gate);
        }
    }

    /// <summary>Waits a while for the point to end, and gives the counts so far.</summary>
    public (ErrorCounts Counts, bool IsDone) Wait(TimeSpan timeout)
    {
        lock (gate)
        {
            if (!ledger!.IsDone && failure is null)
            {
                Monitor.Wait(gate, timeout);
            }

            failure?.Throw();
            return (ledger.Counts.Copy(), ledger.IsDone);
        }
    }

    /// <summary>Drops the point in hand, done or not, and gives the first frames of it that failed.</summary>
    public List<long> End()
    {
        lock (gate)
        {
            List<long> failed = ledger?.FailedFrames ?? [];
            ledger = null;
            liveRun = 0;
            return failed;
        }
    }

    public void Close()
    {
        lock (gate)
        {
            End();
            closed = true;
            Monitor.PulseAll(gate);
        }
    }

    public Chunk? Exchange(ChunkResult? result, Appetite appetite)
    {
        lock (gate)
        {
            Chunk? chunk = TryExchange(result, appetite);
            while (chunk is null && !closed)
            {
                Monitor.Wait(gate, RetryInterval);
                chunk = ledger?.Deal(appetite, workers);
            }

            return chunk;
        }
    }

    /// <summary>The same without waiting: null means that there is no work just now.</summary>
    public Chunk? TryExchange(ChunkResult? result, Appetite appetite)
    {
        lock (gate)
        {
            if (result is not null && ledger is not null)
            {
                ledger.Accept(result);
                if (ledger.IsDone)
                {
                    liveRun = 0;
                }

                // The point is done, or its last chunk is to be run again.
                if (ledger.IsDone || result.Counts.FrameErrors > 0)
                {
                    Monitor.PulseAll(gate);
                }
            }

            return ledger?.Deal(appetite, workers);
        }
    }

    public bool IsStale(Chunk chunk) => chunk.Run != liveRun;

    public void Fail(Exception error)
    {
        lock (gate)
        {
            failure ??= ExceptionDispatchInfo.Capture(error);
            Monitor.PulseAll(gate);
        }
    }
}
