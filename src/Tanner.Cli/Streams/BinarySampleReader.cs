using System.Numerics;
using System.Runtime.InteropServices;

namespace Tanner.Cli;

/// <summary>Reads complex numbers of a fixed size.</summary>
internal sealed class BinarySampleReader : BlockReader<Complex>
{
    private readonly ElementStream elements;

    public BinarySampleReader(ElementStream elements)
    {
        this.elements = elements;
        if (elements.Type.Kind != 'c')
        {
            const string Remedy = "Save I + 1j*Q. BPSK too has both parts: it sends 0 as (1 + j)/sqrt(2).";
            throw new InvalidDataException($"The .npy array has type '{elements.Type}', but must be complex. {Remedy}");
        }
    }

    public override int Read(Span<Complex> block)
    {
        long before = elements.Position;
        ReadOnlySpan<byte> bytes = elements.Read(block.Length);
        ReadOnlySpan<Vector2> singles = MemoryMarshal.Cast<byte, Vector2>(bytes);
        ReadOnlySpan<Complex> doubles = MemoryMarshal.Cast<byte, Complex>(bytes);
        bool isSingle = elements.Type.Size == 2 * sizeof(float);
        int count = isSingle ? singles.Length : doubles.Length;
        for (int i = 0; i < count; i++)
        {
            block[i] = isSingle ? new Complex(singles[i].X, singles[i].Y) : doubles[i];
            if (!Complex.IsFinite(block[i]))
            {
                string hint = elements.IsRaw ? " Is the format right? cf32 is NumPy's complex64." : "";
                throw new InvalidDataException($"Value {before + i + 1} of the input is not a finite number.{hint}");
            }
        }

        return count;
    }
}
