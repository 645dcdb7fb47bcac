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

    /// <summary>Call between iterations, when <see cref="TotalsRebuilder.IsDue"/>.</summary>
    public virtual void RebuildUnlessSolved(int lane) { }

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
        if (options.EffectiveRowOrder == RowOrder.Sorted)
        {
            graph = graph with { Matrix = graph.Matrix.WithRowsIn(RowSorting.Order(graph, RowOrder.Sorted)) };
        }

        // This comes after the sorting, so that no result depends on what is found.
        return CreateAsGiven(InBlocks(graph, options), options, batchSize, shape);
    }

    /// <summary>The same, but it takes the graph's rows and blocks as they are.</summary>
    public static DecoderCore CreateAsGiven(DecodingGraph graph, DecoderOptions options, int batchSize, BatchShape? shape)
    {
        if (options.IsHard)
        {
            return new HardCore(graph, options.Algorithm, shape ?? BatchShape.ChooseBitSliced(graph.Matrix, batchSize));
        }

        return options.EffectivePrecision == DecoderPrecision.Int8
            ? new SoftCore<sbyte>(graph, options, shape ?? BatchShape.Choose(graph.Matrix, sizeof(sbyte), batchSize))
            : new SoftCore<float>(graph, options, shape ?? BatchShape.Choose(graph.Matrix, sizeof(float), batchSize));
    }

    /// <summary>The graph with the circulants that can be found in it, if the decoder gives the same results on those.</summary>
    private static DecodingGraph InBlocks(DecodingGraph graph, DecoderOptions options)
    {
        ParityCheckMatrix matrix = Circulants.Find(graph.Matrix);
        if (matrix == graph.Matrix)
        {
            return graph;
        }

        // A hard decoder watches only whole block columns, and only whole block columns are leaves.
        DecodingGraph found = graph with { Matrix = matrix, WatchesOnlyMessage = true };
        ColumnIndex index = new(matrix);
        bool splitsColumn = found.LooseWatchedBits().Any(bit => options.IsHard || index.Degree(bit / matrix.LiftingSize) == 1);
        return splitsColumn ? graph : found;
    }
}
