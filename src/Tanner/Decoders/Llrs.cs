using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Tanner.Compile;

namespace Tanner;

/// <summary>Vectorised passes over arrays of LLRs. Each gives the same bits at every vector width.</summary>
internal static unsafe class Llrs
{
    /// <summary>The LLR of the binary symmetric channel whose capacity is the rate. No usual channel carries that rate with smaller ones.</summary>
    public static float LeastMeanMagnitude(double rate)
    {
        const int Steps = 64;
        for (int step = 1; step < 8 * Steps; step++)
        {
            double p = 1 / (1 + Math.Exp((double)step / Steps));
            if (1 + (p * Math.Log2(p)) + ((1 - p) * Math.Log2(1 - p)) >= rate)
            {
                return (step - 1f) / Steps;
            }
        }

        return 8;
    }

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

    /// <summary>Adds LLRs to sums. They are clipped first, so opposite infinities cancel and no sum overflows.</summary>
    [MethodImpl(Kernel)]
    public static void Accumulate(ReadOnlySpan<float> llrs, Span<float> sums)
    {
        const float Limit = FloatFormat.ChannelLimit;
        int i = 0;
        for (; i <= llrs.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            (new Vector<float>(sums[i..]) + Vector.ClampNative(new Vector<float>(llrs[i..]), new(-Limit), new(Limit))).CopyTo(sums[i..]);
        }

        for (; i < llrs.Length; i++)
        {
            sums[i] += Math.Clamp(llrs[i], -Limit, Limit);
        }
    }

    /// <summary>From <see cref="Int8Format"/> to true LLRs.</summary>
    [MethodImpl(Kernel)]
    public static void Widen(ReadOnlySpan<sbyte> llrs, Span<float> widened)
    {
        const float Step = 1f / Int8Format.Scale;
        int i = 0;
        for (; i <= llrs.Length - Vector<sbyte>.Count; i += Vector<sbyte>.Count)
        {
            Vector.Widen(new Vector<sbyte>(llrs[i..]), out Vector<short> low, out Vector<short> high);
            Store(low, widened[i..]);
            Store(high, widened[(i + Vector<short>.Count)..]);
        }

        for (; i < llrs.Length; i++)
        {
            widened[i] = llrs[i] * Step;
        }

        [MethodImpl(Inline)]
        static void Store(Vector<short> values, Span<float> target)
        {
            (Vector.ConvertToSingle(Vector.WidenLower(values)) * Step).CopyTo(target);
            (Vector.ConvertToSingle(Vector.WidenUpper(values)) * Step).CopyTo(target[Vector<int>.Count..]);
        }
    }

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
                Vector256<float> eight = Vector256.Abs(Vector256.Load(llr + i)) + Vector256.Abs(Vector256.Load(llr + i + 8))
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

    /// <summary>The hard decisions, as <see cref="PackedBits"/>.</summary>
    public static void PackSigns<T>(ReadOnlySpan<T> llrs, Span<byte> bits)
        where T : unmanaged
    {
        PackSignsJob<T> job = new(llrs, bits[..PackedBits.ByteCount(llrs.Length)]);
        Simd.Run(ref job);
    }

