using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Tanner;

/// <summary>
/// Tries a last flip on a vector of free bits at once. Costs are rounded down to bytes, and looked up four rows at a
/// time, so it passes every candidate that is cheap enough, and few others.
/// </summary>
internal sealed unsafe class FlipSieve
{
    private const int NibblesInWord = 16;
    private const int TableBytes = 16 * 16;

    /// <summary>The largest budget in steps, with room to saturate above it.</summary>
    private const int Steps = 250;

    private readonly int words;
    private readonly int stride;

    // For each four rows, those bits of every free column; and their cost, for each value that they are added to.
    private readonly byte[] nibbles;
    private readonly byte[] tables;
    private readonly byte[] flipCosts;
    private readonly ulong[] passed;
    private float scale;
    private float leastFlipCost;

    public FlipSieve(int words, int mostFree)
    {
        this.words = words;
        stride = Simd.RoundUp(mostFree, Simd.MaxBytes);
        nibbles = new byte[words * NibblesInWord * stride];
        tables = new byte[words * NibblesInWord * TableBytes];
        flipCosts = new byte[stride];
        passed = new ulong[stride / Simd.MaxBytes];
    }

    [MethodImpl(Compile.Kernel)]
    public void SetColumns(ReadOnlySpan<ulong> columns)
    {
        for (int free = 0; free < columns.Length / words; free++)
        {
            for (int nibble = 0; nibble < words * NibblesInWord; nibble++)
            {
                ulong word = columns[(free * words) + (nibble / NibblesInWord)];
                nibbles[(nibble * stride) + free] = (byte)((word >> (4 * nibble)) & 15);
            }
        }
    }

    /// <param name="rowCosts">Of each fixed bit that differs from the channel's.</param>
    /// <param name="freeCosts">Of flipping each free bit, in rising order.</param>
    /// <param name="largestBudget">The most that a search will allow for the last flip and the fixed bits.</param>
    [MethodImpl(Compile.Kernel)]
    public void SetCosts(ReadOnlySpan<float> rowCosts, ReadOnlySpan<float> freeCosts, float largestBudget)
    {
        leastFlipCost = freeCosts[0];
        scale = Steps / Math.Max(largestBudget - leastFlipCost, 1e-20f);
        for (int free = 0; free < freeCosts.Length; free++)
        {
            flipCosts[free] = Rounded(freeCosts[free] - leastFlipCost);
        }

        Span<float> sums = stackalloc float[16];
        Span<byte> rounded = stackalloc byte[16];
        for (int nibble = 0; nibble < words * NibblesInWord; nibble++)
        {
            for (int value = 1; value < 16; value++)
            {
                sums[value] = sums[value & (value - 1)] + rowCosts[(4 * nibble) + int.TrailingZeroCount(value)];
                rounded[value] = Rounded(sums[value]);
            }

            Vector128<byte> table = Vector128.Create<byte>(rounded);
            for (int before = 0; before < 16; before++)
            {
                Vector128<byte> added = Vector128<byte>.Indices ^ Vector128.Create((byte)before);
                Vector128.ShuffleNative(table, added).CopyTo(tables.AsSpan((nibble * TableBytes) + (16 * before)));
            }
        }
    }

    /// <summary>
    /// A bit for each free bit that may bring the cost within the budget; only those in the range mean anything.
    /// </summary>
    /// <param name="differences">The fixed bits that differ from the channel's before the last flip.</param>
    /// <param name="first">The first free bit to try.</param>
    /// <param name="end">The one after the last.</param>
    /// <param name="budget">For the flip and the fixed bits.</param>
    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<ulong> Sift(ReadOnlySpan<ulong> differences, int first, int end, float budget)
    {
        Require.Length(differences.Length, words, "The differences", "words");
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)end, (uint)stride);
        ArgumentOutOfRangeException.ThrowIfNegative(first);

        // One step more covers the rounding of the floats.
        byte most = (byte)Math.Min(Rounded(budget - leastFlipCost) + 1, byte.MaxValue);
        Job job = new(this, differences, first, end, most);
        Simd.Run(ref job);
        return passed;
    }

    [MethodImpl(Compile.Inline)]
    private byte Rounded(float cost) =>
        (byte)float.ConvertToIntegerNative<int>(float.ClampNative(cost * scale, 0, byte.MaxValue));

    private readonly ref struct Job(FlipSieve sieve, ReadOnlySpan<ulong> differences, int first, int end, byte most)
        : IVectorJob
    {
        private readonly ReadOnlySpan<ulong> differences = differences;

        [MethodImpl(Compile.Kernel)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector>
        {
            TVector limit = TVector.Broadcast(most);
            nint stride = sieve.stride;
            sieve.passed.AsSpan((first / 64)..((end + 63) / 64)).Clear();
            fixed (
                byte* nibbles = sieve.nibbles,
                    tables = sieve.tables,
                    flipCosts = sieve.flipCosts
            )
            {
                for (int free = first - (first % sizeof(TVector)); free < end; free += sizeof(TVector))
                {
                    TVector cost = TVector.Load(flipCosts + free);
                    byte* plane = nibbles + free;
                    byte* table = tables;
                    ulong within = ulong.MaxValue;
                    for (int word = 0; word < differences.Length && within != 0; word++)
                    {
                        ulong before = differences[word];
                        for (int i = 0; i < NibblesInWord; i++, before >>= 4, plane += stride, table += TableBytes)
                        {
                            TVector costs = TVector.Repeat16(table + (16 * (before & 15)));
                            cost = TVector.AddSaturate<byte>(cost, TVector.Lookup(costs, TVector.Load(plane)));
                        }

                        within = TVector.SignBits<byte>(TVector.Equal<byte>(TVector.Min<byte>(cost, limit), cost));
                    }

                    sieve.passed[free / 64] |= within << free;
                }
            }
        }
    }
}
