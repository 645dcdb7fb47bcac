namespace Tanner.Tests;

internal static class Allocations
{
    /// <summary>The first call is left out, as the runtime allocates while it loads types.</summary>
    public static void AssertNone(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
