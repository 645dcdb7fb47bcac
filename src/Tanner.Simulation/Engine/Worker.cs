using System.Diagnostics;

namespace Tanner.Simulation;

/// <summary>A thread that simulates chunks, sized to its own speed.</summary>
internal static class Worker
{
    public const int MaxChunkFrames = 1 << 20;

    private static int running;

    /// <summary>Whether any thread of any run is still at work.</summary>
    public static bool AnyIsRunning => Volatile.Read(ref running) > 0;

    /// <summary>
    /// Short, so that little is lost at the end of a point; but long enough that one rank can answer all the workers.
    /// </summary>
    public static TimeSpan ChunkTime(int workers) => TimeSpan.FromMilliseconds(Math.Max(40, workers / 2.0));

    /// <summary>
    /// The threads are background threads, so that an interrupted program need not wait for a slow frame.
    /// </summary>
    public static void Start(
        int threads,
        IChunkSource source,
        IReadOnlyList<(Experiment Experiment, CurveSettings Curve)> curves,
        TimeSpan chunkTime
    )
    {
        for (int i = 0; i < threads; i++)
        {
            StartThread("Tanner worker", () => Work(source, curves, chunkTime), source);
        }
    }

    /// <summary>Runs work in the background, and ends the run if it throws.</summary>
    public static Thread StartThread(string name, Action work, IChunkSource source)
    {
        Thread thread = new(Guarded) { IsBackground = true, Name = name };
        Interlocked.Increment(ref running);
        thread.Start();
        return thread;

        void Guarded()
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                source.Fail(error);
            }

            Interlocked.Decrement(ref running);
        }
    }

    private static void Work(
        IChunkSource source,
        IReadOnlyList<(Experiment Experiment, CurveSettings Curve)> curves,
        TimeSpan chunkTime
    )
    {
        Link? link = null;
        int curve = -1;
        ChunkResult? result = null;
        Appetite appetite = new(curve, 1, 1);
        while (source.Exchange(result, appetite) is Chunk chunk)
        {
            if (link is null || chunk.Curve != curve)
            {
                curve = chunk.Curve;
                link = curves[curve].Experiment.CreateLink(curves[curve].Curve);
            }

            long start = Stopwatch.GetTimestamp();
            result = link.Run(chunk, () => source.IsStale(chunk));
            long ticks = Math.Max(1, Stopwatch.GetElapsedTime(start).Ticks);
            double framesInTime = (double)result.Counts.Frames * chunkTime.Ticks / ticks;

            // Lanes stand idle while the last frames of a chunk finish, so a chunk should refill them a few times.
            int enoughToRefill = link.Lanes == 1 ? 1 : 4 * link.Lanes;
            appetite = new Appetite(curve, link.Lanes, (int)Math.Clamp(framesInTime, enoughToRefill, MaxChunkFrames));
        }
    }
}
