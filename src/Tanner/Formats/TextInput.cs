using System.Text;
using System.Text.Unicode;

namespace Tanner;

/// <summary>
/// Opens text however it was saved: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or a Western code page.
/// </summary>
internal static class TextInput
{
    private const int SniffBytes = 1 << 16;

    public static TextReader Open(Stream stream)
    {
        byte[] head = new byte[SniffBytes];
        int length = stream.ReadAtLeast(head, 4, throwOnEndOfStream: false);
        return new StreamReader(
            new PrefixedStream(head.AsMemory(0, length), stream),
            Guess(head.AsSpan(0, length)),
            detectEncodingFromByteOrderMarks: true,
            SniffBytes
        );
    }

    private static Encoding Guess(ReadOnlySpan<byte> head)
    {
        // Digits in UTF-16 have a zero in every other byte.
        int[] zeros = [0, 0];
        int sample = Math.Min(head.Length, 256);
        for (int i = 0; i < sample; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        if (Math.Abs(zeros[1] - zeros[0]) > sample / 4)
        {
            return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        // The last character may be cut short.
        int end = head.LastIndexOfAnyInRange((byte)0, (byte)127) + 1;
        return Utf8.IsValid(head[..end]) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }

    private sealed class PrefixedStream(ReadOnlyMemory<byte> prefix, Stream rest) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            if (prefix.IsEmpty)
            {
                return rest.Read(buffer, offset, count);
            }

            count = Math.Min(count, prefix.Length);
            prefix[..count].CopyTo(buffer.AsMemory(offset));
            prefix = prefix[count..];
            return count;
        }

        public override void Flush() { }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
