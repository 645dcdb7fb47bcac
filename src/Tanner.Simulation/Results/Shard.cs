using System.Globalization;

namespace Tanner.Simulation;

/// <summary>
/// A share of every point's frames, for runs whose results are merged later: each Nth frame, from the Ith.
/// </summary>
/// <param name="Index">I, from 1 to N.</param>
/// <param name="Count">N, at most 9000.</param>
public readonly record struct Shard(int Index, int Count)
{
    internal const int MaxCount = 9000;

    internal static Shard Whole => new(1, 1);

    internal bool IsValid => Index >= 1 && Index <= Count && Count <= MaxCount;

    /// <summary>As I/N.</summary>
    public override string ToString() => FormattableString.Invariant($"{Index}/{Count}");

    /// <summary>Reads I/N.</summary>
    internal static Shard? Parse(string text)
    {
        if (text.Split('/') is not [string index, string count])
        {
            return null;
        }

        Shard shard = new(Number(index), Number(count));
        return shard.IsValid ? shard : null;

        static int Number(string part) => int.TryParse(part, CultureInfo.InvariantCulture, out int value) ? value : 0;
    }

    /// <summary>The number in the whole point of this shard's so-manyth frame. Both count from 0.</summary>
    internal long Frame(long ordinal) => (ordinal * Count) + Index - 1;

    /// <summary>How many of the first so many frames belong to this shard.</summary>
    internal long ShareOf(long frames) => (frames + Count - Index) / Count;
}
