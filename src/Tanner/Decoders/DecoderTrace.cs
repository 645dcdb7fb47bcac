namespace Tanner;

/// <summary>One small decode, step by step, on the same kernels that do all decoding.</summary>
public sealed class DecoderTrace
{
    private const int MaxSize = 200;

    private readonly List<TraceStep> steps = [];
    private readonly byte[] word;

    private DecoderTrace(ParityCheckMatrix matrix)
    {
        Matrix = matrix;
        word = new byte[PackedBits.ByteCount(matrix.Columns)];
    }

    /// <summary>The checks, with Z = 1.</summary>
    public ParityCheckMatrix Matrix { get; }

    /// <summary>The word as received, and then a step for each iteration.</summary>
    public IReadOnlyList<TraceStep> Steps => steps;

    /// <summary>Whether it ended on a codeword with no bit undecided.</summary>
    public bool Converged { get; private set; }

    /// <summary>Decodes one word.</summary>
    /// <param name="matrix">The checks: at most 200 rows and columns.</param>
    /// <param name="llrs">One for each column.</param>
    /// <param name="options">The decoder. Here the precision is float unless it says otherwise.</param>
    public static DecoderTrace Run(ParityCheckMatrix matrix, ReadOnlySpan<float> llrs, DecoderOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        options ??= new DecoderOptions();
        options = options with { Precision = options.Precision ?? DecoderPrecision.Float };
        options.Validate();
        CheckSizes(matrix, llrs.Length);
        Llrs.RefuseNaN(llrs);
        DecoderTrace trace = new(matrix.Expanded());
        trace.Decode(llrs, options);
        return trace;
    }

    private static void CheckSizes(ParityCheckMatrix matrix, int values)
    {
        if (Math.Max(matrix.Rows, matrix.Columns) > MaxSize)
        {
            const string Remedy = "Use decode or simulate for a larger one.";
            Require.Fail(
                $"The matrix is {matrix.Rows} x {matrix.Columns}, but a trace takes at most {MaxSize} rows and columns. {Remedy}"
            );
        }

        if (values != matrix.Columns)
        {
            const string Remedy = "Give one for each, with an LLR of 0 for a punctured bit.";
            Require.Fail($"{values} values are given, but the matrix has {matrix.Columns} columns. {Remedy}");
        }
    }

    private void Decode(ReadOnlySpan<float> llrs, DecoderOptions options)
    {
        BitRun[] all = [new(0, Matrix.Columns)];
        DecodingGraph graph = new(Matrix, all, all, []);
        int[] order = RowSorting.Order(graph, options.EffectiveRowOrder);
        graph = graph with { Matrix = Matrix.WithRowsIn(order) };
        DecoderCore core = DecoderCores.CreateAsGiven(graph, options, 1, null);
        core.Load(0, llrs);
        Llrs.PackSigns(llrs, word);
        Record(new IterationTrace([], []));
        bool[] passed = new bool[core.Lanes];
        for (int iteration = 1; iteration <= options.MaxIterations && !(Converged && options.StopEarly); iteration++)
        {
            IterationTrace work = core.TraceIteration();

            // The messages come in the order of the visits, and are shown in that of the matrix.
            int[] edges = [.. order.SelectMany(EdgesOf)];
            Array.Sort(edges, work.CheckMessages);
            core.ReadMessage(0, word);
            Record(work);
            passed[0] = true;
            core.KeepCodewords(passed);
            core.KeepDecided(passed);
            Converged = passed[0];
            if (TotalsRebuilder.IsDue(options, iteration))
            {
                core.RebuildUnlessSolved(0);
            }
        }
    }

    private IEnumerable<int> EdgesOf(int row) => Enumerable.Range(Matrix.RowStarts[row], Matrix.BlockRow(row).Length);

    private void Record(IterationTrace work)
    {
        bool[] decisions = [.. Enumerable.Range(0, Matrix.Columns).Select(bit => PackedBits.Get(word, bit))];
        bool[] syndrome = [.. Enumerable.Range(0, Matrix.Rows).Select(row => Matrix.Syndrome(word, row))];
        steps.Add(new TraceStep(steps.Count, work, decisions, syndrome));
    }
}
