using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner.Simulation;

/// <summary>Fills whole groups of a <see cref="FrameRandom"/> stream with uniform words.</summary>
internal readonly unsafe ref struct Philox(FrameRandom random, int stream, Span<uint> words) : IVectorJob
{
    private const int Rounds = 10;
    private const ulong Multiplier0 = 0xD2511F53;
    private const ulong Multiplier1 = 0xCD9E8D57;
    private const uint KeyStep0 = 0x9E3779B9;
    private const uint KeyStep1 = 0xBB67AE85;
    private const int HalfGroup = FrameRandom.GroupSize / 2;

    private readonly Span<uint> words = words;

    /// <summary>
    /// Each round waits for the one before, so three vectors of counters go through them side by side.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector>
    {
        uint* keys = stackalloc uint[2 * Rounds];
        WriteKeys(keys);
        ulong* firstPositions = stackalloc ulong[] { 0, 1, 2, 3, 4, 5, 6, 7 };
        nint counters = sizeof(TVector) / sizeof(ulong);
        nint end = words.Length / 4;
        fixed (uint* first = words)
        {
            for (nint position = 0; position < end; position += 3 * counters)
            {
                Block<TVector> a = new(firstPositions, position, keys);
                Block<TVector> b = new(firstPositions, position + counters, keys);
                Block<TVector> c = new(firstPositions, position + (2 * counters), keys);
                for (uint* key = keys + 4; key < keys + (2 * Rounds); key += 2)
                {
                    a.Round(key);
                    b.Round(key);
                    c.Round(key);
                }

                a.Store(first, position, end);
                b.Store(first, position + counters, end);
                c.Store(first, position + (2 * counters), end);
            }
        }
    }

    /// <summary>
    /// Only the position differs between counters, so half of the first two rounds is the same for all. That half takes
    /// the place of their keys.
    /// </summary>
    [MethodImpl(Inline)]
    private void WriteKeys(uint* keys)
    {
        uint key0 = (uint)random.Key;
        uint key1 = (uint)(random.Key >> 32);
        for (int round = 0; round < Rounds; round++, key0 += KeyStep0, key1 += KeyStep1)
        {
            keys[2 * round] = key0;
            keys[(2 * round) + 1] = key1;
        }

        ulong ofFrame = (uint)random.Frame * Multiplier1;
        ulong ofStream = ((uint)(ofFrame >> 32) ^ (uint)stream ^ keys[0]) * Multiplier0;
        keys[0] = (uint)ofStream;
        keys[1] ^= (uint)(random.Frame >> 32);
        keys[2] ^= (uint)ofFrame;
        keys[3] ^= (uint)(ofStream >> 32);
    }

    /// <summary>
    /// The four words of some counters. Each sits in a 64-bit lane, whose upper half the multiplier ignores.
    /// </summary>
    private struct Block<TVector>
        where TVector : unmanaged, ISimd<TVector>
    {
        private TVector w0;
        private TVector w1;
        private TVector w2;
        private TVector w3;

        /// <summary>Starts from the state after two rounds.</summary>
        [MethodImpl(Inline)]
        public Block(ulong* lanes, nint position, uint* keys)
        {
            TVector positions = TVector.Add<ulong>(TVector.Load(lanes), TVector.Broadcast((ulong)position));
            TVector product0 = TVector.MultiplyLowHalves(positions, TVector.Broadcast(Multiplier0));
            TVector between = TVector.ShiftRight<ulong>(product0, 32) ^ TVector.Broadcast(keys[1]);
            w1 = TVector.MultiplyLowHalves(between, TVector.Broadcast(Multiplier1));
            w0 = TVector.ShiftRight<ulong>(w1, 32) ^ TVector.Broadcast(keys[2]);
            w2 = product0 ^ TVector.Broadcast(keys[3]);
            w3 = TVector.Broadcast(keys[0]);
        }

        [MethodImpl(Inline)]
        public void Round(uint* key)
        {
            TVector product0 = TVector.MultiplyLowHalves(w0, TVector.Broadcast(Multiplier0));
            TVector product1 = TVector.MultiplyLowHalves(w2, TVector.Broadcast(Multiplier1));
            w0 = TVector.ShiftRight<ulong>(product1, 32) ^ (w1 ^ TVector.Broadcast(key[0]));
            w2 = TVector.ShiftRight<ulong>(product0, 32) ^ (w3 ^ TVector.Broadcast(key[1]));
            w1 = product1;
            w3 = product0;
        }

        [MethodImpl(Inline)]
        public readonly void Store(uint* first, nint position, nint end)
        {
            if (position < end)
            {
                uint* place = first + (4 * position) - (2 * (position & 7));
                TVector lowHalf = TVector.Broadcast<ulong>(uint.MaxValue);
                TVector.Store(place, (w0 & lowHalf) | TVector.ShiftLeft<ulong>(w1, 32));
                TVector.Store(place + HalfGroup, (w2 & lowHalf) | TVector.ShiftLeft<ulong>(w3, 32));
            }
        }
    }
}
