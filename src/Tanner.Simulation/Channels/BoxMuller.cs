using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner.Simulation;

/// <summary>Turns the groups of uniform words of <see cref="FrameRandom"/> into normal numbers, in place.</summary>
/// <remarks>
/// A word from each half of a group makes a pair. The radius gets 39 of their bits, since the 24 of a float would cut
/// the tails off at 5.8σ; the angle gets 23 and a sign.
/// </remarks>
internal readonly unsafe ref struct BoxMuller(Span<float> samples) : IVectorJob
{
    private const int Half = FrameRandom.GroupSize / 2;
    private const int SamplesInStretch = 16 * FrameRandom.GroupSize;

    private readonly Span<float> samples = samples;

    /// <summary>
    /// A pair is one long chain of steps. Cut into three passes, more chains are under way at once.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector>
    {
        byte* memory = stackalloc byte[(SamplesInStretch * sizeof(float)) + Simd.MaxBytes];
        var firstLog = (VectorMath<TVector>.HalfLog*)(memory + (-(nint)memory & (Simd.MaxBytes - 1)));
        fixed (float* first = samples)
        {
            for (int done = 0; done < samples.Length; done += SamplesInStretch)
            {
                float* start = first + done;
                float* end = first + Math.Min(done + SamplesInStretch, samples.Length);
                VectorMath<TVector>.HalfLog* log = firstLog;
                for (float* pair = start; pair < end; pair = Next<TVector>(pair, start))
                {
                    *log++ = VectorMath<TVector>.StartLog(Uniform(TVector.Load(pair), TVector.Load(pair + Half)));
                }

                log = firstLog;
                for (float* pair = start; pair < end; pair = Next<TVector>(pair, start))
                {
                    ToPolar(pair, *log++);
                }

                for (float* pair = start; pair < end; pair = Next<TVector>(pair, start))
                {
                    ToCartesian<TVector>(pair);
                }
            }
        }
    }

    /// <summary>The next vector in the first half of a group.</summary>
    [MethodImpl(Inline)]
    private static float* Next<TVector>(float* pair, float* start)
        where TVector : unmanaged
    {
        pair += sizeof(TVector) / sizeof(float);
        nint inSecondHalf = (nint)((byte*)pair - (byte*)start) & (Half * sizeof(float));
        return (float*)((byte*)pair + inSecondHalf);
    }

    [MethodImpl(Inline)]
    private static TVector Uniform<TVector>(TVector a, TVector b)
        where TVector : unmanaged, ISimd<TVector>
    {
        // The low byte of 2^15 counts 256ths, so this is exactly (byte + 1/2) / 256.
        const float Carrier = 1 << 15;
        TVector fraction = ((b & TVector.Broadcast(0xFF)) | Carrier) - (Carrier - (1f / 512));
        TVector whole = TVector.Int32ToFloat(TVector.ShiftRight<uint>(a, 1));
        return (whole + fraction) * (1f / (1L << 31));
    }

    /// <summary>
    /// The angle covers the right half of the circle. The bit left over mirrors it, as the radius's sign.
    /// </summary>
    [MethodImpl(Inline)]
    private static void ToPolar<TVector>(float* pair, VectorMath<TVector>.HalfLog log)
        where TVector : unmanaged, ISimd<TVector>
    {
        TVector radius = TVector.Sqrt(VectorMath<TVector>.FinishLog(log, -2));
        TVector.Store(pair, radius ^ TVector.ShiftLeft<uint>(TVector.Load(pair), 31));
        TVector middleOfStep = (TVector.Load(pair + Half) & TVector.Broadcast(~0xFF)) | TVector.Broadcast(0x80);
        TVector.Store(pair + Half, TVector.Int32ToFloat(middleOfStep) * (1f / (1L << 31)));
    }

    [MethodImpl(Inline)]
    private static void ToCartesian<TVector>(float* pair)
        where TVector : unmanaged, ISimd<TVector>
    {
        TVector radius = TVector.Load(pair);
        TVector angle = TVector.Load(pair + Half);
        TVector cosine = VectorMath<TVector>.SinOfQuarterTurns(1f - TVector.Abs<float>(angle));
        TVector.Store(pair, radius * cosine);
        TVector.Store(pair + Half, TVector.Abs<float>(radius) * VectorMath<TVector>.SinOfQuarterTurns(angle));
    }
}
