using System.Numerics;

namespace Tanner.Cli;

/// <summary>Writes complex samples. Text has I and Q on a line, and .npy holds complex128.</summary>
internal sealed class SampleWriter(Stream output, SampleFormat format, int? blockLength)
    : BlockWriter(output, Names.Of(format), ("samples", "c16"), blockLength)
{
    /// <summary>Writes whole blocks, and passes them on at once.</summary>
    public void Write(ReadOnlySpan<Complex> samples)
    {
        switch (format)
        {
            case SampleFormat.Text:
                foreach (Complex sample in samples)
                {
                    AppendNumber(sample.Real);
                    AppendText(' ');
                    AppendNumber(sample.Imaginary);
                    AppendText('\n');
                }

                break;
            case SampleFormat.Cf32:
                Span<Vector2> pairs = Append<Vector2>(samples.Length);
                for (int i = 0; i < samples.Length; i++)
                {
                    pairs[i] = new Vector2((float)samples[i].Real, (float)samples[i].Imaginary);
                }

                break;
            default:
                samples.CopyTo(Append<Complex>(samples.Length));
                break;
        }

        Send();
    }
}
