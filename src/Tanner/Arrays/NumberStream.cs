using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tanner;

/// <summary>
/// Reads numbers of one binary type as any other. A complex number counts as two, the real part first.
/// </summary>
internal sealed class NumberStream
{
    private const int PieceLength = 1 << 14;

    private readonly Stream stream;
    private readonly char kind;
    private readonly int size;
    private byte[] bytes = [];

    /// <param name="stream">The bytes.</param>
    /// <param name="type">As NumPy names it, such as f4, i2 or c16.</param>
    /// <param name="count">How many elements there must be; by default, as many as come.</param>
    public NumberStream(Stream stream, string type, long? count = null)
    {
        this.stream = stream;
        int parts = type[0] == 'c' ? 2 : 1;
        kind = parts == 2 ? 'f' : type[0];
        size = SizeOf(type) / parts;
        Total = checked(count * parts);
    }

    public bool IsBigEndian { get; init; }

    /// <summary>Runs after the last number, to check what follows it.</summary>
    public Action? AtEnd { get; init; }

    public long? Total { get; }

    /// <summary>The numbers read so far.</summary>
    public long Position { get; private set; }

    public static bool IsKnown(string type) =>
        type
            is "b1"
                or "i1"
                or "i2"
                or "i4"
                or "i8"
                or "u1"
                or "u2"
                or "u4"
                or "u8"
                or "f2"
                or "f4"
                or "f8"
                or "c8"
                or "c16";

    public static int SizeOf(string type) => type.Length == 3 ? 16 : type[1] - '0';

    /// <summary>For a format that holds its numbers as text.</summary>
    public static NumberStream Of(IEnumerable<double> values, long count)
    {
        Stream stream = BytesOf(values);
        return new(stream, "f8", count) { AtEnd = () => RefuseMore(stream, count) };
    }

    public static Stream BytesOf(IEnumerable<double> values)
    {
        return ForwardStream.Of(values.Chunk(PieceLength).Select(OfPiece));

        static ReadOnlyMemory<byte> OfPiece(double[] piece) => MemoryMarshal.AsBytes(piece.AsSpan()).ToArray();
    }

    public static void RefuseMore(Stream stream, long count)
    {
        if (stream.ReadByte() >= 0)
        {
            throw Uneven(count, "more");
        }
    }

    /// <summary>Fills the buffer, unless the numbers end first, and returns how many it read.</summary>
    public int Read<T>(Span<T> values)
        where T : unmanaged, INumber<T>
    {
        int wanted = (int)Math.Min(values.Length, (Total - Position) ?? long.MaxValue);
        Span<byte> read = ReadBytes(wanted);
        for (int start = 0; IsBigEndian && start < read.Length; start += size)
        {
            read.Slice(start, size).Reverse();
        }

        Convert(read, values);
        return read.Length / size;
    }

    /// <summary>The same, with errors worded for a command's input.</summary>
    public int ReadInput<T>(Span<T> values)
        where T : unmanaged, INumber<T>
    {
        try
        {
            return Read(values);
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.In("the input", error);
        }
    }

    public IEnumerable<double> All()
    {
        double[] piece = new double[Math.Clamp(Total ?? PieceLength, 1, PieceLength)];
        while (Read(piece.AsSpan()) is > 0 and int count)
        {
            for (int i = 0; i < count; i++)
            {
                yield return piece[i];
            }
        }
    }

    private static InvalidDataException Uneven(long? promised, string held) =>
        new($"its header promises {promised} values, but it holds {held}. Save it again.");

    [MethodImpl(Compile.Kernel)]
    private static void Cast<TFrom, TTo>(ReadOnlySpan<byte> source, Span<TTo> values)
        where TFrom : unmanaged, INumber<TFrom>
        where TTo : unmanaged, INumber<TTo>
    {
        if (typeof(TFrom) == typeof(TTo))
        {
            source.CopyTo(MemoryMarshal.AsBytes(values));
            return;
        }

        ReadOnlySpan<TFrom> numbers = MemoryMarshal.Cast<byte, TFrom>(source);
        for (int i = 0; i < numbers.Length; i++)
        {
            values[i] = TTo.CreateTruncating(numbers[i]);
        }
    }

    private Span<byte> ReadBytes(int count)
    {
        int length = count * size;
        bytes = bytes.Length < length ? new byte[length] : bytes;
        int read = stream.ReadAtLeast(bytes.AsSpan(0, length), length, throwOnEndOfStream: false);
        Position += read / size;
        if (read < length && Total is not null)
        {
            throw Uneven(Total, $"{Position}");
        }

        if (read % size != 0)
        {
            throw new InvalidDataException(
                $"it ends inside a value of {size} bytes, after {Position} whole ones. Check the format."
            );
        }

        if (read > 0 && Position == Total)
        {
            AtEnd?.Invoke();
        }

        return bytes.AsSpan(0, read);
    }

    private void Convert<T>(ReadOnlySpan<byte> source, Span<T> values)
        where T : unmanaged, INumber<T>
    {
        Action<ReadOnlySpan<byte>, Span<T>> cast = (kind, size) switch
        {
            ('f', 2) => Cast<Half, T>,
            ('f', 4) => Cast<float, T>,
            ('f', _) => Cast<double, T>,
            ('i', 1) => Cast<sbyte, T>,
            ('i', 2) => Cast<short, T>,
            ('i', 4) => Cast<int, T>,
            ('i', _) => Cast<long, T>,
            (_, 1) => Cast<byte, T>,
            (_, 2) => Cast<ushort, T>,
            (_, 4) => Cast<uint, T>,
            _ => Cast<ulong, T>,
        };
        cast(source, values);
    }
}
