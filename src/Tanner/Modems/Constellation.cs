namespace Tanner;

/// <summary>
/// TS 38.211 5.1. A QAM symbol is two Gray-coded amplitudes: its even bits choose I, and its odd bits choose Q.
/// Amplitudes here are the odd integers; <see cref="Unit"/> scales them to unit symbol energy.
/// </summary>
internal sealed class Constellation(Modulation modulation)
{
    public int BitsPerSymbol { get; } = modulation.BitsPerSymbol();

    /// <summary>BPSK has one: turning it by 45°, as the standard does, changes nothing.</summary>
    public int Dimensions => Math.Min(2, BitsPerSymbol);

    public int BitsPerDimension => BitsPerSymbol / Dimensions;

    public double Unit => Math.Sqrt(3.0 / Dimensions / ((1 << (2 * BitsPerDimension)) - 1));

    /// <summary>The amplitude of one dimension's bits, the first of them highest.</summary>
    public int Amplitude(int label)
    {
        int amplitude = 0;
        for (int i = 0; i < BitsPerDimension; i++)
        {
            int sign = 1 - (2 * ((label >> i) & 1));
            amplitude = sign * ((1 << i) - amplitude);
        }

        return amplitude;
    }

    /// <summary>One dimension of the symbol whose bits are given, the first of them highest.</summary>
    public int Amplitude(int symbol, int dimension)
    {
        int label = 0;
        for (int bit = dimension; bit < BitsPerSymbol; bit += Dimensions)
        {
            label = (label << 1) | ((symbol >> (BitsPerSymbol - 1 - bit)) & 1);
        }

        return Amplitude(label);
    }
}
