using System.Diagnostics;

namespace Tanner.Simulation;

/// <summary>Measures how often some work can be done in a second.</summary>
internal static class Timing
{
    public static readonly TimeSpan WarmUp = TimeSpan.FromMilliseconds(250);
    public static readonly TimeSpan Duration = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan RunTime = TimeSpan.FromMilliseconds(20);

    /// <summary>The threads run at once, and their median speeds add up.</summary>
    public static double CallsPerSecond(int threads, Func<Action> prepare)
    {
        Action[] works = [.. Enumerable.Range(0, threads).Select(_ => prepare())];
        using Barrier warm = new(threads);
        Task<double>[] tasks = Array.ConvertAll(works, Start);
        return tasks.Sum(task => task.GetAwaiter().GetResult());

        Task<double> Start(Action work) =>
            Task.Factory.StartNew(() => MedianSpeed(work, warm), TaskCreationOptions.LongRunning);
    }

    /// <summary>Calls a second, over one run.</summary>
    public static double Speed(Action work, TimeSpan atLeast)
    {
        // The clock is read ever more rarely, as reading it takes as long as encoding a small block.
        long start = Stopwatch.GetTimestamp();
        long calls = 0;
        do
        {
            for (long more = (calls / 4) + 1; more > 0; more--, calls++)
            {
                work();
            }
        } while (Stopwatch.GetElapsedTime(start) < atLeast);
        return calls / Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static double MedianSpeed(Action work, Barrier warm)
    {
        Speed(work, WarmUp);
        warm.SignalAndWait();
        List<double> speeds = [];
        long start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start) < Duration)
        {
            speeds.Add(Speed(work, RunTime));
        }

        speeds.Sort();
        return speeds[speeds.Count / 2];
    }
}
