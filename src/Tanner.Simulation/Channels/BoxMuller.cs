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

    [MethodImpl(Kernel)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector>
    {
        fixed (float* first = samples)
        {
            for (float* group = first, end = first + samples.Length; group < end; group += FrameRandom.GroupSize)
            {
                for (float* part = group; part < group + Half; part += sizeof(TVector) / sizeof(float))
                {
                    TVector a = TVector.Load(part);
                    TVector b = TVector.Load(part + Half);
                    TVector fraction = (TVector.Int32ToFloat(b & TVector.Broadcast(0xFF)) + 0.5f) * (1f / 256);
                    TVector uniform = (TVector.Int32ToFloat(TVector.ShiftRight<uint>(a, 1)) + fraction) * (1f / (1L << 31));
                    TVector radius = TVector.Sqrt(TVector.Abs<float>(VectorMath<TVector>.Log(uniform) * 2f));

                    // The angle covers the right half of the circle, and the bit left over in a mirrors it.
                    TVector angle = TVector.Int32ToFloat((b & TVector.Broadcast(~0xFF)) | TVector.Broadcast(0x80)) * (1f / (1L << 31));
                    TVector cosine = VectorMath<TVector>.SinOfQuarterTurns(1f - TVector.Abs<float>(angle));
                    TVector.Store(part, (radius * cosine) ^ TVector.ShiftLeft<uint>(a, 31));
                    TVector.Store(part + Half, radius * VectorMath<TVector>.SinOfQuarterTurns(angle));
                }
            }
        }
    }
}