    private ref struct NaNSearch(ReadOnlySpan<float> llrs) : IVectorJob
    {
        private readonly ReadOnlySpan<float> llrs = llrs;

        public bool Found { get; private set; }

        [MethodImpl(Kernel)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector>
        {
            // Without their signs, the NaNs are the bit patterns above infinity's.
            TVector infinity = float.PositiveInfinity;
            TVector largest = infinity;
            int whole = llrs.Length & -(sizeof(TVector) / sizeof(float));
            fixed (float* first = llrs)
            {
                for (float* next = first; next < first + whole; next += sizeof(TVector) / sizeof(float))
                {
                    largest = TVector.Max<int>(largest, TVector.Abs<float>(TVector.Load(next)));
                }
            }

            Found = TVector.SignBits<int>(TVector.Subtract<int>(infinity, largest)) != 0 || llrs[whole..].Contains(float.NaN);
        }
    }

    private readonly ref struct ClipJob<T>(ReadOnlySpan<T> llrs, T limit, Span<T> clipped) : IVectorJob
        where T : unmanaged, INumber<T>
    {
        private readonly ReadOnlySpan<T> llrs = llrs;
        private readonly Span<T> clipped = clipped;

        [MethodImpl(Kernel)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector>
        {
            (TVector low, TVector high) = (TVector.Broadcast(-limit), TVector.Broadcast(limit));
            int last = llrs.Length - (sizeof(TVector) / sizeof(T));
            fixed (T* source = llrs, target = clipped)
            {
                for (int next = 0; last >= 0 && next < llrs.Length; next += sizeof(TVector) / sizeof(T))
                {
                    int i = Math.Min(next, last);
                    TVector.Store(target + i, TVector.Min<T>(TVector.Max<T>(TVector.Load(source + i), low), high));
                }

                for (int i = 0; last < 0 && i < llrs.Length; i++)
                {
                    target[i] = T.Clamp(source[i], -limit, limit);
                }
            }
        }
    }

    private readonly ref struct QuantizeJob(ReadOnlySpan<float> llrs, float gain, float limit, Span<sbyte> quantized) : IVectorJob
    {
        private readonly ReadOnlySpan<float> llrs = llrs;
        private readonly Span<sbyte> quantized = quantized;

        [MethodImpl(Kernel)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector>
        {
            int last = llrs.Length - sizeof(TVector);
            if (last < 0)
            {
                for (int i = 0; i < llrs.Length; i++)
                {
                    quantized[i] = (sbyte)MathF.Round(Math.Clamp(llrs[i] * gain, -limit, limit));
                }

                return;
            }

            TVector gains = gain;
            TVector high = limit;
            TVector low = -limit;
            fixed (float* source = llrs)
            fixed (sbyte* target = quantized)
            {
                for (int next = 0; next < llrs.Length; next += sizeof(TVector))
                {
                    // The last step overlaps the one before it.
                    int i = Math.Min(next, last);
                    TVector* four = (TVector*)(source + i);
                    TVector.Store(target + i, TVector.NarrowToInt8(Round(four, gains, low, high), Round(four + 1, gains, low, high), Round(four + 2, gains, low, high), Round(four + 3, gains, low, high)));
                }
            }
        }

        /// <summary>Only the low byte of each lane is the integer.</summary>
        [MethodImpl(Inline)]
        private static TVector Round<TVector>(TVector* llrs, TVector gain, TVector low, TVector high)
            where TVector : unmanaged, ISimd<TVector> =>
            TVector.Min<float>(TVector.Max<float>(TVector.Load(llrs) * gain, low), high) + VectorMath<TVector>.RoundingShift;
    }

    private readonly ref struct PackSignsJob<T>(ReadOnlySpan<T> llrs, Span<byte> bits) : IVectorJob
        where T : unmanaged
    {
        private readonly ReadOnlySpan<T> llrs = llrs;
        private readonly Span<byte> bits = bits;

        [SkipLocalsInit]
        [MethodImpl(Kernel)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector>
        {
            int words = llrs.Length / 64;
            fixed (T* source = llrs)
            {
                for (int word = 0; word < words; word++)
                {
                    BinaryPrimitives.WriteUInt64LittleEndian(bits[(word * 8)..], SignsOf64<TVector>(source + (word * 64)));
                }
            }

            if (llrs.Length % 64 != 0)
            {
                T* tail = stackalloc T[64];
                new Span<T>(tail, 64).Clear();
                llrs[(words * 64)..].CopyTo(new Span<T>(tail, 64));
                ulong signs = SignsOf64<TVector>(tail);
                for (int i = words * 8; i < bits.Length; i++, signs >>= 8)
                {
                    bits[i] = (byte)signs;
                }
            }
        }

        [MethodImpl(Inline)]
        private static ulong SignsOf64<TVector>(T* llrs)
            where TVector : unmanaged, ISimd<TVector>
        {
            ulong signs = 0;
            for (int i = 0; i < 64; i += sizeof(TVector) / sizeof(T))
            {
                signs |= TVector.SignBits<T>(TVector.Load(llrs + i)) << i;
            }

            return PackedBits.ReverseEachByte(signs);
        }
    }
}
