using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>Takes the codewords that a <see cref="FlipSearch"/> finds.</summary>
internal interface ICandidates
{
    /// <summary>Only a codeword that costs less is wanted. It must never rise during a search.</summary>
    float Limit { get; }

    /// <summary>The flips stand for the codeword until the search is next prepared.</summary>
    void Add(float cost, ReadOnlySpan<int> flips);
}

/// <summary>
/// Tries the codewords that differ from a guess in a few of the free bits. A codeword costs the sum of the channel's
/// |LLR| over the bits in which it contradicts the channel, so the cheapest is the likeliest.
/// </summary>
internal sealed class FlipSearch
{
    public const int MaxOrder = DecoderOptions.MaxOsdOrder;

    private readonly InformationSet set;
    private readonly FlipSieve sieve;
    private readonly int words;
    private readonly ulong[] keys;
    private readonly int[] flips = new int[MaxOrder];

    // By free bit, from the cheapest to flip.
    private readonly int[] freeBits;
    private readonly float[] freeCosts;
    private readonly ulong[] columns;

    // By row: what its fixed bit costs, and whether that contradicts the channel after each number of flips.
    private readonly float[] rowCosts;
    private readonly ulong[] differences;
    private float guessCost;
    private float slack;

    public FlipSearch(DecodingGraph graph)
    {
        set = new InformationSet(graph);
        words = set.Words;
        int bits = set.Bits.Length;
        sieve = new FlipSieve(words, bits);
        keys = new ulong[bits];
        freeBits = new int[bits];
        freeCosts = new float[bits];
        columns = new ulong[bits * words];
        rowCosts = new float[set.FixedBits.Length];
        differences = new ulong[(MaxOrder + 1) * words];
    }

    /// <summary>Of each row's fixed bit.</summary>
    public ReadOnlySpan<float> RowCosts => rowCosts;

    /// <summary>About the vector operations that a block can take.</summary>
    public static double Work(DecodingGraph graph, int order)
    {
        double k = graph.MessageLength;

        // The ways to choose all flips but the last.
        double beginnings = order == 0 ? 0 : 1;
        for (int i = 0; i < order - 1; i++)
        {
            beginnings = beginnings * (k - i) / (i + 1);
        }

        double vectors = 1 + (k / Math.Max(order, 1) / 32);
        return InformationSet.Work(graph.Matrix) + (beginnings * vectors * graph.Matrix.Rows / 4);
    }

    /// <param name="channel">The channel's LLR of each column.</param>
    /// <param name="beliefs">Their sizes choose the free bits, and their signs are the guess at those.</param>
    [MethodImpl(Compile.Kernel)]
    public void Prepare(ReadOnlySpan<float> channel, ReadOnlySpan<float> beliefs)
    {
        int[] bits = set.Bits;
        for (int i = 0; i < bits.Length; i++)
        {
            keys[i] = Key(Math.Abs(beliefs[bits[i]]), bits[i]);
        }

        Array.Sort(keys);
        for (int i = 0; i < bits.Length; i++)
        {
            bits[i] = (int)keys[i];
        }

        set.Eliminate();
        Span<ulong> ofGuess = Differences(0);
        ofGuess.Clear();
        for (int row = 0; row < rowCosts.Length; row++)
        {
            float llr = set.FixedBits[row] < 0 ? 0 : channel[set.FixedBits[row]];
            rowCosts[row] = Math.Abs(llr);
            ofGuess[row / 64] |= (llr < 0 ? 1UL : 0) << row;
        }

        SortFreeBits(channel, beliefs);
    }

    /// <summary>Offers every codeword within so many flips, the fewest flips first.</summary>
    /// <param name="order">The most flips.</param>
    /// <param name="candidates">Gets them.</param>
    /// <param name="leastRowCost">What the fixed bits can be taken to cost at least. With 0, none is missed.</param>
    public void Run(int order, ICandidates candidates, float leastRowCost)
    {
        slack = leastRowCost;
        Offer(0, guessCost, candidates);
        float cheapestStart = guessCost;
        for (int count = 1; count <= Math.Min(order, set.FreeCount); count++)
        {
            sieve.SetCosts(rowCosts, freeCosts.AsSpan(0, set.FreeCount), candidates.Limit - cheapestStart);
            Extend(0, count, guessCost, candidates);
            cheapestStart += freeCosts[count - 1];
        }
    }

