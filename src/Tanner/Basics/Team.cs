using System.Runtime.ExceptionServices;

namespace Tanner;

/// <summary>Plain threads for one piece of work. The thread pool would hang in a process that has forked.</summary>
internal static class Team
{
    /// <summary>
    /// Runs the work on so many threads, this one among them, and throws the first error once all end.
    /// </summary>
    public static void Run(int threads, Action work)
    {
        if (threads <= 1)
        {
            work();
            return;
        }

        ExceptionDispatchInfo? failure = null;
        List<Thread> helpers = [];
        try
        {
            while (helpers.Count < threads - 1)
            {
                Thread helper = new(Guarded) { IsBackground = true };
                helper.Start();
                helpers.Add(helper);
            }

            Guarded();
        }
        finally
        {
            helpers.ForEach(helper => helper.Join());
        }

        failure?.Throw();

        void Guarded()
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }
}
