using static System.FormattableString;

namespace Tanner.Simulation;

/// <summary>Adds up the results of one point, so that each frame counts once.</summary>
internal static class ResultMerger
{
    public static PointResult Merge(IEnumerable<PointResult> results) => TryMerge(results)
        ?? throw Conflict(results.First(), "share some frames but not all. Merge the shards' own files, all from one N, into a new file");

    /// <summary>For a figure, the largest of some results that cannot be added is still worth drawing.</summary>
    public static PointResult MergeOrLargest(IEnumerable<PointResult> results) => TryMerge(results) ?? results.MaxBy(result => result.Counts.Frames)!;

    /// <summary>Either an earlier merge holds the shards that come with it, or they have run on and hold it.</summary>
    private static PointResult? TryMerge(IEnumerable<PointResult> results)
    {
        PointResult[] largestFirst = [.. results.OrderByDescending(result => result.Counts.Frames)];
        List<PointResult>? kept = Cover(largestFirst) ?? Cover(largestFirst.OrderBy(result => result.FrameSet.IsWhole || result.FrameSet.Parts.Count > 1));
        if (kept is null or [_])
        {
            return kept?[0];
        }

        ErrorCounts counts = new(kept[0].Curve);
        kept.ForEach(result => counts.Add(result.Counts));
        return new PointResult(kept[0].Curve, kept[0].Point, counts, kept.Sum(result => result.Seconds), FrameSet.Union(kept.Select(result => result.FrameSet)));
    }

    /// <summary>Takes results in turn, leaving out any whose frames are all taken already. Null if only some of one's are.</summary>
    private static List<PointResult>? Cover(IEnumerable<PointResult> results)
    {
        List<PointResult> kept = [];
        foreach (PointResult result in results)
        {
            long common = kept.Sum(other => other.FrameSet.CountCommon(result.FrameSet));
            if (common == 0)
            {
                kept.Add(result);
            }
            else if (common != result.FrameSet.Parts.Sum(part => part.Frames))
            {
                return null;
            }
            else if (kept.Find(other => other.FrameSet.Parts.SequenceEqual(result.FrameSet.Parts)) is PointResult twin && twin.Counts.FrameErrors != result.Counts.FrameErrors)
            {
                throw Conflict(result, "count the same frames differently. One of them was edited, or comes from another version");
            }
        }

        return kept;
    }

    private static InvalidDataException Conflict(PointResult result, string problem) =>
        new(Invariant($"Two results for {result.Curve.CodeName}, {Names.Of(result.Curve.Decoder.Algorithm)}, at {result.Point} {problem}."));
}
