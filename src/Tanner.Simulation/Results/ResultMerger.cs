using static System.FormattableString;

namespace Tanner.Simulation;

/// <summary>Adds up the results of one point, so that each frame counts once.</summary>
internal static class ResultMerger
{
    public static PointResult Merge(IEnumerable<PointResult> results)
    {
        const string Problem =
            "share some frames but not all. Merge the shards' own files, all from one N, into a new file";
        return TryMerge(results) ?? throw Conflict(results.First(), Problem);
    }

    /// <summary>What may surprise whoever merged these rows.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyList<PointResult> rows)
    {
        const int MostNamed = 20;
        Shard[] missing = [.. rows.SelectMany(row => row.FrameSet.MissingShards()).Distinct()];
        if (missing.Length > 0)
        {
            string others = missing.Length > MostNamed ? " and others" : "";
            yield return $"Some points have no frames from shard {string.Join(", ", missing.Take(MostNamed))}{others}.";
        }

        CurveSettings[] curves = [.. rows.Select(row => row.Curve.Identity).Distinct()];
        if (curves.DistinctBy(curve => curve with { Seed = 0 }).Count() < curves.Length)
        {
            yield return "Curves with different seeds stay apart. To split one run, keep the seed and use --shard.";
        }
    }

    /// <summary>For a figure, the largest of some results that cannot be added is still worth drawing.</summary>
    public static PointResult MergeOrLargest(IEnumerable<PointResult> results) =>
        TryMerge(results) ?? results.MaxBy(result => result.Counts.Frames)!;

    /// <summary>A population that both estimates hold counts once.</summary>
    public static PointResult Pool(PointResult a, PointResult b)
    {
        Estimate pooled = a.Estimate!.With(b.Estimate!);
        if (b.Estimate!.Populations.Except(pooled.Populations).Any())
        {
            throw Conflict(a, "give one population different estimates. One was edited, or comes from another version");
        }

        double added = (double)(pooled.Populations.Count - a.Populations) / b.Populations;
        return new PointResult(a.Curve, a.Point, pooled, a.Seconds + (added * b.Seconds));
    }

    /// <summary>Either an earlier merge holds the shards that come with it, or they have run on and hold it.</summary>
    private static PointResult? TryMerge(IEnumerable<PointResult> results)
    {
        if (results.First().Estimate is not null)
        {
            return results.Aggregate(Pool);
        }

        PointResult[] largestFirst = [.. results.OrderByDescending(result => result.Counts.Frames)];
        IEnumerable<PointResult> shardsFirst = largestFirst.OrderBy(result =>
            result.FrameSet.IsWhole || result.FrameSet.Parts.Count > 1
        );
        List<PointResult>? kept = Cover(largestFirst) ?? Cover(shardsFirst);
        if (kept is null or [_])
        {
            return kept?[0];
        }

        ErrorCounts counts = new(kept[0].Curve);
        kept.ForEach(result => counts.Add(result.Counts));
        double seconds = kept.Sum(result => result.Seconds);
        FrameSet frames = FrameSet.Union(kept.Select(result => result.FrameSet));
        return new PointResult(kept[0].Curve, kept[0].Point, counts, seconds, frames);
    }

    /// <summary>
    /// Takes results in turn, leaving out any whose frames are all taken already. Null if only some of one's are.
    /// </summary>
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
            else if (kept.Exists(other => Contradict(other, result)))
            {
                throw Conflict(
                    result,
                    "count the same frames differently. One of them was edited, or comes from another version"
                );
            }
        }

        return kept;
    }

    private static bool Contradict(PointResult a, PointResult b) =>
        a.FrameSet.Parts.SequenceEqual(b.FrameSet.Parts) && a.Counts.FrameErrors != b.Counts.FrameErrors;

    private static InvalidDataException Conflict(PointResult result, string problem)
    {
        string decoder = Names.Of(result.Curve.Decoder.Algorithm);
        return new(Invariant($"Two results for {result.Curve.CodeName}, {decoder}, at {result.Point} {problem}."));
    }
}
