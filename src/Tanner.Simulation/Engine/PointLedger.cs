using System.Diagnostics;

namespace Tanner.Simulation;

/// <summary>
/// Deals out the frames of one point and adds up what comes back, strictly in the order of the frames. Its counts are
/// thus always those of the first so many frames, however the work was cut up and whoever did it. Not thread-safe.
/// </summary>
internal sealed class PointLedger(Chunk template, ErrorCounts counts, long errorTarget, long frameLimit)
{
    private const int MostRemembered = 2000;

    /// <summary>How long the next chunk in order may take before another worker tries it too.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly Dictionary<long, (Chunk Chunk, long Timestamp)> dealt = [];
    private readonly Dictionary<long, ChunkResult> early = [];
    private long next = counts.Frames;
    private long end = frameLimit;
    private long framesSeen = counts.Frames;
    private long errorsSeen = counts.FrameErrors;
    private bool redoingLastChunk;

    public int Run => template.Run;

    public ErrorCounts Counts => counts;

    /// <summary>The first frames that failed in this run.</summary>
    public List<long> FailedFrames { get; } = [];

    public bool IsDone => counts.FrameErrors >= errorTarget || counts.Frames >= end;

    /// <summary>Whether a chunk that was dealt can still count.</summary>
    public bool Needs(Chunk chunk) =>
        chunk.Run == Run
        && !IsDone
        && dealt.TryGetValue(chunk.First, out (Chunk Chunk, long) entry)
        && entry.Chunk == chunk;

    /// <summary>The next chunk, or null if there is nothing to do until some result comes in.</summary>
    public Chunk? Deal(Appetite appetite, int workers)
    {
        if (IsDone)
        {
            return null;
        }

        if (
            dealt.TryGetValue(counts.Frames, out (Chunk Chunk, long Timestamp) oldest)
            && Stopwatch.GetElapsedTime(oldest.Timestamp) > Patience
        )
        {
            return Record(oldest.Chunk);
        }

        if (next >= end || (errorsSeen >= errorTarget && !redoingLastChunk))
        {
            return null;
        }

        // A worker's speed on another curve says nothing of this one.
        appetite = appetite.Curve == template.Curve ? appetite : new Appetite(template.Curve, 1, 1);

        // Chunks shrink towards the likely end of the point, so that little work goes past it.
        double framesToTarget = (errorTarget - errorsSeen) * (framesSeen + 1.0) / (errorsSeen + 1);
        double likelyEnd = redoingLastChunk ? end : Math.Min(end, framesSeen + framesToTarget);
        double share = Math.Clamp((likelyEnd - next) / (2 * workers), appetite.Least, appetite.Best);
        Chunk chunk = template with { First = next, Count = (int)Math.Min(share, end - next) };
        next = chunk.End;
        return Record(chunk);
    }

    public void Accept(ChunkResult result)
    {
        if (!Needs(result.Chunk) || result.Counts.Frames != result.Chunk.Count)
        {
            return;
        }

        dealt.Remove(result.Chunk.First);
        early.Add(result.Chunk.First, result);
        framesSeen += result.Counts.Frames;
        errorsSeen += result.Counts.FrameErrors;
        while (!IsDone && early.Remove(counts.Frames, out ChunkResult? inOrder))
        {
            long wanted = errorTarget - counts.FrameErrors;
            if (inOrder.FailedFrames.Count >= wanted)
            {
                inOrder.FailedFrames.Sort();
                end = inOrder.Chunk.First + inOrder.FailedFrames[(int)wanted - 1] + 1;
            }

            if (inOrder.Chunk.End <= end)
            {
                counts.Add(inOrder.Counts);
                Remember(inOrder);
                continue;
            }

            // The point ends inside this chunk. Running its start again is cheaper than keeping counts for every frame.
            next = inOrder.Chunk.First;
            redoingLastChunk = true;
            dealt.Clear();
            early.Clear();
        }
    }

    private void Remember(ChunkResult result)
    {
        IEnumerable<int> first = result.FailedFrames.Order().Take(MostRemembered - FailedFrames.Count);
        FailedFrames.AddRange(first.Select(result.Chunk.Frame));
    }

    private Chunk Record(Chunk chunk)
    {
        dealt[chunk.First] = (chunk, Stopwatch.GetTimestamp());
        return chunk;
    }
}
