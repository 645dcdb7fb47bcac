using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static Tanner.Compile;

namespace Tanner;

/// <summary>Passes over arrays of LLRs. Each gives the same bits at every vector width.</summary>
internal static unsafe class Llrs
{
    /// <summary>
    /// The LLR of the binary symmetric channel whose capacity is the rate. No usual channel carries that rate with
    /// smaller ones.
    /// </summary>
    public static float LeastMeanMagnitude(double rate)
    {
        const int Steps = 64;
        for (int step = 1; step < 8 * Steps; step++)
        {
            double p = 1 / (1 + Math.Exp((double)step / Steps));
            if (BscCapacity(p) >= rate)
            {
                return (step - 1f) / Steps;
            }
        }

        return 8;
    }

    /// <summary>In bits, for a flip probability above 0 and below 1.</summary>
    public static double BscCapacity(double p) => 1 + (p * Math.Log2(p)) + ((1 - p) * Math.Log2(1 - p));

    /// <summary>What is odd about a block as a user gave it, if anything.</summary>
    public static string? Doubt(ReadOnlySpan<float> block) => LlrDoubts.Of(block);

    public static void RefuseNaN(ReadOnlySpan<float> llrs)
    {
        if (ContainsNaN(llrs))
        {
            Require.Fail($"The LLR at index {llrs.IndexOf(float.NaN)} is NaN. Use 0 for a bit that is unknown.");
        }
    }

    public static bool ContainsNaN(ReadOnlySpan<float> llrs)
    {
        NaNSearch job = new(llrs);
        Simd.Run(ref job);
        return job.Found;
    }

    public static void Clip<T>(ReadOnlySpan<T> llrs, T limit, Span<T> clipped)
        where T : unmanaged, INumber<T>
    {
        ClipJob<T> job = new(llrs, limit, clipped[..llrs.Length]);
        Simd.Run(ref job);
    }

    /// <summary>
    /// Adds LLRs to sums. They are clipped first, so opposite infinities cancel and no sum overflows.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void Accumulate(ReadOnlySpan<float> llrs, Span<float> sums)
    {
        const float Limit = FloatFormat.ChannelLimit;
        int i = 0;
        for (; i <= llrs.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector<float> clipped = Vector.ClampNative(new Vector<float>(llrs[i..]), new(-Limit), new(Limit));
            Vector<float> sum = new Vector<float>(sums[i..]) + clipped;
            sum.CopyTo(sums[i..]);
        }

        for (; i < llrs.Length; i++)
        {
            sums[i] += Math.Clamp(llrs[i], -Limit, Limit);
        }
    }

    /// <summary>
    /// Scales and shifts in place. Even a shift of 0 turns -0 into 0, so that an erasure has no sign.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void MultiplyAdd(Span<float> llrs, float factor, float shift)
    {
        Span<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(llrs);
        foreach (ref Vector<float> vector in vectors)
        {
            vector = (vector * factor) + new Vector<float>(shift);
        }

        foreach (ref float llr in llrs[(vectors.Length * Vector<float>.Count)..])
        {
            llr = (llr * factor) + shift;
        }
    }

    /// <summary>From bytes with so many steps in a unit to true LLRs.</summary>
    [MethodImpl(Kernel)]
    public static void Widen(ReadOnlySpan<sbyte> llrs, Span<float> widened, int scale = Int8Format.InputScale)
    {
        Vector<float> steps = new(scale);
        int i = 0;
        for (; i <= llrs.Length - Vector<sbyte>.Count; i += Vector<sbyte>.Count)
        {
            Vector.Widen(new Vector<sbyte>(llrs[i..]), out Vector<short> low, out Vector<short> high);
            Store(low, steps, widened[i..]);
            Store(high, steps, widened[(i + Vector<short>.Count)..]);
        }

        for (; i < llrs.Length; i++)
        {
            widened[i] = llrs[i] / (float)scale;
        }

        [MethodImpl(Inline)]
        static void Store(Vector<short> values, Vector<float> steps, Span<float> target)
        {
            Vector.Widen(values, out Vector<int> low, out Vector<int> high);
            (Vector.ConvertToSingle(low) / steps).CopyTo(target);
            (Vector.ConvertToSingle(high) / steps).CopyTo(target[Vector<int>.Count..]);
        }
    }

    /// <summary>Floats as they are, or callers' bytes widened into scratch memory, which grows if need be.</summary>
    public static ReadOnlySpan<float> AsFloats<T>(ReadOnlySpan<T> llrs, scoped ref float[] scratch)
        where T : unmanaged
    {
        if (typeof(T) == typeof(float))
        {
            return MemoryMarshal.Cast<T, float>(llrs);
        }

        scratch = scratch.Length < llrs.Length ? new float[llrs.Length] : scratch;
        Widen(MemoryMarshal.Cast<T, sbyte>(llrs), scratch);
        return scratch.AsSpan(0, llrs.Length);
    }

