namespace Tanner.Simulation;

/// <summary>The frames that a result has counted: the first so many of each of some shards.</summary>
internal sealed class FrameSet(IReadOnlyList<(Shard Shard, long Frames)> parts)
{
    public IReadOnlyList<(Shard Shard, long Frames)> Parts => parts;

    /// <summary>Whether these are simply the first frames of the point.</summary>
    public bool IsWhole => parts is [({ Count: 1 }, _)];

    public static FrameSet Of(Shard shard, long frames) => new([(shard, frames)]);

    /// <summary>For sets with no frame in common. Shards that fit together exactly become a whole.</summary>
    public static FrameSet Union(IEnumerable<FrameSet> sets)
    {
        (Shard Shard, long Frames)[] all = [.. sets.SelectMany(set => set.Parts).OrderBy(part => (part.Shard.Count, part.Shard.Index))];
        long total = all.Sum(part => part.Frames);
        return all.Max(part => part.Shard.Frame(part.Frames - 1)) == total - 1 ? Of(Shard.Whole, total) : new FrameSet(all);
    }

    /// <summary>The shards of the same split that have no frames here.</summary>
    public IEnumerable<Shard> MissingShards() => parts.All(part => part.Shard.Count == parts[0].Shard.Count)
        ? Enumerable.Range(1, parts[0].Shard.Count).Select(index => parts[0].Shard with { Index = index }).Except(parts.Select(part => part.Shard))
        : [];

    public long CountCommon(FrameSet other)
    {
        long common = 0;
        foreach ((Shard a, long aFrames) in parts)
        {
            foreach ((Shard b, long bFrames) in other.Parts)
            {
                common += a.Count == b.Count ? a == b ? Math.Min(aFrames, bFrames) : 0 : CountCommon(a, b, Math.Min(a.Frame(aFrames - 1), b.Frame(bFrames - 1)));
            }
        }

        return common;
    }

    /// <summary>The frames of two shards coincide at a fixed period, if at all. Two meetings show it.</summary>
    private static long CountCommon(Shard a, Shard b, long lastFrame)
    {
        long[] meetings = [.. Enumerable.Range(0, 2 * b.Count).Select(ordinal => a.Frame(ordinal)).Where(frame => frame % b.Count == b.Index - 1).Take(2)];
        return meetings is [long first, long second] && first <= lastFrame ? ((lastFrame - first) / (second - first)) + 1 : 0;
    }
}
