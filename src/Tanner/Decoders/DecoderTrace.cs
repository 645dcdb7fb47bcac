namespace Tanner;

/// <summary>What an iteration worked out for lane 0 of a matrix with Z = 1.</summary>
/// <param name="CheckMessages">For each one of H, row by row. A hard decoder's are +1 for the bit 0, -1 for 1, and 0 for an erasure.</param>
/// <param name="Totals">For each bit: its belief, its sum of votes, or under bit flipping its number of unsatisfied checks.</param>
internal sealed record IterationTrace(double[] CheckMessages, double[] Totals);

/// <summary>A word, and which checks it fails. <c>Work</c> is null for the word as received.</summary>
internal sealed record TraceStep(int Iteration, IterationTrace? Work, bool[] Decisions, bool[] Syndrome);

/// <summary>One small decode, step by step, on the same cores that do all decoding.</summary>
internal sealed record DecoderTrace(ParityCheckMatrix Matrix, IReadOnlyList<TraceStep> Steps, bool Converged)
{
    public const int MaxSize = 200;

    /// <param name="matrix">The checks.</param>
    /// <param name="llrs">One for each column.</param>
    /// <param name="options">The decoder.</param>
    public static DecoderTrace Run(ParityCheckMatrix matrix, float[] llrs, DecoderOptions options)
    {
        if (Math.Max(matrix.Rows, matrix.Columns) > MaxSize)
        {
            Require.Fail($"The matrix is {matrix.Rows} x {matrix.Columns}, but a trace takes at most {MaxSize} rows and columns. Use decode or simulate for a larger one.");
        }

        if (llrs.Length != matrix.Columns)
        {
            Require.Fail($"{llrs.Length} values are given, but the matrix has {matrix.Columns} columns. Give one for each, with an LLR of 0 for a punctured bit.");
        }

        matrix = matrix.Expanded();
        BitRun[] all = [new(0, matrix.Columns)];
        DecodingGraph graph = new(matrix, all, all, default);
        options.Validate();
        int[] order = RowSorting.Order(graph, options.EffectiveRowOrder);
        DecoderCore core = DecoderCore.CreateAsGiven(graph with { Matrix = matrix.WithRowsIn(order) }, options, 1, null);
        int[] edges = [.. order.SelectMany(row => Enumerable.Range(matrix.RowStarts[row], matrix.BlockRow(row).Length))];
        core.Load(0, llrs);
        byte[] word = new byte[PackedBits.ByteCount(matrix.Columns)];
        Llrs.PackSigns<float>(llrs, word);
        List<TraceStep> steps = [Step(0, null)];
        bool[] passed = new bool[core.Lanes];
        while (steps.Count <= options.MaxIterations && !(passed[0] && options.StopEarly))
        {
            IterationTrace work = core.TraceIteration();

            // The messages come in the order of the visits, and are shown in that of the matrix.
            Array.Sort([.. edges], work.CheckMessages);
            core.ReadMessage(0, word);
            steps.Add(Step(steps.Count, work));
            passed[0] = true;
            core.KeepCodewords(passed);
            core.KeepDecided(passed);
            if (TotalsRebuilder.IsDue(options, steps.Count - 1))
            {
                core.RebuildUnlessSolved(0);
            }
        }

        return new DecoderTrace(matrix, steps, passed[0]);

        TraceStep Step(int iteration, IterationTrace? work) => new(
            iteration, work, [.. Enumerable.Range(0, matrix.Columns).Select(bit => PackedBits.Get(word, bit))], [.. Enumerable.Range(0, matrix.Rows).Select(row => matrix.Syndrome(word, row))]);
    }
}