    /// <summary>Whether the magnitudes of some bytes add up to at least so much.</summary>
    [MethodImpl(Kernel)]
    public static bool MagnitudesReach(ReadOnlySpan<sbyte> llrs, float enough)
    {
        const int VectorsInSum = 8;
        ReadOnlySpan<Vector<sbyte>> vectors = MemoryMarshal.Cast<sbyte, Vector<sbyte>>(llrs);
        long sum = 0;
        for (int first = 0; first < vectors.Length && sum < enough; first += VectorsInSum)
        {
            Vector<ushort> sums = default;
            foreach (Vector<sbyte> vector in vectors[first..Math.Min(vectors.Length, first + VectorsInSum)])
            {
                Vector<ushort> pairs = Vector.AsVectorUInt16(Vector.Abs(vector));
                sums += (pairs >> 8) + (pairs & new Vector<ushort>(byte.MaxValue));
            }

            Vector.Widen(sums, out Vector<uint> low, out Vector<uint> high);
            sum += Vector.Sum(low + high);
        }

        for (int i = vectors.Length * Vector<sbyte>.Count; i < llrs.Length && sum < enough; i++)
        {
            sum += Math.Abs((int)llrs[i]);
        }

        return sum >= enough;
    }

    /// <summary>From true LLRs to callers' bytes.</summary>
    public static void Narrow(ReadOnlySpan<float> llrs, Span<sbyte> narrowed) =>
        Quantize(llrs, Int8Format.InputScale, sbyte.MaxValue, narrowed);

    /// <summary>The sum of the magnitudes, or some partial sum of at least <paramref name="enough"/>.</summary>
    [MethodImpl(Kernel)]
    public static float MagnitudeSum(ReadOnlySpan<float> llrs, float enough)
    {
        // A fixed width, as the order of a float sum shows in its result.
        const int Stride = 32;
        float sum = 0;
        fixed (float* llr = llrs)
        {
            int i = 0;
            for (; i <= llrs.Length - Stride && sum < enough; i += Stride)
            {
                Vector256<float> eight =
                    Vector256.Abs(Vector256.Load(llr + i))
                    + Vector256.Abs(Vector256.Load(llr + i + 8))
                    + (Vector256.Abs(Vector256.Load(llr + i + 16)) + Vector256.Abs(Vector256.Load(llr + i + 24)));
                Vector128<float> four = eight.GetLower() + eight.GetUpper();
                sum += four[0] + four[1] + (four[2] + four[3]);
            }

            for (; i < llrs.Length && sum < enough; i++)
            {
                sum += Math.Abs(llr[i]);
            }
        }

        return sum;
    }

    /// <summary>Multiplies, clips and rounds to the nearest integer.</summary>
    public static void Quantize(ReadOnlySpan<float> llrs, float gain, int limit, Span<sbyte> quantized)
    {
        QuantizeJob job = new(llrs, gain, limit, quantized[..llrs.Length]);
        Simd.Run(ref job);
    }

    /// <summary>From callers' bytes to a decoder's, with the same result as quantising their true values.</summary>
    public static void Rescale(ReadOnlySpan<sbyte> llrs, Int8Format format, Span<sbyte> rescaled)
    {
        if (format.Scale == Int8Format.InputScale)
        {
            Clip(llrs, format.ChannelLimit, rescaled);
            return;
        }

        RescaleJob job = new(llrs, format, rescaled[..llrs.Length]);
        Simd.Run(ref job);
    }

    /// <summary>The hard decisions, as <see cref="PackedBits"/>.</summary>
    public static void PackSigns<T>(ReadOnlySpan<T> llrs, Span<byte> bits)
        where T : unmanaged
    {
        TopBits.Pack(MemoryMarshal.AsBytes(llrs), sizeof(T), 0, bits);
        int words = llrs.Length / 64;
        Span<byte> lastBits = bits[(words * sizeof(ulong))..PackedBits.ByteCount(llrs.Length)];
        if (!lastBits.IsEmpty)
        {
            Span<T> padded = stackalloc T[64];
            Span<byte> word = stackalloc byte[sizeof(ulong)];
            llrs[(words * 64)..].CopyTo(padded);
            TopBits.Pack(MemoryMarshal.AsBytes(padded), sizeof(T), 0, word);
            word[..lastBits.Length].CopyTo(lastBits);
        }
    }
}
