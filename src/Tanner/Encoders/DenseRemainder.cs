using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// Solves the rows that a <see cref="Triangulation"/> leaves over. It picks parity bits for them from the other
/// columns, from the right, and keeps the inverse of their effect on those rows. Dependent rows simply get none.
/// </summary>
internal sealed class DenseRemainder
{
    /// <summary>The inverse takes gap² bits, and finding it takes time in gap³.</summary>
    public const int MaxGap = 32768;

    private readonly Triangulation triangle;
    private readonly int words;
    private readonly ulong[] inverse;
    private readonly List<(int Row, int Column)> pivots = [];

    public DenseRemainder(Triangulation triangle)
    {
        this.triangle = triangle;
        int gap = triangle.LeftoverRows.Length;
        if (gap > MaxGap)
        {
            const string Remedy = "Use a smaller code, or one with a staircase parity part.";
            Require.Fail(
                $"To encode this matrix, {gap} rows would have to be solved densely, and the limit is {MaxGap}. {Remedy}"
            );
        }

        words = Simd.RoundUp((gap + 63) / 64, Vector<ulong>.Count);
        inverse = new ulong[gap * words];
        for (int row = 0; row < gap; row++)
        {
            Row(row)[row / 64] = 1UL << 63 >> (row % 64);
        }

        List<int> openRows = [.. Enumerable.Range(0, gap)];
        ulong[] columns = new ulong[triangle.IsPivot.Length];
        ulong[] syndromes = new ulong[words * 64];
        ulong[] effects = new ulong[gap];
        IEnumerable<int> free = Enumerable.Range(0, columns.Length).Where(column => !triangle.IsPivot[column]);
        foreach (int[] candidates in free.Reverse().Chunk(64).TakeWhile(_ => openRows.Count > 0))
        {
            // Sixty-four words at once, each with a single candidate set, show what those do to the leftover rows.
            Array.Clear(columns);
            for (int i = 0; i < candidates.Length; i++)
            {
                columns[candidates[i]] = 1UL << 63 >> i;
            }

            triangle.Substitute(columns);
            triangle.LeftoverSyndromes(columns, syndromes);
            ulong[] byCandidate = new ulong[64 * words];
            Unslice(syndromes, byCandidate);
            openRows.ForEach(row => effects[row] = Products(row, byCandidate, 64));
            if (openRows.Exists(row => effects[row] != 0))
            {
                pivots.ForEach(pivot => effects[pivot.Row] = Products(pivot.Row, byCandidate, 64));
                Eliminate(candidates, effects, openRows);
            }
        }
    }

    public IEnumerable<int> ParityColumns => pivots.Select(pivot => pivot.Column);

    /// <summary>
    /// Completes up to 64 codewords, one for each bit of the words from the top, whose parity bits are all 0 so far.
    /// </summary>
    public void Solve(Span<ulong> columns, int codewords)
    {
        triangle.Substitute(columns);
        if (pivots.Count == 0)
        {
            return;
        }

        ulong[] scratch = ArrayPool<ulong>.Shared.Rent(2 * 64 * words);
        Span<ulong> syndromes = scratch.AsSpan(0, 64 * words);
        Span<ulong> byCodeword = scratch.AsSpan(64 * words, 64 * words);
        syndromes.Clear();
        triangle.LeftoverSyndromes(columns, syndromes);
        Unslice(syndromes, byCodeword);
        foreach ((int row, int column) in pivots)
        {
            columns[column] = Products(row, byCodeword, codewords);
        }

        ArrayPool<ulong>.Shared.Return(scratch);
        triangle.Substitute(columns);
    }

    private Span<ulong> Row(int row) => inverse.AsSpan(row * words, words);

    /// <summary>From a word for each row to a string of words for each codeword. It spoils its input.</summary>
    private void Unslice(Span<ulong> byRow, Span<ulong> byCodeword)
    {
        for (int word = 0; word < words; word++)
        {
            Span<ulong> square = byRow.Slice(64 * word, 64);
            BitSlices.Transpose(square);
            for (int codeword = 0; codeword < 64; codeword++)
            {
                byCodeword[(codeword * words) + word] = square[codeword];
            }
        }
    }

    /// <summary>
    /// The inner products of a row of the inverse with so many syndromes, a bit for each from the top.
    /// </summary>
    [MethodImpl(Kernel)]
    private ulong Products(int row, ReadOnlySpan<ulong> syndromes, int count)
    {
        ReadOnlySpan<Vector<ulong>> factors = MemoryMarshal.Cast<ulong, Vector<ulong>>(Row(row));
        ulong products = 0;
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<Vector<ulong>> syndrome = MemoryMarshal.Cast<ulong, Vector<ulong>>(
                syndromes.Slice(i * words, words)
            );
            Vector<ulong> sum = default;
            for (int j = 0; j < factors.Length; j++)
            {
                sum ^= factors[j] & syndrome[j];
            }

            ulong folded = 0;
            for (int j = 0; j < Vector<ulong>.Count; j++)
            {
                folded ^= sum[j];
            }

            products |= (ulong)BitOperations.PopCount(folded) << 63 >> i;
        }

        return products;
    }

    /// <summary>Gauss-Jordan steps for the candidates that are independent of the parity columns so far.</summary>
    private void Eliminate(int[] candidates, ulong[] effects, List<int> openRows)
    {
        for (int i = 0; i < candidates.Length; i++)
        {
            ulong bit = 1UL << 63 >> i;
            int place = openRows.FindLastIndex(row => (effects[row] & bit) != 0);
            if (place < 0)
            {
                continue;
            }

            int pivot = openRows[place];
            openRows.RemoveAt(place);
            pivots.Add((pivot, candidates[i]));
            for (int row = 0; row < effects.Length; row++)
            {
                if (row != pivot && (effects[row] & bit) != 0)
                {
                    effects[row] ^= effects[pivot];
                    PackedBits.Xor<ulong>(Row(pivot), Row(row));
                }
            }
        }
    }
}
