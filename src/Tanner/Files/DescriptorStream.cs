using System.Runtime.InteropServices;

namespace Tanner;

/// <summary>
/// An open descriptor of a Unix process. Unlike .NET's streams it shares its position in a file with other programs,
/// reports a closed pipe, and waits when a non-blocking pipe is full or empty.
/// </summary>
internal sealed unsafe partial class DescriptorStream(int descriptor) : Stream
{
    private const int Interrupted = 4;
    private const short Readable = 1;
    private const short Writable = 4;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public override int Read(Span<byte> buffer)
    {
        fixed (byte* bytes = buffer)
        {
            nint count;
            while ((count = SystemRead(descriptor, bytes, buffer.Length)) < 0)
            {
                AwaitOrThrow(Readable);
            }

            return (int)count;
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        fixed (byte* bytes = buffer)
        {
            for (nint done = 0; done < buffer.Length; )
            {
                nint count = SystemWrite(descriptor, bytes + done, buffer.Length - done);
                done += Math.Max(0, count);
                if (count < 0)
                {
                    AwaitOrThrow(Writable);
                }
            }
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint SystemRead(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint SystemWrite(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int SystemPoll(PollRequest* requests, nuint count, int milliseconds);

    private void AwaitOrThrow(short events)
    {
        int error = Marshal.GetLastPInvokeError();
        if (error != WouldBlock && error != Interrupted)
        {
            throw new IOException($"{Marshal.GetPInvokeErrorMessage(error)}.", error);
        }

        PollRequest request = new(descriptor, events, 0);
        _ = SystemPoll(&request, 1, Timeout.Infinite);
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int Descriptor, short Events, short Happened);
}
