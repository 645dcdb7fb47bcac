namespace Tanner.Cli;

/// <summary>
/// Reads bits or LLRs from numbers of a fixed size. LLRs in signed bytes are 4 times their true value.
/// </summary>
internal sealed class BinaryValueReader(NumberStream numbers, string type, bool bits, float offset) : BlockReader<float>
{
    private readonly float step = type == "i1" && !bits ? 1f / LdpcDecoder.Int8Scale : 1;

    public override int Read(Span<float> block)
    {
        long before = numbers.Position;
        Span<float> values = block[..numbers.ReadInput(block)];
        int index = FirstInvalid(values);
        if (index >= 0)
        {
            string rule = bits ? "a bit must be 0 or 1" : "an LLR must be a number. Use 0 for an unknown bit";
            string hint = numbers.Total is null ? " Is the format right? NumPy and MATLAB write f64 by default." : "";
            throw new InvalidDataException(
                $"Value {before + index + 1} of the input is {values[index]}, but {rule}.{hint}"
            );
        }

        if (step != 1 || offset != 0)
        {
            Llrs.MultiplyAdd(values, step, -offset * step);
        }

        return values.Length;
    }

    private int FirstInvalid(ReadOnlySpan<float> values)
    {
        if (bits)
        {
            return values.IndexOfAnyExcept(0f, 1f);
        }

        return Llrs.ContainsNaN(values) ? values.IndexOf(float.NaN) : -1;
    }
}
