namespace Tanner.Cli;

/// <summary>Writes LLRs. Text has a line for each block, or for each value if there are no blocks.</summary>
internal sealed class LlrWriter(Stream output, BlockFormat format, int? blockLength)
    : BlockWriter(output, Names.Of(format), ("llr", "f4"), blockLength)
{
    public const string Formats = "text, f32, f64, i8, npy, npz or mat";

    public static void CheckFormat(BlockFormat format)
    {
        if (format is BlockFormat.Hex or BlockFormat.Packed)
        {
            Require.Fail($"The {Names.Of(format)} format holds only bits. For LLRs choose {Formats}.");
        }

        if (format is BlockFormat.I16 or BlockFormat.U8 or BlockFormat.U16)
        {
            Require.Fail($"LLRs are only read from {Names.Of(format)}. To write them choose {Formats}.");
        }
    }

    /// <summary>Writes whole blocks, and passes them on at once.</summary>
    public void Write(ReadOnlySpan<float> llrs)
    {
        switch (format)
        {
            case BlockFormat.Text:
                AppendLines(llrs);
                break;
            case BlockFormat.I8:
                Llrs.Narrow(llrs, Append<sbyte>(llrs.Length));
                break;
            case BlockFormat.F64:
                Span<double> doubles = Append<double>(llrs.Length);
                for (int i = 0; i < llrs.Length; i++)
                {
                    doubles[i] = llrs[i];
                }

                break;
            default:
                llrs.CopyTo(Append<float>(llrs.Length));
                break;
        }

        Send();
    }

    private void AppendLines(ReadOnlySpan<float> llrs)
    {
        for (int i = 0; i < llrs.Length; i++)
        {
            if (float.IsFinite(llrs[i]))
            {
                AppendNumber(llrs[i]);
            }
            else
            {
                // The spelling that both NumPy and MATLAB read.
                AppendText(llrs[i] > 0 ? "Inf"u8 : "-Inf"u8);
            }

            bool endsLine = (i + 1) % (BlockLength ?? 1) == 0;
            AppendText(endsLine ? '\n' : ' ');
        }
    }
}
