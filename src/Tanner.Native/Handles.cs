namespace Tanner.Native;

/// <summary>
/// The objects that callers hold. A handle is a number, so a stale or invented one is simply not found.
/// </summary>
internal static class Handles
{
    private static readonly Lock Gate = new();
    private static readonly Dictionary<ulong, object> Objects = [];

    // Far from the small numbers that a slip would pass.
    private static ulong last = 0x7A11UL << 32;

    public static ulong Add(object item)
    {
        lock (Gate)
        {
            Objects.Add(++last, item);
            return last;
        }
    }

    public static T Get<T>(ulong handle, string kind)
        where T : class
    {
        lock (Gate)
        {
            return Objects.GetValueOrDefault(handle) as T ?? throw Unknown(kind);
        }
    }

    public static void Free(ulong handle)
    {
        object? item;
        lock (Gate)
        {
            if (!Objects.Remove(handle, out item) && handle != 0)
            {
                throw Unknown("object");
            }
        }

        (item as IDisposable)?.Dispose();
    }

    private static ObjectDisposedException Unknown(string kind) =>
        new(null, $"The {kind} is closed, or the handle is of something else.");
}
