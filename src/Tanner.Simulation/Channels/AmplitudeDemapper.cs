using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner.Simulation;

/// <summary>The LLRs of the bits in received amplitudes, a plane for each bit of a dimension. Lengths are whole groups.</summary>
/// <param name="constellation">The amplitudes that can be sent.</param>
/// <param name="method">The rule.</param>
/// <param name="received">In the constellation's integer units, with any fading divided out.</param>
/// <param name="precisions">1 / (2σ²) for each, in the same units.</param>
/// <param name="planes">Receives the first bit's LLR for every amplitude, then the second's, and so on.</param>
internal readonly unsafe struct AmplitudeDemapper(Constellation constellation, Demapper method, float[] received, float[] precisions, float[] planes) : IVectorJob
{
    private const int MaxBits = 5;

    // e^-x must stay a normal float. Exact LLRs therefore level off near 80, far past any that matters.
    private const float LargestExponent = 84;

    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector>
    {
        int bits = constellation.BitsPerDimension;
        Require.Length(planes.Length, (long)bits * Simd.RoundUp(precisions.Length, FrameRandom.GroupSize), "The demapper's output", "LLRs");
        Require.Length(received.Length, precisions.Length, "The demapper's input", "amplitudes");
        float* amplitudes = stackalloc float[1 << MaxBits];
        TVector* weights = stackalloc TVector[1 << MaxBits];
        for (int label = 0; label < 1 << bits; label++)
        {
            amplitudes[label] = constellation.Amplitude(label);
        }

        fixed (float* y = received, precision = precisions, output = planes)
        {
            for (int i = 0; i < received.Length; i += sizeof(TVector) / sizeof(float))
            {
                if (method == Demapper.MaxLog || bits == 1)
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
        where TVector : unmanaged, ISimd<TVector> =>
        TVector.Min<float>((magnitude * 0.5f) - 0.5f, count - 1f) + VectorMath<TVector>.RoundingShift - VectorMath<TVector>.RoundingShift;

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
            TVector.Store(output, ((k + 1f) * (magnitude - k) * precision * 4f) ^ (y & -0f));
            y = (float)half - magnitude;
        }
    }

    [MethodImpl(Kernel)]
    private static void Exact<TVector>(float* value, float* valuePrecision, int bits, float* amplitudes, TVector* weights, float* output, int planeLength)
        where TVector : unmanaged, ISimd<TVector>
    {
        // Likelihoods are taken relative to the nearest point's, so that they cannot all vanish.
        TVector y = TVector.Load(value);
        TVector precision = TVector.Load(valuePrecision);
        TVector nearest = ((Nearest(TVector.Abs<float>(y), 1 << (bits - 1)) * 2f) + 1f) ^ (y & -0f);
        for (int label = 0; label < 1 << bits; label++)
        {
            TVector amplitude = amplitudes[label];
            TVector exponent = (nearest - amplitude) * (y + y - nearest - amplitude) * precision;
            weights[label] = VectorMath<TVector>.ExpOfNegative(TVector.Min<float>(TVector.Abs<float>(exponent), LargestExponent));
        }

        // From the last bit to the first: adding neighbours up removes a bit from the labels.
        for (int bit = bits - 1; bit >= 0; bit--)
        {
            (TVector zero, TVector one) = (default(TVector), default(TVector));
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
