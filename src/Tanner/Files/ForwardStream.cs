namespace Tanner;

/// <summary>A stream that can only be read, from start to end, made from a function that fills a buffer.</summary>
internal sealed class ForwardStream(Func<Span<byte>, int> read) : Stream
{
    private const int BufferBytes = 1 << 12;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>The pieces, one after another.</summary>
    public static Stream Of(IEnumerable<ReadOnlyMemory<byte>> pieces)
    {
        IEnumerator<ReadOnlyMemory<byte>> next = pieces.GetEnumerator();
        ReadOnlyMemory<byte> rest = default;
        return new ForwardStream(buffer =>
        {
            while (rest.IsEmpty && next.MoveNext())
            {
                rest = next.Current;
            }

            return Take(ref rest, buffer);
        });
    }

    /// <summary>Puts back what was read from the start of a stream.</summary>
    public static Stream After(ReadOnlyMemory<byte> head, Stream rest) =>
        new ForwardStream(buffer => head.IsEmpty ? rest.Read(buffer) : Take(ref head, buffer));

    /// <summary>A part of a file, with a position of its own, so that several parts can be read side by side.</summary>
    public static Stream Slice(Stream file, long start, long length = long.MaxValue)
    {
        if (start < 0 || start > file.Length || length < 0)
        {
            throw new EndOfStreamException();
        }

        ForwardStream slice = new(buffer =>
        {
            file.Position = start;
            int count = file.Read(buffer[..(int)Math.Min(buffer.Length, length)]);
            start += count;
            length -= count;
            return count;
        });
        return new BufferedStream(slice, BufferBytes);
    }

    public override int Read(Span<byte> buffer) => buffer.IsEmpty ? 0 : read(buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private static int Take(ref ReadOnlyMemory<byte> source, Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, source.Length);
        source.Span[..count].CopyTo(buffer);
        source = source[count..];
        return count;
    }
}
