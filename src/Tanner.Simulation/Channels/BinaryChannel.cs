using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Tanner.Compile;

namespace Tanner.Simulation;

/// <summary>The channels that treat each bit alone: BPSK in Gaussian noise, soft or hard, and the BSC and BEC. Gray QPSK is two BPSK channels.</summary>
internal sealed unsafe class BinaryChannel : ChannelModel
{
    private readonly ChannelKind channel;
    private readonly int length;
    private readonly float[] llrs;
    private readonly float sigma;
    private readonly float reliability;

    // A uniform word up to this hits its bit.
    private readonly uint threshold;
    private readonly bool neverHits;

    public BinaryChannel(CurveSettings curve, double point)
    {
        channel = curve.Channel;
        length = curve.TransmittedLength;
        llrs = FrameRandom.Buffer<float>(length);
        double p = point;
        if (!channel.TakesProbability())
        {
            sigma = (float)Math.Sqrt(1 / (2 * curve.NoiseRate * Decibels.ToRatio(point)));
            p = Gaussian.Tail(1 / sigma);
        }

        double hits = Math.Round(p * (1L << 32));
        neverHits = hits == 0;
        threshold = (uint)Math.Max(hits - 1, 0);
        reliability = channel switch
        {
            ChannelKind.Awgn => 2 / (sigma * sigma),
            ChannelKind.Bec => FloatFormat.ChannelLimit,
            _ => (float)Math.Min(Math.Log((1 - p) / p), FloatFormat.ChannelLimit),
        };
    }

    public override ReadOnlySpan<float> Transmit(ReadOnlySpan<byte> bits, FrameRandom random, int transmission = 0)
    {
        if (channel.TakesProbability())
        {
            random.FillUniform(FrameRandom.NoiseStream(transmission), MemoryMarshal.Cast<float, uint>(llrs.AsSpan()));
        }
        else
        {
            random.FillGaussian(FrameRandom.NoiseStream(transmission), llrs);
        }

        Job job = new(this, bits[..(llrs.Length / 8)]);
        Simd.Run(ref job);
        return llrs.AsSpan(0, length);
    }

    private readonly ref struct Job(BinaryChannel model, ReadOnlySpan<byte> bits) : IVectorJob
    {
        private readonly ReadOnlySpan<byte> bits = bits;

        /// <summary>Replaces each bit's random number by its LLR.</summary>
        [MethodImpl(Kernel)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector>
        {
            ChannelKind channel = model.channel;
            TVector sigma = model.sigma;
            TVector reliability = model.reliability;
            TVector threshold = TVector.Broadcast(model.threshold);
            TVector ifHit = model.neverHits ? 1f : channel == ChannelKind.Bsc ? -1f : 0f;
            fixed (float* first = model.llrs)
            {
                float* next = first;
                for (int start = 0; start < bits.Length; start += sizeof(uint))
                {
                    TVector word = BitLanes<TVector>.Word(bits[start..]);
                    for (int i = 0; i < FrameRandom.GroupSize; i += sizeof(TVector) / sizeof(float), next += sizeof(TVector) / sizeof(float))
                    {
                        TVector sent = BitLanes<TVector>.Select(word, i, 1f, -1f);
                        TVector noise = TVector.Load(next);
                        TVector received = channel switch
                        {
                            ChannelKind.Awgn => sent + (noise * sigma),
                            ChannelKind.AwgnHard => ((sent + (noise * sigma)) & -0f) | 1f,
                            _ => sent * TVector.SelectIfEqual<uint>(TVector.Min<uint>(noise, threshold), noise, ifHit, 1f),
                        };

                        // Adding 0 turns -0 into 0, or the sign of an erasure would give its bit away.
                        TVector.Store(next, (received * reliability) + 0f);
                    }
                }
            }
        }
    }
}