    /// <summary>Sets the bits of a codeword that take part. The others are left as they are.</summary>
    public void Write(
        ReadOnlySpan<int> flipped,
        ReadOnlySpan<float> channel,
        ReadOnlySpan<float> beliefs,
        Span<bool> word
    )
    {
        Span<ulong> rows = Differences(MaxOrder);
        Differences(0).CopyTo(rows);
        foreach (int bit in freeBits.AsSpan(0, set.FreeCount))
        {
            word[bit] = beliefs[bit] < 0;
        }

        foreach (int free in flipped)
        {
            word[freeBits[free]] ^= true;
            Add(Column(free), rows, rows);
        }

        for (int row = 0; row < rowCosts.Length; row++)
        {
            if (set.FixedBits[row] is >= 0 and int bit)
            {
                bool contradicts = ((rows[row / 64] >> row) & 1) != 0;
                word[bit] = (channel[bit] < 0) ^ contradicts;
            }
        }
    }

    /// <summary>Sorts by the value, and then by the index, which is its low half.</summary>
    private static ulong Key(float value, int index)
    {
        int bits = BitConverter.SingleToInt32Bits(value + 0f);
        int flipsForOrder = (bits >> 31) | int.MinValue;
        ulong ordered = (uint)(bits ^ flipsForOrder);
        return (ordered << 32) | (uint)index;
    }

    private static float FlipCost(float llr, float belief) => belief < 0 ? -llr : llr;

    [MethodImpl(Compile.Inline)]
    private static void Add(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b, Span<ulong> sum)
    {
        for (int word = 0; word < sum.Length; word++)
        {
            sum[word] = a[word] ^ b[word];
        }
    }

    [MethodImpl(Compile.Inline)]
    private Span<ulong> Column(int free) => columns.AsSpan(free * words, words);

    [MethodImpl(Compile.Inline)]
    private Span<ulong> Differences(int flipCount) => differences.AsSpan(flipCount * words, words);

    [MethodImpl(Compile.Kernel)]
    private void SortFreeBits(ReadOnlySpan<float> channel, ReadOnlySpan<float> beliefs)
    {
        Span<ulong> order = keys.AsSpan(0, set.FreeCount);
        for (int i = 0; i < order.Length; i++)
        {
            int bit = set.Bits[set.FreePlaces[i]];
            order[i] = Key(FlipCost(channel[bit], beliefs[bit]), set.FreePlaces[i]);
        }

        order.Sort();
        guessCost = 0;
        for (int free = 0; free < order.Length; free++)
        {
            int bit = freeBits[free] = set.Bits[(int)order[free]];
            freeCosts[free] = FlipCost(channel[bit], beliefs[bit]);
            guessCost -= Math.Min(freeCosts[free], 0);
            set.ReadColumn((int)order[free], Column(free));
            if (beliefs[bit] < 0)
            {
                Add(Column(free), Differences(0), Differences(0));
            }
        }

        sieve.SetColumns(columns.AsSpan(0, order.Length * words));
    }

    /// <summary>Adds the next flip, from the free bits after the last one.</summary>
    [MethodImpl(Compile.Kernel)]
    private void Extend(int done, int count, float cost, ICandidates candidates)
    {
        int first = done == 0 ? 0 : flips[done - 1] + 1;
        int left = count - done;
        if (left == 1)
        {
            Finish(done, first, cost, candidates);
            return;
        }

        for (int free = first; free <= set.FreeCount - left; free++)
        {
            // Every later flip costs at least as much as this one.
            float leastCost = cost + (left * freeCosts[free]) + slack;
            if (leastCost >= candidates.Limit)
            {
                break;
            }

            flips[done] = free;
            Add(Column(free), Differences(done), Differences(done + 1));
            Extend(done + 1, count, cost + freeCosts[free], candidates);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void Finish(int done, int first, float cost, ICandidates candidates)
    {
        int end = set.FreeCount;
        ReadOnlySpan<ulong> passed = sieve.Sift(Differences(done), first, end, candidates.Limit - cost);
        for (int word = first / 64; word * 64 < end; word++)
        {
            for (ulong bits = passed[word]; bits != 0; bits &= bits - 1)
            {
                int free = (word * 64) + BitOperations.TrailingZeroCount(bits);
                if (free >= first && free < end)
                {
                    flips[done] = free;
                    Add(Column(free), Differences(done), Differences(done + 1));
                    Offer(done + 1, cost + freeCosts[free], candidates);
                }
            }
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void Offer(int count, float cost, ICandidates candidates)
    {
        ReadOnlySpan<ulong> rows = Differences(count);
        for (int word = 0; word < rows.Length; word++)
        {
            for (ulong bits = rows[word]; bits != 0; bits &= bits - 1)
            {
                cost += rowCosts[(word * 64) + BitOperations.TrailingZeroCount(bits)];
            }
        }

        if (cost < candidates.Limit)
        {
            candidates.Add(cost, flips.AsSpan(0, count));
        }
    }
}
