using static System.FormattableString;

namespace Tanner.Simulation;

internal static class ResultMerger
{
    /// <summary>Adds up the results of one point, leaving out any whose frames the larger ones hold already.</summary>
    public static PointResult Merge(IEnumerable<PointResult> results)
    {
        List<PointResult> kept = [];
        foreach (PointResult result in results.OrderByDescending(result => result.Counts.Frames))
        {
            long common = kept.Sum(other => other.FrameSet.CountCommon(result.FrameSet));
            if (common == 0)
            {
                kept.Add(result);
            }
            else if (common != result.FrameSet.Parts.Sum(part => part.Frames))
            {
                throw Conflict(result, "share some frames but not all. Merge the shards' own files, all from one N, without an earlier merge of them");
            }
            else if (kept.Find(other => other.FrameSet.Parts.SequenceEqual(result.FrameSet.Parts)) is PointResult twin && twin.Counts.FrameErrors != result.Counts.FrameErrors)
            {
                throw Conflict(result, "count the same frames differently. One of them was edited, or comes from another version");
            }
        }

        if (kept is [PointResult only])
        {
            return only;
        }

        ErrorCounts counts = new(kept[0].Curve);
        kept.ForEach(result => counts.Add(result.Counts));
        return new PointResult(kept[0].Curve, kept[0].Point, counts, kept.Sum(result => result.Seconds), FrameSet.Union(kept.Select(result => result.FrameSet)));
    }

    private static InvalidDataException Conflict(PointResult result, string problem) =>
        new(Invariant($"Two results for {result.Curve.Code}, {Names.Of(result.Curve.Decoder.Algorithm)}, at {result.Point} {problem}."));
}
