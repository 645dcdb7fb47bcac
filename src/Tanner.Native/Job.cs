using System.Runtime.ExceptionServices;
using Row = System.Collections.Generic.IReadOnlyDictionary<string, object?>;

namespace Tanner.Native;

/// <summary>Work on a thread of its own. Callers poll it, so no callback enters them and Ctrl-C reaches them.</summary>
internal sealed class Job : IDisposable
{
    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(100);

    /// <summary>Long enough for a simulation to save its counts.</summary>
    private static readonly TimeSpan StopTime = TimeSpan.FromSeconds(0.7);

    private static int running;

    private readonly CancellationTokenSource cancellation = new();
    private readonly Queue<string> notices = [];
    private readonly Thread thread;
    private volatile string progress = "";
    private volatile IReadOnlyList<Row>? table;
    private ExceptionDispatchInfo? failure;

    /// <param name="prepare">Reads the options on the caller's thread, and gives the work.</param>
    public Job(Func<Job, Func<IEnumerable<Row>>> prepare)
    {
        Func<IEnumerable<Row>> work = prepare(this);
        thread = new Thread(() => Run(work)) { IsBackground = true, Name = "Tanner job" };
        thread.Start();
        Interlocked.Increment(ref running);
    }

    public static bool AnyIsRunning => Volatile.Read(ref running) > 0;

    public CancellationToken Cancellation => cancellation.Token;

    public string Progress
    {
        get => progress;
        set => progress = value;
    }

    public IReadOnlyList<Row> Table => table ?? throw Require.Error($"The job has no table until it is done.");

    public void Warn(string text) => Notice($"warning: {text}");

    public void Notice(string text)
    {
        lock (notices)
        {
            notices.Enqueue(text);
        }
    }

    /// <summary>Whether it is done. What it has to say becomes the call's message.</summary>
    public bool Wait()
    {
        bool isDone = thread.Join(PollTime);
        if (isDone)
        {
            failure?.Throw();
        }

        lock (notices)
        {
            while (notices.TryDequeue(out string? notice))
            {
                Call.Say(notice);
            }
        }

        return isDone;
    }

    public void Dispose()
    {
        cancellation.Cancel();
        if (thread.Join(StopTime))
        {
            cancellation.Dispose();
        }
    }

    private void Run(Func<IEnumerable<Row>> work)
    {
        try
        {
            table = [.. work()];
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }

        Interlocked.Decrement(ref running);
    }
}
