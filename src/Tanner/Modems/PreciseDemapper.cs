using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>
/// One LLR at a time in double, for those that are past the range of <see cref="AmplitudeDemapper"/>.
/// </summary>
internal sealed class PreciseDemapper(Constellation constellation)
{
    /// <summary>Past this, e^-x is lost beside 1.</summary>
    private const double NegligibleExponent = 25;

    private readonly int bits = constellation.BitsPerDimension;
    private readonly int[] amplitudes =
    [
        .. Enumerable.Range(0, 1 << constellation.BitsPerDimension).Select(label => constellation.Amplitude(label)),
    ];

    /// <param name="weighted">
    /// The received amplitude times its precision, which is finite even with a gain of 0.
    /// </param>
    /// <param name="precision">1 / (2σ²), in the constellation's integer units.</param>
    /// <param name="bit">Which bit of the dimension, from 0.</param>
    /// <param name="usesMaxLog">Whether to take only the nearest amplitude for each value of the bit.</param>
    [MethodImpl(Compile.Kernel)]
    public float Llr(double weighted, double precision, int bit, bool usesMaxLog)
    {
        int shift = bits - 1 - bit;
        Span<double> largest = [double.NegativeInfinity, double.NegativeInfinity];
        for (int label = 0; label < amplitudes.Length; label++)
        {
            int value = (label >> shift) & 1;
            largest[value] = double.MaxNative(largest[value], LogLikelihood(label));
        }

        Span<double> sums = [0, 0];
        for (int label = 0; label < amplitudes.Length && !usesMaxLog; label++)
        {
            int value = (label >> shift) & 1;
            double deficit = largest[value] - LogLikelihood(label);
            sums[value] += deficit < NegligibleExponent ? Math.Exp(-deficit) : 0;
        }

        double correction = usesMaxLog ? 0 : Math.Log(sums[0] / sums[1]);
        return (float)(largest[0] - largest[1] + correction);

        double LogLikelihood(int label) => amplitudes[label] * ((2 * weighted) - (amplitudes[label] * precision));
    }
}
