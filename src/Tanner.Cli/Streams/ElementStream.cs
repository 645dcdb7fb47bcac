namespace Tanner.Cli;

/// <summary>A number type as NumPy names it: f, i, u, b or c, and a size in bytes.</summary>
internal readonly record struct ElementType(char Kind, int Size, bool IsBigEndian = false)
{
    public override string ToString() => $"{Kind}{Size}";
}

/// <summary>Reads the bytes of numbers of one type, and makes them little-endian.</summary>
/// <param name="stream">The input.</param>
/// <param name="type">The numbers' type.</param>
/// <param name="total">How many there must be, if a header said.</param>
internal sealed class ElementStream(Stream stream, ElementType type, long? total = null)
{
    private byte[] bytes = [];

    public ElementType Type => type;

    /// <summary>Whether the type is only the user's word.</summary>
    public bool IsRaw => total is null;

    /// <summary>The numbers read so far.</summary>
    public long Position { get; private set; }

    /// <summary>So many numbers, unless the input ends first. They are valid until the next call.</summary>
    public ReadOnlySpan<byte> Read(int wanted)
    {
        Array.Resize(ref bytes, wanted * type.Size);
        int read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        Position += read / type.Size;
        if (read % type.Size != 0)
        {
            string place = $"inside a value of {type.Size} bytes, after {Position} whole ones";
            throw new InvalidDataException($"The input ends {place}. Check the input format.");
        }

        if (Position > total || (read < bytes.Length && Position < total))
        {
            string held = Position > total ? "more" : $"{Position}";
            throw new InvalidDataException(
                $"The .npy header promises {total} values, but the file holds {held}. Save it again."
            );
        }

        int partSize = type.Kind == 'c' ? type.Size / 2 : type.Size;
        for (int start = 0; type.IsBigEndian && start < read; start += partSize)
        {
            bytes.AsSpan(start, partSize).Reverse();
        }

        return bytes.AsSpan(0, read);
    }
}
