using System.Runtime.InteropServices;
using Tanner.Simulation;

namespace Tanner.Native;

/// <summary>The functions of tanner.h that concern the whole library.</summary>
internal static unsafe class LibraryExports
{
    private static readonly TimeSpan SettleTime = TimeSpan.FromMilliseconds(200);

    [UnmanagedCallersOnly(EntryPoint = "engine_free")]
    public static Status Free(ulong handle) => Call.Run(() => Handles.Free(handle));

    [UnmanagedCallersOnly(EntryPoint = "engine_message")]
    public static byte* Message() => Call.Message;

    /// <summary>Before a fork: gives threads that are ending a moment, and returns 1 if none is left at work.</summary>
    [UnmanagedCallersOnly(EntryPoint = "engine_settle")]
    public static int Settle(int isChild)
    {
        if (Job.AnyIsRunning || !SpinWait.SpinUntil(() => !Worker.AnyIsRunning, SettleTime))
        {
            return 0;
        }

        // A child has no finalizer thread to wait for.
        if (isChild == 0)
        {
            GC.WaitForPendingFinalizers();
        }

        // A thread that has ended its work still has to leave the runtime.
        Thread.Sleep(1);
        return 1;
    }
}
