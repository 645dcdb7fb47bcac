namespace Tanner;

/// <summary>
/// The state of several frames that are decoded in step, one to a lane. No lane affects another,
/// so a frame's result does not depend on its company.
/// </summary>
internal abstract class DecoderCore
{
    public abstract int Lanes { get; }

    /// <summary>Whether a lane can take a new frame while others are still at work.</summary>
    public virtual bool RefillsLanes => true;

    /// <summary>Starts a frame from its n transmitted LLRs, none of them NaN.</summary>
    public abstract void Load(int lane, ReadOnlySpan<float> llrs);

    /// <summary>The same from LLRs times <see cref="Int8Format.InputScale"/>.</summary>
    public abstract void Load(int lane, ReadOnlySpan<sbyte> llrs);

    public abstract void Iterate();

    /// <summary>Call between iterations, when the totals are due to be added up afresh.</summary>
    public virtual void RebuildUnlessSolved(int lane) { }

    /// <summary>Clears the flag of each lane whose decisions fail a check.</summary>
    public abstract void KeepCodewords(Span<bool> lanes);

    /// <summary>Clears the flag of each lane that has zero belief in a message bit.</summary>
    public abstract void KeepDecided(Span<bool> lanes);

    public abstract void ReadMessage(int lane, Span<byte> message);

    /// <summary>
    /// The LLR of each column of the graph. A hard decoder's are +1 and -1. The first call allocates.
    /// </summary>
    public abstract void ReadBeliefs(int lane, Span<float> llrs);

    /// <summary>Iterates, and tells what happened.</summary>
    public abstract IterationTrace TraceIteration();
}
