using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Tanner.Compile;

namespace Tanner.Simulation;

/// <summary>
/// The channels that treat each bit alone: BPSK in Gaussian noise, soft or hard, and the BSC and BEC. Gray QPSK is two
/// BPSK channels.
/// </summary>
internal sealed unsafe class BinaryChannel : ChannelModel
{
    private readonly ChannelKind channel;
    private readonly int length;
    private readonly AlignedBuffer memory;
    private readonly float sigma;
    private readonly float reliability;

    // A uniform word up to this hits its bit.
    private readonly uint threshold;
    private readonly float factorIfHit;

    // So does a normal number up to this.
    private readonly float quantile;

    public BinaryChannel(ChannelSettings settings, double point)
    {
        channel = settings.Channel;
        length = settings.TransmittedLength;
        memory = new AlignedBuffer((long)Simd.RoundUp(length, FrameRandom.GroupSize) * sizeof(float));
        double p = point;
        if (!channel.TakesProbability())
        {
            sigma = (float)Math.Sqrt(1 / (2 * settings.NoiseRate * Decibels.ToRatio(point)));
            p = Gaussian.Tail(1 / sigma);
        }

        quantile = (float)Gaussian.Quantile(p);
        double hits = Math.Round(p * (1L << 32));
        factorIfHit = (hits, channel) switch
        {
            (0, _) => 1,
            (_, ChannelKind.Bsc) => -1,
            _ => 0,
        };
        threshold = (uint)Math.Max(hits - 1, 0);
        reliability = channel switch
        {
            ChannelKind.Awgn => 2 / (sigma * sigma),
            ChannelKind.Bec => FloatFormat.ChannelLimit,
            _ => (float)Math.Min(Math.Log((1 - p) / p), FloatFormat.ChannelLimit),
        };
    }

    public override int NoiseLength => Simd.RoundUp(length, FrameRandom.GroupSize);

    public override ReadOnlySpan<float> Transmit(ReadOnlySpan<byte> bits, FrameRandom random, int transmission = 0)
    {
        Span<float> llrs = MemoryMarshal.Cast<byte, float>(memory.Bytes);
        if (channel.TakesProbability())
        {
            random.FillUniform(FrameRandom.NoiseStream(transmission), MemoryMarshal.Cast<float, uint>(llrs));
        }
        else
        {
            random.FillGaussian(FrameRandom.NoiseStream(transmission), llrs);
        }

        return Receive(bits, llrs);
    }

    [MethodImpl(Kernel)]
    public override Span<float> Transmit(ReadOnlySpan<byte> bits, ReadOnlySpan<float> noise)
    {
        Span<float> llrs = MemoryMarshal.Cast<byte, float>(memory.Bytes);
        noise.CopyTo(llrs);
        if (channel.TakesProbability())
        {
            // The least word hits its bit, and the largest does not.
            foreach (ref Vector<float> numbers in MemoryMarshal.Cast<float, Vector<float>>(llrs))
            {
                numbers = Vector.AsVectorSingle(Vector.GreaterThan(numbers, new Vector<float>(quantile)));
            }
        }

        return Receive(bits, llrs);
    }

    private Span<float> Receive(ReadOnlySpan<byte> bits, Span<float> llrs)
    {
        Job job = new(this, bits[..(llrs.Length / 8)]);
        Simd.Run(ref job);
        return llrs[..length];
    }

    private readonly ref struct Job(BinaryChannel model, ReadOnlySpan<byte> bits) : IVectorJob
    {
        private readonly ReadOnlySpan<byte> bits = bits;

        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector> =>
            model.BitErrors = model.channel switch
            {
                ChannelKind.Awgn => Receive<TVector, Yes, Yes>(),
                ChannelKind.AwgnHard => Receive<TVector, Yes, No>(),
                _ => Receive<TVector, No, No>(),
            };

        /// <summary>Replaces each bit's random number by its LLR, and counts those with the wrong sign.</summary>
        [MethodImpl(Kernel)]
        private int Receive<TVector, TIsGaussian, TIsSoft>()
            where TVector : unmanaged, ISimd<TVector>
            where TIsGaussian : struct, IChoice
            where TIsSoft : struct, IChoice
        {
            TVector sigma = model.sigma;
            TVector reliability = model.reliability;
            TVector threshold = TVector.Broadcast(model.threshold);
            TVector ifHit = model.factorIfHit;
            int errors = 0;
            ulong wrong = 0;
            fixed (
                byte* first = model.memory.Bytes,
                    firstBits = bits
            )
            {
                TVector* next = (TVector*)first;
                for (
                    uint* packed = (uint*)firstBits, end = packed + (bits.Length / sizeof(uint));
                    packed < end;
                    packed++
                )
                {
                    TVector word = BitLanes<TVector>.Word(new ReadOnlySpan<byte>(packed, sizeof(uint)));
                    wrong = 0;
                    for (int i = 0; i < FrameRandom.GroupSize; i += sizeof(TVector) / sizeof(float), next++)
                    {
                        TVector sent = BitLanes<TVector>.Select(word, i, 1f, -1f);
                        TVector received = TIsGaussian.IsYes
                            ? sent + (*next * sigma)
                            : sent * Hits(*next, threshold, ifHit);
                        received = TIsGaussian.IsYes && !TIsSoft.IsYes ? (received & -0f) | 1f : received;

                        // Adding 0 turns -0 into 0, or the sign of an erasure would give its bit away.
                        TVector llr = TIsSoft.IsYes ? received * reliability : (received * reliability) + 0f;
                        *next = llr;
                        wrong |= TVector.SignBits<float>(llr ^ sent) << i;
                    }

                    errors += BitOperations.PopCount(wrong);
                }
            }

            int inLastGroup = ((model.length - 1) % FrameRandom.GroupSize) + 1;
            return errors - BitOperations.PopCount(wrong >> inLastGroup);
        }

        /// <summary>What each bit is multiplied by.</summary>
        [MethodImpl(Inline)]
        private static TVector Hits<TVector>(TVector uniform, TVector threshold, TVector ifHit)
            where TVector : unmanaged, ISimd<TVector> =>
            TVector.SelectIfEqual<uint>(TVector.Min<uint>(uniform, threshold), uniform, ifHit, 1f);
    }
}
