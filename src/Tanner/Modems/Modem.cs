using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>
/// Maps bits to the symbols of TS 38.211 5.1, which have a mean energy of 1, and received samples to LLRs. As there,
/// BPSK sends 0 as (1 + j)/√2. It is immutable, allocates nothing, and threads may share it.
/// </summary>
public sealed class Modem
{
    private const double LeastVariance = 1e-30;
    private const double LargestValue = 1e30;

    /// <summary>Within this factor of 1, no step of the float demapper overflows or vanishes.</summary>
    private const double OrdinaryRange = 1e12;

    /// <summary>The amplitudes that are demapped together.</summary>
    private const int Stretch = 16 * AmplitudeDemapper.GroupSize;

    private static readonly Complex BpskAxis = new(Math.Sqrt(0.5), Math.Sqrt(0.5));

    private readonly Constellation constellation;
    private readonly PreciseDemapper precise;
    private readonly Complex[] points;
    private readonly double unit;

    /// <summary>Creates the modem of a constellation.</summary>
    public Modem(Modulation modulation)
    {
        Require.Defined(modulation);
        constellation = new Constellation(modulation);
        precise = new PreciseDemapper(constellation);
        unit = constellation.Unit;
        points = [.. Enumerable.Range(0, 1 << BitsPerSymbol).Select(PointOf)];
    }

    /// <summary>Qm.</summary>
    public int BitsPerSymbol => constellation.BitsPerSymbol;

    /// <summary>Whether LLRs take only the nearest point for each value of a bit. By default they are exact.</summary>
    public bool UsesMaxLog { get; init; }

    /// <summary>Maps bits to symbols.</summary>
    /// <param name="bits"><see cref="BitsPerSymbol"/> packed bits for each symbol.</param>
    /// <param name="symbols">Receives the symbols.</param>
    [MethodImpl(Compile.Kernel)]
    public void Modulate(ReadOnlySpan<byte> bits, Span<Complex> symbols)
    {
        long bitCount = (long)symbols.Length * BitsPerSymbol;
        Require.Length(bits.Length, (bitCount + 7) / 8, "For so many symbols, the input", "bytes");
        SymbolReader labels = new(bits, BitsPerSymbol);
        foreach (ref Complex symbol in symbols)
        {
            symbol = points[labels.Next()];
        }
    }

    /// <summary>Works out ln(P(0) / P(1)) for each bit of the samples y = h·x + noise.</summary>
    /// <param name="samples">y.</param>
    /// <param name="noiseVariance">
    /// The mean of |noise|² in a sample, which is N0: half of it in each of I and Q.
    /// </param>
    /// <param name="llrs">Receives <see cref="BitsPerSymbol"/> LLRs for each sample.</param>
    /// <param name="gains">h for each sample; by default 1. A gain of 0 gives erasures.</param>
    [SkipLocalsInit]
    public void Demodulate(
        ReadOnlySpan<Complex> samples,
        double noiseVariance,
        Span<float> llrs,
        ReadOnlySpan<Complex> gains = default
    )
    {
        Require.Length(llrs.Length, (long)samples.Length * BitsPerSymbol, "The buffer for the LLRs", "values");
        Require.Length(gains.Length, gains.IsEmpty ? 0 : samples.Length, "The list of gains", "values");
        if (noiseVariance is not (>= LeastVariance and <= LargestValue))
        {
            Require.Fail($"The noise variance is {noiseVariance}, but must be from 1e-30 to 1e30.");
        }

        RefuseUnbounded(samples, "sample");
        RefuseUnbounded(gains, "gain");
        Span<Observation> observations = stackalloc Observation[Stretch];
        int dimensions = constellation.Dimensions;
        for (int first = 0; first < samples.Length; first += Stretch / dimensions)
        {
            int count = Math.Min(Stretch / dimensions, samples.Length - first);
            ReadOnlySpan<Complex> ownGains = gains.IsEmpty ? gains : gains.Slice(first, count);
            Observe(samples.Slice(first, count), ownGains, noiseVariance, observations);
            Demap(observations[..(count * dimensions)], llrs[(first * BitsPerSymbol)..]);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private static void RefuseUnbounded(ReadOnlySpan<Complex> values, string kind)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!(Math.Abs(values[i].Real) + Math.Abs(values[i].Imaginary) <= LargestValue))
            {
                Require.Fail($"The {kind} at index {i} is {values[i]}, but must be a number of at most 1e30.");
            }
        }
    }

    private Complex PointOf(int label)
    {
        double inPhase = constellation.Amplitude(label, 0) * unit;
        return BitsPerSymbol == 1 ? inPhase * BpskAxis : new Complex(inPhase, constellation.Amplitude(label, 1) * unit);
    }

    /// <summary>Undoing the gain's phase makes I and Q independent, each with an amplitude of its own.</summary>
    [MethodImpl(Compile.Kernel)]
    private void Observe(
        ReadOnlySpan<Complex> samples,
        ReadOnlySpan<Complex> gains,
        double noiseVariance,
        Span<Observation> observations
    )
    {
        double weight = unit / noiseVariance;
        int next = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            Complex gain = gains.IsEmpty ? Complex.One : gains[i];
            Complex matched = samples[i] * Complex.Conjugate(gain) * weight;
            double power = (gain.Real * gain.Real) + (gain.Imaginary * gain.Imaginary);
            double precision = power * unit * weight;
            if (BitsPerSymbol == 1)
            {
                double alongAxis = (matched * Complex.Conjugate(BpskAxis)).Real;
                observations[next++] = new Observation(alongAxis, precision);
            }
            else
            {
                observations[next++] = new Observation(matched.Real, precision);
                observations[next++] = new Observation(matched.Imaginary, precision);
            }
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void Demap(ReadOnlySpan<Observation> observations, Span<float> llrs)
    {
        int bits = constellation.BitsPerDimension;
        int dimensions = constellation.Dimensions;
        int length = Simd.RoundUp(observations.Length, AmplitudeDemapper.GroupSize);
        Span<float> received = stackalloc float[length];
        Span<float> precisions = stackalloc float[length];
        Span<float> planes = stackalloc float[length * bits];
        for (int i = 0; i < observations.Length; i++)
        {
            received[i] = (float)observations[i].Amplitude;
            precisions[i] = (float)observations[i].Precision;
        }

        AmplitudeDemapper job = new(constellation, UsesMaxLog, received, precisions, planes);
        Simd.Run(ref job);
        float trusted = UsesMaxLog || bits == 1 ? float.MaxValue : AmplitudeDemapper.LargestExact;
        for (int i = 0; i < observations.Length; i++)
        {
            (double weighted, double precision) = observations[i];
            bool isOrdinary =
                Math.Abs(received[i]) < OrdinaryRange && precision is > 1 / OrdinaryRange and < OrdinaryRange;
            (int symbol, int dimension) = Math.DivRem(i, dimensions);
            for (int bit = 0; bit < bits; bit++)
            {
                float llr = planes[(bit * length) + i];
                llr = isOrdinary && Math.Abs(llr) <= trusted ? llr : precise.Llr(weighted, precision, bit, UsesMaxLog);

                // Adding 0 turns -0 into 0, so that an erasure has no sign.
                llrs[(symbol * BitsPerSymbol) + (bit * dimensions) + dimension] = llr + 0f;
            }
        }
    }

    /// <summary>One dimension of a sample, in the constellation's integer units.</summary>
    /// <param name="Weighted">Its amplitude times its precision.</param>
    /// <param name="Precision">1 / (2σ²).</param>
    private readonly record struct Observation(double Weighted, double Precision)
    {
        public double Amplitude => Weighted / Precision;
    }
}
