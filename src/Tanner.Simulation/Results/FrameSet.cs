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
        (Shard Shard, long Frames)[] all =
        [
            .. sets.SelectMany(set => set.Parts).OrderBy(part => (part.Shard.Count, part.Shard.Index)),
        ];
        long total = all.Sum(part => part.Frames);
        long lastFrame = all.Max(part => part.Shard.Frame(part.Frames - 1));
        return lastFrame == total - 1 ? Of(Shard.Whole, total) : new FrameSet(all);
    }

    /// <summary>The shards of the same split that have no frames here.</summary>
    public IEnumerable<Shard> MissingShards()
    {
        int count = parts[0].Shard.Count;
        if (parts.Any(part => part.Shard.Count != count))
        {
            return [];
        }

        IEnumerable<Shard> all = Enumerable.Range(1, count).Select(index => new Shard(index, count));
        return all.Except(parts.Select(part => part.Shard));
    }

    public long CountCommon(FrameSet other)
    {
        long common = 0;
        foreach ((Shard a, long aFrames) in parts)
        {
            foreach ((Shard b, long bFrames) in other.Parts)
            {
                if (a == b)
                {
                    common += Math.Min(aFrames, bFrames);
                }
                else if (a.Count != b.Count)
                {
                    long lastFrame = Math.Min(a.Frame(aFrames - 1), b.Frame(bFrames - 1));
                    common += CountCommon(a, b, lastFrame);
                }
            }
        }

        return common;
    }

    /// <summary>The frames of two shards coincide at a fixed period, if at all. Two meetings show it.</summary>
    private static long CountCommon(Shard a, Shard b, long lastFrame)
    {
        IEnumerable<long> ofFirst = Enumerable.Range(0, 2 * b.Count).Select(ordinal => a.Frame(ordinal));
        long[] meetings = [.. ofFirst.Where(frame => frame % b.Count == b.Index - 1).Take(2)];
        return meetings is [long first, long second] && first <= lastFrame
            ? ((lastFrame - first) / (second - first)) + 1
            : 0;
    }
}
