namespace Tanner;

/// <summary>
/// The state of several frames that are decoded in step, one to a lane. No lane affects another,
/// so a frame's result does not depend on its company. <see cref="FrameScheduler"/> drives it.
/// </summary>
internal abstract class DecoderCore
{
    public abstract int Lanes { get; }

    /// <summary>Whether a lane can take a new frame while others are still at work.</summary>
    public virtual bool RefillsLanes => true;

    /// <summary>Starts a frame from its n transmitted LLRs, none of them NaN.</summary>
    public abstract void Load(int lane, ReadOnlySpan<float> llrs);

    /// <summary>The same from LLRs times <see cref="LdpcDecoder.Int8Scale"/>.</summary>
    public abstract void Load(int lane, ReadOnlySpan<sbyte> llrs);

    public abstract void Iterate();

    /// <summary>Clears the flag of each lane whose decisions fail a check.</summary>
    public abstract void KeepCodewords(Span<bool> lanes);

    /// <summary>Clears the flag of each lane that has zero belief in a message bit.</summary>
    public abstract void KeepDecided(Span<bool> lanes);

    public abstract void ReadMessage(int lane, Span<byte> message);

    /// <summary>Iterates, and tells what happened.</summary>
    public abstract IterationTrace TraceIteration();

    /// <param name="graph">The code.</param>
    /// <param name="options">The decoder.</param>
    /// <param name="batchSize">The most frames worth holding at once.</param>
    /// <param name="shape">Overrides the choice of vector width and lanes, so that tests can run them all.</param>
    public static DecoderCore Create(DecodingGraph graph, DecoderOptions options, int batchSize, BatchShape? shape = null)
    {
        options.Validate();
        return options.IsHard ? new HardCore(graph, options.Algorithm, shape ?? BatchShape.ChooseBitSliced(graph.Matrix, batchSize))
            : options.EffectivePrecision == DecoderPrecision.Int8 ? new SoftCore<sbyte>(graph, options, shape ?? BatchShape.Choose(graph.Matrix, sizeof(sbyte), batchSize))
            : new SoftCore<float>(graph, options, shape ?? BatchShape.Choose(graph.Matrix, sizeof(float), batchSize));
    }
}
