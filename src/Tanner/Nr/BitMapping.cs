using System.Buffers;
using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// What follows bit selection: interleaving within each code block, concatenation, and scrambling of the whole.
/// </summary>
internal sealed class BitMapping : IBitMapping
{
    private readonly int rows;
    private readonly int seed;
    private readonly byte[]? sequence;

    public BitMapping(Modulation modulation, Scrambling? scrambling, int totalLength)
    {
        Require.Defined(modulation);
        rows = modulation.BitsPerSymbol();
        seed = scrambling?.Seed ?? -1;
        sequence = scrambling?.Sequence(totalLength);
    }

    public bool ChangesNothing => rows == 1 && sequence is null;

    public void Identify(Fingerprint fingerprint) => fingerprint.Add(rows, seed);

    /// <summary>Interleaves one code block's bits, and puts them at <paramref name="start"/> in the output.</summary>
    public void Append(ReadOnlySpan<byte> selected, int length, Span<byte> transmitted, int start)
    {
        if (rows == 1)
        {
            PackedBits.Append(selected, 0, transmitted, start, length);
            return;
        }

        byte[] interleaved = ArrayPool<byte>.Shared.Rent(PackedBits.ByteCount(length) + sizeof(ulong));
        BitInterleaver.Interleave(selected, length, rows, interleaved);
        PackedBits.Append(interleaved, 0, transmitted, start, length);
        ArrayPool<byte>.Shared.Return(interleaved);
    }

    public void Scramble(Span<byte> transmitted)
    {
        if (sequence is not null)
        {
            PackedBits.Xor<byte>(sequence, transmitted);
        }
    }

    public void Apply(Span<byte> bits, int length)
    {
        Append(bits, length, bits, 0);
        Scramble(bits);
    }

    public ReadOnlySpan<float> Undo(ReadOnlySpan<float> llrs, int start, Span<float> scratch)
    {
        if (sequence is not null)
        {
            Span<float> descrambled = scratch.Slice(rows == 1 ? 0 : llrs.Length, llrs.Length);
            Descrambler job = new(llrs, sequence, start, descrambled);
            Simd.Run(ref job);
            llrs = descrambled;
        }

        if (rows == 1)
        {
            return llrs;
        }

        Span<float> ordered = scratch[..llrs.Length];
        BitInterleaver.Deinterleave(llrs, rows, ordered);
        return ordered;
    }

    private readonly unsafe ref struct Descrambler(
        ReadOnlySpan<float> llrs,
        byte[] sequence,
        int start,
        Span<float> output
    ) : IVectorJob
    {
        private readonly ReadOnlySpan<float> llrs = llrs;
        private readonly Span<float> output = output;

        [MethodImpl(Kernel)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector>
        {
            // The vector loop takes whole words of the sequence.
            int head = Math.Min(llrs.Length, -start & 31);
            int words = (llrs.Length - head) / 32;
            OneByOne(0, head);
            fixed (
                float* source = llrs[head..],
                    target = output[head..]
            )
            {
                ReadOnlySpan<byte> bits = words == 0 ? default : sequence.AsSpan((start + head) / 8, 4 * words);
                for (nint at = 0; !bits.IsEmpty; at += 32, bits = bits[4..])
                {
                    TVector flips = BitLanes<TVector>.Word(bits);
                    for (int i = 0; i < 32; i += sizeof(TVector) / sizeof(float))
                    {
                        TVector llr = TVector.Load(source + at + i);
                        TVector.Store(target + at + i, BitLanes<TVector>.Select(flips, i, llr, llr ^ -0f));
                    }
                }
            }

            OneByOne(head + (32 * words), llrs.Length);
        }

        [MethodImpl(Kernel)]
        private void OneByOne(int from, int to)
        {
            for (int i = from; i < to; i++)
            {
                output[i] = llrs[i] * (1 - (2 * (PackedBits.ByteAt(sequence, start + i) >> 7)));
            }
        }
    }
}
