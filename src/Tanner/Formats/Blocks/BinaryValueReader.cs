using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

        block = block[..count];
        ConvertAll(bytes.AsSpan(0, read), block);
        if (FirstInvalid(block) is >= 0 and int index)
        {
            string rule = bits ? "a bit must be 0 or 1" : "an LLR must be a number. Use 0 for an unknown bit";
            string hint = total is null ? " Is the format right? NumPy and MATLAB write f64 by default." : "";
            throw new InvalidDataException(FormattableString.Invariant($"Value {position + index + 1} of the input is {block[index]}, but {rule}.{hint}"));
        }

        position += count;
        return count;
    }

    private int FirstInvalid(ReadOnlySpan<float> values)
    {
        if (bits)
        {
            return values.IndexOfAnyExcept(0f, 1f);
        }

        return Llrs.ContainsNaN(values) ? values.IndexOf(float.NaN) : -1;
    }

    /// <summary>The usual types of LLR take a fast way, or reading them would be slower than decoding.</summary>
    [MethodImpl(Compile.Kernel)]
    private void ConvertAll(Span<byte> elements, Span<float> values)
    {
        switch (type)
        {
            case { Kind: 'i', Size: 1 } when !bits:
                Llrs.Widen(MemoryMarshal.Cast<byte, sbyte>(elements), values);
                break;
            case { Kind: 'f', Size: 4, IsBigEndian: false }:
                MemoryMarshal.Cast<byte, float>(elements).CopyTo(values);
                break;
            case { Kind: 'f', Size: 8, IsBigEndian: false }:
                Narrow(MemoryMarshal.Cast<byte, double>(elements), values);
                break;
            default:
                for (int i = 0; i < values.Length; i++)
                {
                    values[i] = Convert(elements.Slice(i * type.Size, type.Size));
                }

                break;
        }
    }

    [MethodImpl(Compile.Kernel)]
    private static void Narrow(ReadOnlySpan<double> doubles, Span<float> values)
    {
        for (int i = 0; i < doubles.Length; i++)
        {
            values[i] = (float)doubles[i];
        }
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
