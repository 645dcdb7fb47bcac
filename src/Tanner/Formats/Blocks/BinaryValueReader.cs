using System.Buffers.Binary;

namespace Tanner;

/// <summary>A number type as NumPy names it: f, i, u or b, and a size in bytes.</summary>
internal readonly record struct ElementType(char Kind, int Size, bool IsBigEndian = false);

/// <summary>Reads numbers of a fixed size. LLRs in signed bytes are in <see cref="Int8Format"/>; all others are true LLRs.</summary>
internal sealed class BinaryValueReader(Stream stream, ElementType type, bool bits, long? total = null) : ValueReader
{
    private byte[] bytes = [];
    private long position;

    protected override int Read(Span<float> block)
    {
        Array.Resize(ref bytes, block.Length * type.Size);
        int read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        int count = read / type.Size;
        if (read % type.Size != 0)
        {
            throw new InvalidDataException($"The input ends inside a value of {type.Size} bytes, after {count} of the {block.Length} in a block. Check the input format.");
        }

        if (position + count > total || (count < block.Length && position + count < total))
        {
            throw new InvalidDataException($"The .npy header promises {total} values, but the file holds {(position + count > total ? "more" : position + count)}. Save it again.");
        }

        float step = !bits && type is { Kind: 'i', Size: 1 } ? 1f / Int8Format.Scale : 1;
        for (int i = 0; i < count; i++)
        {
            float value = block[i] = Convert(bytes.AsSpan(i * type.Size, type.Size)) * step;
            if (bits ? value is not (0 or 1) : float.IsNaN(value))
            {
                throw new InvalidDataException(FormattableString.Invariant($"Value {position + i + 1} of the input is {value}, but {(bits ? "a bit must be 0 or 1" : "an LLR must be a number. Use 0 for an unknown bit")}.{(total is null ? " Is the format right? NumPy and MATLAB write f64 by default." : "")}"));
            }
        }

        position += count;
        return count;
    }

    private float Convert(Span<byte> element)
    {
        if (type.IsBigEndian)
        {
            element.Reverse();
        }

        return (type.Kind, type.Size) switch
        {
            ('f', 4) => BinaryPrimitives.ReadSingleLittleEndian(element),
            ('f', 8) => (float)BinaryPrimitives.ReadDoubleLittleEndian(element),
            ('f', _) => (float)BinaryPrimitives.ReadHalfLittleEndian(element),
            ('i', 1) => (sbyte)element[0],
            (_, 1) => element[0],
            (_, 2) => BinaryPrimitives.ReadInt16LittleEndian(element),
            (_, 4) => BinaryPrimitives.ReadInt32LittleEndian(element),
            _ => BinaryPrimitives.ReadInt64LittleEndian(element),
        };
    }
}
