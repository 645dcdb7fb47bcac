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
        Encoding encoding = Guess(Peek(ref stream));
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, SniffBytes);
    }

    /// <summary>The first bytes, as many as have come. The stream is replaced by one that still has them.</summary>
    public static ReadOnlySpan<byte> Peek(ref Stream stream)
    {
        byte[] head = new byte[SniffBytes];
        int length = stream.ReadAtLeast(head, 4, throwOnEndOfStream: false);
        stream = ForwardStream.After(head.AsMemory(0, length), stream);
        return head.AsSpan(0, length);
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
}
