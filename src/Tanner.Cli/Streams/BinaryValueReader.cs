using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tanner.Cli;

/// <summary>
/// Reads bits or LLRs from numbers of a fixed size. LLRs in signed bytes are 4 times their true value.
/// </summary>
internal sealed class BinaryValueReader : BlockReader<float>
{
    private readonly ElementStream elements;
    private readonly bool bits;

    public BinaryValueReader(ElementStream elements, bool bits)
    {
        this.elements = elements;
        this.bits = bits;
        bool isUnsignedLlr = elements.Type is { Kind: 'u', Size: > 1 } && !bits;
        if (elements.Type.Kind == 'c' || isUnsignedLlr)
        {
            const string Rule = "must hold real numbers. Convert it with astype('float32')";
            throw new InvalidDataException($"The .npy array has type '{elements.Type}', but {Rule}.");
        }
    }

    public override int Read(Span<float> block)
    {
        long before = elements.Position;
        ReadOnlySpan<byte> bytes = elements.Read(block.Length);
        Span<float> values = block[..(bytes.Length / elements.Type.Size)];
        Convert(bytes, values);
        int index = FirstInvalid(values);
        if (index >= 0)
        {
            string rule = bits ? "a bit must be 0 or 1" : "an LLR must be a number. Use 0 for an unknown bit";
            string hint = elements.IsRaw ? " Is the format right? NumPy and MATLAB write f64 by default." : "";
            throw new InvalidDataException(
                $"Value {before + index + 1} of the input is {values[index]}, but {rule}.{hint}"
            );
        }

        return values.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Cast<T>(ReadOnlySpan<byte> bytes, Span<float> values)
        where T : unmanaged, INumber<T>
    {
        ReadOnlySpan<T> numbers = MemoryMarshal.Cast<byte, T>(bytes);
        for (int i = 0; i < numbers.Length; i++)
        {
            values[i] = float.CreateTruncating(numbers[i]);
        }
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
    private void Convert(ReadOnlySpan<byte> bytes, Span<float> values)
    {
        Action<ReadOnlySpan<byte>, Span<float>> convert = (elements.Type.Kind, elements.Type.Size) switch
        {
            ('f', 2) => Cast<Half>,
            ('f', 4) => static (source, target) => MemoryMarshal.Cast<byte, float>(source).CopyTo(target),
            ('f', _) => Cast<double>,
            ('i', 1) when !bits => static (source, target) =>
                Llrs.Widen(MemoryMarshal.Cast<byte, sbyte>(source), target),
            ('i', 1) => Cast<sbyte>,
            (_, 1) => Cast<byte>,
            (_, 2) => Cast<short>,
            (_, 4) => Cast<int>,
            _ => Cast<long>,
        };
        convert(bytes, values);
    }
}
