namespace Tanner;

/// <summary>The cheapest few codewords so far, the best first.</summary>
internal sealed class Shortlist : ICandidates
{
    /// <summary>Each one that a CRC may choose is another chance for a wrong block to pass.</summary>
    public const int LengthForCrc = 8;

    private readonly float[] costs = new float[LengthForCrc];
    private readonly int[] flipCounts = new int[LengthForCrc];
    private readonly int[] flips = new int[LengthForCrc * FlipSearch.MaxOrder];
    private int capacity;

    public int Count { get; private set; }

    public float Limit { get; private set; }

    public ReadOnlySpan<int> this[int place] => flips.AsSpan(place * FlipSearch.MaxOrder, flipCounts[place]);

    public void Begin(int length)
    {
        capacity = length;
        Count = 0;
        Limit = float.MaxValue;
    }

    public void Add(float cost, ReadOnlySpan<int> flips)
    {
        Count = Math.Min(Count + 1, capacity);
        int place = Count - 1;
        for (; place > 0 && costs[place - 1] > cost; place--)
        {
            Set(place, costs[place - 1], this[place - 1]);
        }

        Set(place, cost, flips);
        Limit = Count == capacity ? costs[Count - 1] : Limit;
    }

    private void Set(int place, float cost, ReadOnlySpan<int> flipped)
    {
        costs[place] = cost;
        flipCounts[place] = flipped.Length;
        flipped.CopyTo(flips.AsSpan(place * FlipSearch.MaxOrder));
    }
}
