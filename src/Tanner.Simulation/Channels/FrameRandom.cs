using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Tanner.Compile;

namespace Tanner.Simulation;

/// <summary>
/// The random numbers of one frame, from the counter-based generator Philox4x32-10 (Salmon et al., 2011). The key comes from
/// the seed and the point, and the counter is (position, stream, frame), so any frame can be made alone, on any machine.
/// </summary>
internal readonly unsafe record struct FrameRandom(ulong Key, long Frame)
{
    /// <summary>
    /// Numbers come in groups of this many, from eight counters: first the words 0 and 1 of each, then the words 2 and 3.
    /// That order suits every vector width.
    /// </summary>
    public const int GroupSize = 32;

    public const int MessageStream = 0;

    public static int NoiseStream(int transmission) => 1 + (2 * transmission);

    public static int FadingStream(int transmission) => 2 + (2 * transmission);

    public static ulong KeyOf(long seed, double point) =>
        Fingerprint.Mix(Fingerprint.Mix(0, (ulong)seed), BitConverter.DoubleToUInt64Bits(point + 0.0));

    /// <summary>An array of whole groups that holds at least so many numbers.</summary>
    public static T[] Buffer<T>(int count) => new T[Simd.RoundUp(count, GroupSize)];

    /// <summary>Fills whole groups with uniform 32-bit words.</summary>
    public void FillUniform(int stream, Span<uint> words, int vectorBytes = Simd.MaxBytes)
    {
        Require.Length(words.Length % GroupSize, 0, "The last group", "spare numbers");
        UniformJob job = new(this, stream, words);
        Simd.Run(ref job, vectorBytes);
    }

    /// <summary>Fills whole groups with standard normal numbers, which reach 7.4σ.</summary>
    public void FillGaussian(int stream, Span<float> samples, int vectorBytes = Simd.MaxBytes)
    {
        FillUniform(stream, MemoryMarshal.Cast<float, uint>(samples), vectorBytes);
        BoxMuller job = new(samples);
        Simd.Run(ref job, vectorBytes);
    }

    private readonly ref struct UniformJob(FrameRandom random, int stream, Span<uint> words) : IVectorJob
    {
        private const int Rounds = 10;
        private const ulong Multiplier0 = 0xD2511F53;
        private const ulong Multiplier1 = 0xCD9E8D57;
        private const uint KeyStep0 = 0x9E3779B9;
        private const uint KeyStep1 = 0xBB67AE85;

        private readonly Span<uint> words = words;

        /// <summary>Each 32-bit word sits in a 64-bit lane, whose upper half the multiplier ignores.</summary>
        [SkipLocalsInit]
        [MethodImpl(Kernel)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector>
        {
            TVector* keys = stackalloc TVector[2 * Rounds];
            for (uint round = 0; round < Rounds; round++)
            {
                keys[2 * round] = TVector.Broadcast((uint)random.Key + (round * KeyStep0));
                keys[(2 * round) + 1] = TVector.Broadcast((uint)(random.Key >> 32) + (round * KeyStep1));
            }

            ulong* firstPositions = stackalloc ulong[] { 0, 1, 2, 3, 4, 5, 6, 7 };
            TVector positions = TVector.Load(firstPositions);
            TVector streams = TVector.Broadcast(stream);
            TVector frameLow = TVector.Broadcast((uint)random.Frame);
            TVector frameHigh = TVector.Broadcast((uint)(random.Frame >> 32));
            TVector lowHalf = TVector.Broadcast<ulong>(uint.MaxValue);
            TVector multiplier0 = TVector.Broadcast(Multiplier0);
            TVector multiplier1 = TVector.Broadcast(Multiplier1);
            fixed (uint* first = words)
            {
                for (uint* group = first, end = first + words.Length; group < end; group += GroupSize)
                {
                    for (int part = 0; part < GroupSize / 2; part += sizeof(TVector) / sizeof(uint))
                    {
                        (TVector w0, TVector w1, TVector w2, TVector w3) = (positions, streams, frameLow, frameHigh);
                        for (TVector* key = keys; key < keys + (2 * Rounds); key += 2)
                        {
                            TVector product0 = TVector.MultiplyLowHalves(w0, multiplier0);
                            TVector product1 = TVector.MultiplyLowHalves(w2, multiplier1);
                            w0 = TVector.ShiftRight<ulong>(product1, 32) ^ (w1 ^ key[0]);
                            w2 = TVector.ShiftRight<ulong>(product0, 32) ^ (w3 ^ key[1]);
                            w1 = product1;
                            w3 = product0;
                        }

                        TVector.Store(group + part, (w0 & lowHalf) | TVector.ShiftLeft<ulong>(w1, 32));
                        TVector.Store(group + part + (GroupSize / 2), (w2 & lowHalf) | TVector.ShiftLeft<ulong>(w3, 32));
                        positions = TVector.Add<ulong>(positions, TVector.Broadcast((ulong)sizeof(TVector) / sizeof(ulong)));
                    }
                }
            }
        }
    }
}
