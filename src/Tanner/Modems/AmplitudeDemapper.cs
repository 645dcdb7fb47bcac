using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// The LLRs of the bits in received amplitudes, a plane for each bit of a dimension. Lengths are whole groups.
/// </summary>
/// <param name="constellation">The amplitudes that can be sent.</param>
/// <param name="usesMaxLog">Whether to take only the nearest amplitude for each value of a bit.</param>
/// <param name="received">In the constellation's integer units, with any fading divided out.</param>
/// <param name="precisions">1 / (2σ²) for each, in the same units.</param>
/// <param name="planes">Receives the first bit's LLR for every amplitude, then the second's, and so on.</param>
internal readonly unsafe ref struct AmplitudeDemapper(
    Constellation constellation,
    bool usesMaxLog,
    ReadOnlySpan<float> received,
    ReadOnlySpan<float> precisions,
    Span<float> planes
) : IVectorJob
{
    /// <summary>The floats in the widest vector.</summary>
    public const int GroupSize = Simd.MaxBytes / sizeof(float);

    /// <summary>
    /// Exact LLRs level off near 80, far past any that matters to a decoder. Up to this, they are right.
    /// </summary>
    public const float LargestExact = 60;

    private const int MaxBits = 5;

    // e^-x must stay a normal float.
    private const float LargestExponent = 84;

    private readonly ReadOnlySpan<float> received = received;
    private readonly ReadOnlySpan<float> precisions = precisions;
    private readonly Span<float> planes = planes;

    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector>
    {
        int bits = constellation.BitsPerDimension;
        Require.Length(planes.Length, (long)bits * received.Length, "The demapper's output", "LLRs");
        Require.Length(received.Length, precisions.Length, "The demapper's input", "amplitudes");
        Require.Length(received.Length % GroupSize, 0, "The last group", "spare amplitudes");
        float* amplitudes = stackalloc float[1 << MaxBits];
        TVector* weights = stackalloc TVector[1 << MaxBits];
        for (int label = 0; label < 1 << bits; label++)
        {
            amplitudes[label] = constellation.Amplitude(label);
        }

        fixed (
            float* y = received,
                precision = precisions,
                output = planes
        )
        {
            for (int i = 0; i < received.Length; i += sizeof(TVector) / sizeof(float))
            {
                if (usesMaxLog || bits == 1)
                {
                    MaxLog(TVector.Load(y + i), TVector.Load(precision + i), bits, output + i, received.Length);
                }
                else
                {
                    Exact(y + i, precision + i, bits, amplitudes, weights, output + i, received.Length);
                }
            }
        }
    }

    /// <summary>The index k of the nearest amplitude 2k + 1 to a value that is not negative, among so many.</summary>
    [MethodImpl(Inline)]
    private static TVector Nearest<TVector>(TVector magnitude, int count)
        where TVector : unmanaged, ISimd<TVector>
    {
        TVector index = TVector.Min<float>((magnitude * 0.5f) - 0.5f, count - 1f);
        return index + VectorMath<TVector>.RoundingShift - VectorMath<TVector>.RoundingShift;
    }

    /// <summary>
    /// The first bit is the sign, whose nearest rival is the amplitude -1. Folding the line about 0 and recentring it
    /// then makes the next bit the sign.
    /// </summary>
    [MethodImpl(Inline)]
    private static void MaxLog<TVector>(TVector y, TVector precision, int bits, float* output, int planeLength)
        where TVector : unmanaged, ISimd<TVector>
    {
        for (int half = 1 << (bits - 1); half > 0; half /= 2, output += planeLength)
        {
            TVector magnitude = TVector.Abs<float>(y);
            TVector k = Nearest(magnitude, half);
            TVector reliability = (k + 1f) * (magnitude - k) * precision * 4f;
            TVector.Store(output, reliability ^ (y & -0f));
            y = (float)half - magnitude;
        }
    }

    [MethodImpl(Kernel)]
    private static void Exact<TVector>(
        float* value,
        float* valuePrecision,
        int bits,
        float* amplitudes,
        TVector* weights,
        float* output,
        int planeLength
    )
        where TVector : unmanaged, ISimd<TVector>
    {
        // Likelihoods are taken relative to the nearest point's, so that they cannot all vanish.
        TVector y = TVector.Load(value);
        TVector precision = TVector.Load(valuePrecision);
        TVector index = Nearest(TVector.Abs<float>(y), 1 << (bits - 1));
        TVector nearest = ((index * 2f) + 1f) ^ (y & -0f);
        for (int label = 0; label < 1 << bits; label++)
        {
            TVector amplitude = amplitudes[label];
            TVector exponent = (nearest - amplitude) * (y + y - nearest - amplitude) * precision;
            exponent = TVector.Min<float>(TVector.Abs<float>(exponent), LargestExponent);
            weights[label] = VectorMath<TVector>.ExpOfNegative(exponent);
        }

        // From the last bit to the first: adding neighbours up removes a bit from the labels.
        for (int bit = bits - 1; bit >= 0; bit--)
        {
            TVector zero = default;
            TVector one = default;
            for (int pair = 0; pair < 1 << bit; pair++)
            {
                zero += weights[2 * pair];
                one += weights[(2 * pair) + 1];
                weights[pair] = weights[2 * pair] + weights[(2 * pair) + 1];
            }

            TVector.Store(output + (bit * planeLength), VectorMath<TVector>.Log(zero) - VectorMath<TVector>.Log(one));
        }
    }
}
