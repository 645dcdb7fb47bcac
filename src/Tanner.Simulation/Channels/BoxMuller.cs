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

    private readonly Span<float> samples = samples;

    /// <summary>The radii take a pass of their own, so that more of their long chains are under way at once.</summary>
    [MethodImpl(Kernel)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector>
    {
        fixed (float* first = samples)
        {
            float* end = first + samples.Length;
            for (float* group = first; group < end; group += FrameRandom.GroupSize)
            {
                for (int i = 0; i < Half; i += sizeof(TVector) / sizeof(float))
                {
                    TVector.Store(group + i, SignedRadius(TVector.Load(group + i), TVector.Load(group + Half + i)));
                }
            }

            for (float* group = first; group < end; group += FrameRandom.GroupSize)
            {
                for (int i = 0; i < Half; i += sizeof(TVector) / sizeof(float))
                {
                    Turn<TVector>(group + i, group + Half + i);
                }
            }
        }
    }

    /// <summary>The radius, with the bit that is left over in <paramref name="a"/> as its sign.</summary>
    [MethodImpl(Inline)]
    private static TVector SignedRadius<TVector>(TVector a, TVector b)
        where TVector : unmanaged, ISimd<TVector>
    {
        // The low byte of 2^15 counts 256ths, so this is exactly (byte + 1/2) / 256.
        const float Carrier = 1 << 15;
        TVector fraction = ((b & TVector.Broadcast(0xFF)) | Carrier) - (Carrier - (1f / 512));
        TVector whole = TVector.Int32ToFloat(TVector.ShiftRight<uint>(a, 1));
        TVector uniform = (whole + fraction) * (1f / (1L << 31));
        TVector square = VectorMath<TVector>.ScaledLog(uniform, -2);
        return TVector.Sqrt(square) ^ TVector.ShiftLeft<uint>(a, 31);
    }

    /// <summary>The angle covers the right half of the circle, and the radius's sign mirrors it.</summary>
    [MethodImpl(Inline)]
    private static void Turn<TVector>(float* radii, float* words)
        where TVector : unmanaged, ISimd<TVector>
    {
        TVector radius = TVector.Load(radii);
        TVector middleOfStep = (TVector.Load(words) & TVector.Broadcast(~0xFF)) | TVector.Broadcast(0x80);
        TVector angle = TVector.Int32ToFloat(middleOfStep) * (1f / (1L << 31));
        TVector cosine = VectorMath<TVector>.SinOfQuarterTurns(1f - TVector.Abs<float>(angle));
        TVector.Store(radii, radius * cosine);
        TVector.Store(words, TVector.Abs<float>(radius) * VectorMath<TVector>.SinOfQuarterTurns(angle));
    }
}
