using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// Solves H·c = 0 for the NR matrices (TS 38.212 5.3.2): four core rows with a double diagonal, then rows that each add one parity column.
/// </summary>
/// <remarks>
/// The solution is a list of steps, each the XOR of rotated slots. A slot holds its Z bits twice over in 64-bit words,
/// so that any rotation is two loads and two shifts.
/// </remarks>
internal sealed unsafe class DoubleDiagonalEncoder
{
    private const int CoreRows = 4;
    private const int SlotWords = 16;

    // The message and core parity columns, the four core sums, their total, and the extension column in hand.
    private const int MaxSlots = 22 + CoreRows + CoreRows + 2;

    private readonly int z;
    private readonly int messageColumns;
    private readonly Step[] steps;
    private readonly Term[] terms;

    public DoubleDiagonalEncoder(ParityCheckMatrix matrix)
    {
        z = matrix.LiftingSize;
        int first = messageColumns = matrix.BlockColumns - matrix.BlockRows;
        int sums = first + CoreRows;
        int total = sums + CoreRows;
        List<Step> stepList = [];
        List<Term> termList = [];

        int survivingShift = 0;
        for (int row = 0; row < CoreRows; row++)
        {
            Circulant[] blocks = [.. matrix.BlockRow(row)];
            AddStep(sums + row, blocks.Where(block => block.Column < first), rotated: false, parity: false);

            // The first parity column has three blocks. Two have equal shifts, and cancel in the total of the core rows.
            survivingShift ^= blocks.FirstOrDefault(block => block.Column == first).Shift;
        }

        AddStep(total, Enumerable.Range(sums, CoreRows).Select(slot => new Circulant(slot, 0)), rotated: true, parity: false);
        AddStep(first, [new Circulant(total, (z - survivingShift) % z)], rotated: true, parity: true);
        for (int row = 0; row < CoreRows - 1; row++)
        {
            Circulant[] earlier = [.. matrix.BlockRow(row)[..^1]];
            AddStep(first + 1 + row, earlier.Where(block => block.Column >= first).Append(new Circulant(sums + row, 0)), rotated: true, parity: true);
        }

        for (int row = CoreRows; row < matrix.BlockRows; row++)
        {
            AddStep(total + 1, [.. matrix.BlockRow(row)[..^1]], rotated: false, parity: true);
        }

        steps = [.. stepList];
        terms = [.. termList];

        void AddStep(int slot, IEnumerable<Circulant> sources, bool rotated, bool parity)
        {
            termList.AddRange(sources.Select(source => new Term((source.Column * SlotWords) + (source.Shift / 64), source.Shift % 64)));
            stepList.Add(new Step(slot * SlotWords, termList.Count, rotated, parity));
        }
    }

    private int Words => (z + 63) / 64;

    /// <summary>Writes the message, zero fillers, and parity up to at least bit <paramref name="columns"/>.</summary>
    public void Encode(ReadOnlySpan<byte> message, int messageLength, int columns, Span<byte> codeword)
    {
        int parityColumns = Math.Max(CoreRows, ((columns + z - 1) / z) - messageColumns);
        Require.InRange(codeword.Length, PackedBits.ByteCount((messageColumns + parityColumns) * z) + (2 * sizeof(ulong)), int.MaxValue, "The codeword's size");
        message.CopyTo(codeword);
        PackedBits.ClearPadding(codeword, messageLength);
        codeword[message.Length..(PackedBits.ByteCount(messageColumns * z) + (2 * sizeof(ulong)))].Clear();
        fixed (byte* start = codeword)
        {
            Job job = new(this, start, CoreRows + 1 + parityColumns);
            Simd.Run(ref job, Simd.WidthFor(Words * sizeof(ulong)));
        }
    }

    /// <summary>Copies a slot's Z bits to the Z places that follow them.</summary>
    [MethodImpl(Inline)]
    private static void Repeat(ulong* slot, int z)
    {
        int whole = z / 64;
        int rest = z % 64;
        ulong carry = slot[whole] & ~(ulong.MaxValue >> rest);
        ulong partial = carry;
        for (int word = 0; word < whole; word++)
        {
            ulong bits = slot[word];
            slot[whole + word] = carry | (bits >> rest);
            carry = bits << 1 << (63 - rest);
        }

        slot[2 * whole] = carry | (partial >> rest);
        slot[(2 * whole) + 1] = partial << 1 << (63 - rest);
    }

    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    private void Run<TVector>(byte* codeword, int stepCount)
        where TVector : unmanaged, ISimd<TVector>
    {
        ulong* slots = stackalloc ulong[MaxSlots * SlotWords];
        int z = this.z;
        int words = Words;
        for (int column = 0; column < messageColumns; column++)
        {
            byte* source = codeword + (column * z / 8);
            int skip = column * z % 8;
            for (int word = 0; word < words; word++, source += sizeof(ulong))
            {
                ulong bits = BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<ulong>(source));
                slots[(column * SlotWords) + word] = (bits << skip) | ((ulong)source[sizeof(ulong)] >> (8 - skip));
            }

            Repeat(slots + (column * SlotWords), z);
        }

        WordWriter writer = new(codeword, messageColumns * z);
        int firstTerm = 0;
        foreach (Step step in steps.AsSpan(0, stepCount))
        {
            ReadOnlySpan<Term> sources = terms.AsSpan(firstTerm..step.TermsEnd);
            firstTerm = step.TermsEnd;
            ulong* target = slots + step.Target;
            for (int word = 0; word < words; word += sizeof(TVector) / sizeof(ulong))
            {
                TVector sum = default;
                foreach (Term term in sources)
                {
                    ulong* source = slots + term.Word + word;

                    // Two right shifts, as a single one by 64 would do nothing.
                    sum ^= TVector.ShiftLeft<ulong>(TVector.Load(source), term.Bit)
                        ^ TVector.ShiftRight<ulong>(TVector.ShiftRight<ulong>(TVector.Load(source + 1), 1), 63 - term.Bit);
                }

                TVector.Store(target + word, sum);
            }

            if (step.IsParity)
            {
                writer.Append(target, z);
            }

            if (step.IsRotatedLater)
            {
                Repeat(target, z);
            }
        }

        writer.Flush();
    }

    private readonly record struct Step(int Target, int TermsEnd, bool IsRotatedLater, bool IsParity);

    private readonly record struct Term(int Word, int Bit);

    private readonly struct Job(DoubleDiagonalEncoder encoder, byte* codeword, int stepCount) : IVectorJob
    {
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector> => encoder.Run<TVector>(codeword, stepCount);
    }
}
