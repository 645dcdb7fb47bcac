namespace Tanner.Simulation;

/// <summary>Where worker threads get their work. All members are thread-safe.</summary>
internal interface IChunkSource
{
    /// <summary>Hands in the last result, and waits for another chunk. Null means that the run is over.</summary>
    Chunk? Exchange(ChunkResult? result, Appetite appetite);

    /// <summary>Whether a chunk may as well be abandoned. It is asked for every frame, so it must be quick.</summary>
    bool IsStale(Chunk chunk);

    /// <summary>Ends the run because a worker failed.</summary>
    void Fail(Exception error);
}
