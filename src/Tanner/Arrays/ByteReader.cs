using System.Text;

namespace Tanner;

/// <summary>Reads the fields of a binary header in turn, and counts where it is.</summary>
internal sealed class ByteReader(Stream stream, bool isBigEndian = false)
{
    private const int MaxFieldBytes = 1 << 20;

    public long Position { get; private set; }

    public byte[] Bytes(long count)
    {
        Damage.RefuseUnless(count is >= 0 and <= MaxFieldBytes);
        byte[] bytes = new byte[count];
        stream.ReadExactly(bytes);
        Position += count;
        return bytes;
    }

    /// <summary>Unsigned, unless it has 8 bytes.</summary>
    public long Integer(int size)
    {
        byte[] bytes = Bytes(size);
        IEnumerable<byte> highestFirst = isBigEndian ? bytes : Enumerable.Reverse(bytes);
        return highestFirst.Aggregate(0L, (value, next) => (value << 8) | next);
    }

    public int Int32() => (int)Integer(sizeof(int));

    /// <summary>It ends at its first zero.</summary>
    public string Text(long length) => Encoding.UTF8.GetString(Bytes(length)).Split('\0')[0];

    public ByteReader Skip(long count)
    {
        Damage.RefuseUnless(count >= 0);
        byte[] ignored = new byte[Math.Min(count, 1 << 16)];
        for (long left = count; left > 0; left -= ignored.Length)
        {
            stream.ReadExactly(ignored, 0, (int)Math.Min(left, ignored.Length));
        }

        Position += count;
        return this;
    }

    /// <summary>Hands the rest of the stream over.</summary>
    public NumberStream Numbers(string type, long count, Action<Stream>? atEnd = null) =>
        new(stream, type, count) { IsBigEndian = isBigEndian, AtEnd = () => atEnd?.Invoke(stream) };
}
