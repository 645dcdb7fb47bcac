using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Tanner.Native;

/// <summary>tanner_status.</summary>
internal enum Status
{
    Ok,
    BadInput,
    BadHandle,
    BadFile,
    NoMemory,
    Failed,
}

/// <summary>The border with the caller: no exception crosses it outwards, and no pointer inwards unchecked.</summary>
internal static unsafe class Call
{
    [ThreadStatic]
    private static byte[]? message;

    /// <summary>What this thread's last call had to say.</summary>
    public static byte* Message
    {
        get
        {
            message ??= GC.AllocateArray<byte>(1, pinned: true);
            return (byte*)Unsafe.AsPointer(ref message[0]);
        }
    }

    public static Status Run(Action work)
    {
        try
        {
            *Message = 0;
            work();
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    /// <summary>Adds a line to the message.</summary>
    public static void Say(string? text)
    {
        if (text is null)
        {
            return;
        }

        string all = *Message == 0 ? text : $"{Text(Message)}\n{text}";
        byte[] bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(all) + 1, pinned: true);
        Encoding.UTF8.GetBytes(all, bytes);
        message = bytes;
    }

    /// <summary>NULL is empty.</summary>
    public static string Text(byte* text) => Marshal.PtrToStringUTF8((nint)text) ?? "";

    public static ref T Target<T>(T* pointer, [CallerArgumentExpression(nameof(pointer))] string name = "")
        where T : unmanaged => ref Span(pointer, 1, name)[0];

    public static Span<T> Span<T>(T* start, long count, [CallerArgumentExpression(nameof(start))] string name = "")
        where T : unmanaged => new Buffer<T>(start, count, name).Whole;

    private static Status Fail(Exception error)
    {
        Status status = error switch
        {
            ObjectDisposedException => Status.BadHandle,
            ArgumentException or InvalidDataException or InvalidOperationException => Status.BadInput,
            IOException or UnauthorizedAccessException => Status.BadFile,
            OutOfMemoryException => Status.NoMemory,
            _ => Status.Failed,
        };
        try
        {
            *Message = 0;
            Say(status == Status.Failed ? $"Tanner has a fault: {error}" : error.Message);
        }
        catch (OutOfMemoryException)
        {
            return Status.NoMemory;
        }

        return status;
    }
}
