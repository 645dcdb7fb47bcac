namespace Tanner.Simulation;

/// <summary>Consecutive frames of one point, for one worker.</summary>
/// <param name="Run">Tells this run of a point from earlier ones, whose late results are dropped.</param>
/// <param name="Curve">The index of the experiment.</param>
/// <param name="Point">Eb/N0 or p.</param>
/// <param name="Shard">The frames that the run takes.</param>
/// <param name="First">The first frame, counted within the shard.</param>
/// <param name="Count">How many frames.</param>
internal readonly record struct Chunk(int Run, int Curve, double Point, Shard Shard, long First, int Count)
{
    public long End => First + Count;

    /// <summary>The number, in the whole point, of one of these frames.</summary>
    public long Frame(int offset) => Shard.Frame(First + offset);
}

/// <param name="Chunk">The frames.</param>
/// <param name="Counts">Their counts.</param>
/// <param name="FailedFrames">The frames in error, as offsets from the first.</param>
internal sealed record ChunkResult(Chunk Chunk, ErrorCounts Counts, List<int> FailedFrames)
{
    public void Record(int frame, FrameOutcome outcome)
    {
        Counts.Add(outcome);
        if (outcome.IsError)
        {
            FailedFrames.Add(frame);
        }
    }
}

/// <summary>
/// How many frames a worker wants at once: at least enough to fill its lanes, and at best a fixed time's worth. It
/// holds for one curve.
/// </summary>
internal readonly record struct Appetite(int Curve, int Least, int Best);
