using System.Numerics;
using System.Runtime.InteropServices;

namespace Tanner.Cli;

/// <summary>Reads complex samples from numbers of a fixed size, I and Q in turn.</summary>
internal sealed class BinarySampleReader(NumberStream numbers) : BlockReader<Complex>
{
    public override int Read(Span<Complex> block)
    {
        long before = numbers.Position / 2;
        int parts = numbers.ReadInput(MemoryMarshal.Cast<Complex, double>(block));
        if (parts % 2 != 0)
        {
            throw new InvalidDataException(
                "The input ends inside a sample, which has I but no Q. Check the input format."
            );
        }

        for (int i = 0; i < parts / 2; i++)
        {
            if (!Complex.IsFinite(block[i]))
            {
                string hint = numbers.Total is null ? " Is the format right? cf32 is NumPy's complex64." : "";
                throw new InvalidDataException($"Value {before + i + 1} of the input is not a finite number.{hint}");
            }
        }

        return parts / 2;
    }
}
