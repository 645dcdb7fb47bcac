using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// Solves H·c = 0 for the NR matrices (TS 38.212 5.3.2): four core rows with a double diagonal, then rows that each add
/// one parity column.
/// </summary>
/// <remarks>
/// The solution is a list of steps, each of which fills a slot of Z bits with the XOR of other slots, rotated.
/// </remarks>
internal sealed unsafe class DoubleDiagonalEncoder
{
    private const int CoreRows = BaseGraph.CoreRows;
    private const int WordBits = 64;
    private const int SlotBytes = 2 * Simd.MaxBytes;

    // The message and core parity columns, the four core sums, and the extension column in hand.
    private const int MaxSlots = 22 + CoreRows + CoreRows + 1;

    private readonly int z;
    private readonly int messageColumns;
    private readonly Step[] steps;
    private readonly Term[] terms;

    public DoubleDiagonalEncoder(ParityCheckMatrix matrix)
    {
        z = matrix.LiftingSize;
        int first = messageColumns = matrix.BlockColumns - matrix.BlockRows;
        int sums = first + CoreRows;
        int spare = sums + CoreRows;
        List<Step> stepList = [];
        List<Term> termList = [];

        int survivingShift = 0;
        for (int row = 0; row < CoreRows; row++)
        {
            Circulant[] blocks = [.. matrix.BlockRow(row)];
            AddStep(sums + row, blocks.Where(block => block.BlockColumn < first), parity: false);

            // The first parity column has three blocks. Two have equal shifts, and cancel in the total of the core
            // rows.
            survivingShift ^= blocks.FirstOrDefault(block => block.BlockColumn == first).Shift;
        }

        int undoingShift = (z - survivingShift) % z;
        IEnumerable<Circulant> coreSums = Enumerable
            .Range(sums, CoreRows)
            .Select(slot => new Circulant(slot, undoingShift));
        AddStep(first, coreSums, parity: true);

        // Each further core column is the total of the rows above it, so that none has to wait for the one before.
        List<Circulant> above = [];
        for (int row = 0; row < CoreRows - 1; row++)
        {
            above.AddRange([
                new Circulant(sums + row, 0),
                .. matrix.BlockRow(row).ToArray().Where(block => block.BlockColumn == first),
            ]);
            AddStep(first + 1 + row, above, parity: true);
        }

        for (int row = CoreRows; row < matrix.BlockRows; row++)
        {
            AddStep(spare, [.. matrix.BlockRow(row)[..^1]], parity: true);
        }

        steps = [.. stepList];
        terms = [.. termList];

        void AddStep(int slot, IEnumerable<Circulant> sources, bool parity)
        {
            termList.AddRange(sources.Select(TermOf));
            stepList.Add(new Step(slot, termList.Count, slot < spare, parity));
        }
    }

    /// <summary>Writes the message, zero fillers, and parity up to at least bit <paramref name="columns"/>.</summary>
    public void Encode(ReadOnlySpan<byte> message, int messageLength, int columns, Span<byte> codeword)
    {
        int parityColumns = Math.Max(CoreRows, ((columns + z - 1) / z) - messageColumns);
        int neededBytes = PackedBits.ByteCount((messageColumns + parityColumns) * z) + LdpcCode.SpareBytes;
        Require.InRange(codeword.Length, neededBytes, int.MaxValue, "The codeword's size");
        message.CopyTo(codeword);
        PackedBits.ClearPadding(codeword, messageLength);
        codeword[message.Length..PackedBits.ByteCount(messageColumns * z)].Clear();
        int stepCount = CoreRows + parityColumns;
        fixed (byte* start = codeword)
        {
            if (z <= WordBits)
            {
                RunOnWords(start, stepCount);
            }
            else
            {
                Job job = new(this, start, stepCount);
                Simd.Run(ref job, Simd.WidthFor(z / 8));
            }
        }
    }

    /// <summary>A slot is a word, with its Z bits at the top.</summary>
    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    private void RunOnWords(byte* codeword, int stepCount)
    {
        ulong* slots = stackalloc ulong[MaxSlots];
        int z = this.z;
        ulong mask = ulong.MaxValue << (WordBits - z);

        // No lifting size from 58 to 64 starts more than 4 bits into a byte, so a column always lies within one load.
        for (int column = 0; column < messageColumns; column++)
        {
            int start = column * z;
            ulong word = BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<ulong>(codeword + (start / 8)));
            slots[column] = (word << (start % 8)) & mask;
        }

