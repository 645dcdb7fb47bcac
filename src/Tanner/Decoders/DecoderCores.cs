namespace Tanner;

/// <summary>Builds the core that a code and a decoder call for.</summary>
internal static class DecoderCores
{
    /// <param name="graph">The code.</param>
    /// <param name="options">The decoder.</param>
    /// <param name="batchSize">The most frames worth holding at once.</param>
    /// <param name="shape">Overrides the choice of vector width and lanes, so that tests can run them all.</param>
    public static DecoderCore Create(
        DecodingGraph graph,
        DecoderOptions options,
        int batchSize,
        BatchShape? shape = null
    )
    {
        options.Validate();
        if (options.OsdOrder is not null && !options.IsHard)
        {
            OsdCore.CheckSize(graph, options);
            DecoderOptions plain = options with { OsdOrder = null };
            return new OsdCore(graph, options, Create(graph, plain, batchSize, shape), Create(graph, plain, 1));
        }

        if (FoldingFor(graph, options) is Folding folding)
        {
            graph = graph with { Matrix = folding.Matrix, Folding = folding, WatchesOnlyMessage = true };
        }

        if (options.EffectiveRowOrder == RowOrder.Sorted)
        {
            int[] order = RowSorting.Order(graph, RowOrder.Sorted);
            graph = graph with { Matrix = graph.Matrix.WithRowsIn(order) };
        }

        // This comes after the sorting, so that no result depends on what is found.
        return CreateAsGiven(InBlocks(graph, options), options, batchSize, shape);
    }

    /// <summary>
    /// Null if the decoder cannot use one. Folding deals the rows out, so the natural order, which runs down the whole
    /// staircase in one iteration, must do without.
    /// </summary>
    public static Folding? FoldingFor(DecodingGraph graph, DecoderOptions options)
    {
        bool keepsOrder = options.IsLayered && options.EffectiveRowOrder == RowOrder.Natural;
        bool fits = !options.IsHard && !keepsOrder && graph.Message[^1].End <= graph.Matrix.Folding?.FirstParity;
        return fits ? graph.Matrix.Folding : null;
    }

    /// <summary>The same, but it takes the graph's rows and blocks as they are.</summary>
    public static DecoderCore CreateAsGiven(
        DecodingGraph graph,
        DecoderOptions options,
        int batchSize,
        BatchShape? shape
    )
    {
        if (options.IsHard)
        {
            shape ??= BatchShape.ChooseBitSliced(graph.Matrix, batchSize);
            return new HardCore(graph, options.Algorithm, shape.Value);
        }

        bool isInt8 = options.EffectivePrecision == DecoderPrecision.Int8;
        shape ??= BatchShape.Choose(graph.Matrix, isInt8 ? sizeof(sbyte) : sizeof(float), batchSize);
        return isInt8
            ? new SoftCore<sbyte>(graph, options, shape.Value)
            : new SoftCore<float>(graph, options, shape.Value);
    }

    /// <summary>
    /// The graph with the circulants that can be found in it, if the decoder gives the same results on those.
    /// </summary>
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
        bool splitsColumn = found
            .LooseWatchedBits()
            .Any(bit => options.IsHard || index.Degree(bit / matrix.LiftingSize) == 1);
        return splitsColumn ? graph : found;
    }
}
