using System.Globalization;

namespace Tanner.Simulation;

/// <summary>Every <paramref name="Count"/>th frame of a point, starting with the <paramref name="Index"/>th. Index counts from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MaxCount = 9000;

    public static Shard Whole => new(1, 1);

    /// <summary>Reads I/N.</summary>
    public static Shard? Parse(string text) =>
        text.Split('/') is [var left, var right] && int.TryParse(left, CultureInfo.InvariantCulture, out int index) && int.TryParse(right, CultureInfo.InvariantCulture, out int count)
        && index >= 1 && index <= count && count <= MaxCount ? new Shard(index, count) : null;

    /// <summary>The number in the whole point of this shard's so-manyth frame. Both count from 0.</summary>
    public long Frame(long ordinal) => (ordinal * Count) + Index - 1;

    /// <summary>How many of the first so many frames belong to this shard.</summary>
    public long ShareOf(long frames) => (frames + Count - Index) / Count;

    public override string ToString() => FormattableString.Invariant($"{Index}/{Count}");
}