        WordWriter writer = new(codeword, messageColumns * z);
        fixed (Term* firstTerm = terms)
        {
            Term* term = firstTerm;
            foreach (Step step in steps.AsSpan(0, stepCount))
            {
                ulong sum = 0;
                for (Term* end = firstTerm + step.TermsEnd; term < end; term++)
                {
                    // With Z = 64 and no shift, the shift by 64 does nothing, and OR makes that harmless.
                    ulong source = slots[term->Source];
                    sum ^= (source << term->Left) | (source >> term->Right);
                }

                slots[step.Target] = sum &= mask;
                if (step.IsParity)
                {
                    writer.Append(sum, z);
                }
            }
        }

        writer.Flush();
    }

    /// <summary>
    /// Every lifting size above 64 is whole bytes. A slot holds them twice over, so a rotation is two loads and two
    /// shifts.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    private void RunOnVectors<TVector>(byte* codeword, int stepCount)
        where TVector : unmanaged, ISimd<TVector>
    {
        byte* slots = stackalloc byte[(MaxSlots + 1) * SlotBytes];
        slots += -(nint)slots & (Simd.MaxBytes - 1);
        int bytes = z / 8;
        for (int column = 0; column < messageColumns; column++, codeword += bytes)
        {
            Fill<TVector>(slots + (column * SlotBytes), codeword, bytes);
        }

        fixed (Term* firstTerm = terms)
        {
            Term* start = firstTerm;
            foreach (Step step in steps.AsSpan(0, stepCount))
            {
                // A sum that is not parity passes through the place of the next column that is.
                Term* end = firstTerm + step.TermsEnd;
                for (nint at = 0; at < bytes; at += sizeof(TVector))
                {
                    TVector sum = default;
                    for (Term* term = start; term < end; term++)
                    {
                        byte* source = slots + at + term->Source;
                        TVector fromNext = TVector.ShiftRight<ulong>(TVector.Load(source + 1), term->Right);
                        TVector fromOwn = TVector.ShiftLeft<ulong>(TVector.Load(source), term->Left);
                        sum ^= fromNext ^ (TVector.Broadcast(term->OwnBits) & (fromOwn ^ fromNext));
                    }

                    TVector.Store(codeword + at, sum);
                }

                if (step.IsUsedLater)
                {
                    Fill<TVector>(slots + (step.Target * SlotBytes), codeword, bytes);
                }

                codeword += step.IsParity ? bytes : 0;
                start = end;
            }
        }
    }

    [MethodImpl(Inline)]
    private static void Fill<TVector>(byte* slot, byte* column, int bytes)
        where TVector : unmanaged, ISimd<TVector>
    {
        for (int copy = 0; copy <= bytes; copy += bytes)
        {
            for (int at = 0; at < bytes; at += sizeof(TVector))
            {
                TVector.Store(slot + copy + at, TVector.Load(column + at));
            }
        }
    }

    private Term TermOf(Circulant source)
    {
        if (z <= WordBits)
        {
            return new Term(source.BlockColumn, source.Shift, z - source.Shift, 0);
        }

        (int bytes, int bits) = Math.DivRem(source.Shift, 8);
        uint ownBits = (byte)(0xFF << bits) * 0x01010101u;
        return new Term((source.BlockColumn * SlotBytes) + bytes, bits, 8 - bits, ownBits);
    }

    /// <param name="Source">The slot's word, or the byte at which its rotation starts.</param>
    /// <param name="Left">The shift of those bits.</param>
    /// <param name="Right">The shift of the bits that follow them in.</param>
    /// <param name="OwnBits">In each byte, the bits that come from the left shift.</param>
    private readonly record struct Term(nint Source, int Left, int Right, uint OwnBits);

    private readonly record struct Step(int Target, int TermsEnd, bool IsUsedLater, bool IsParity);

    private readonly struct Job(DoubleDiagonalEncoder encoder, byte* codeword, int stepCount) : IVectorJob
    {
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector> => encoder.RunOnVectors<TVector>(codeword, stepCount);
    }
}
