namespace Tanner;

/// <summary>
/// The code of any parity-check matrix, with a systematic encoder. Its k is the number of columns less the rank.
/// </summary>
public sealed class MatrixCode : LdpcCode
{
    private readonly CodePlan plan;
    private readonly Lazy<ShortenedEncoder> encoder;
    private readonly Lazy<int[]> sentPlaces;

    private MatrixCode(CodePlan plan, DecodingGraph graph, Lazy<ShortenedEncoder> encoder)
        : base(plan.Name, plan.Matrix, graph)
    {
        this.plan = plan;
        this.encoder = encoder;
        sentPlaces = new(() => encoder.Value.PlacesOf(BitRun.Positions(graph.Sent)));
        MessagePositions = BitRun.Positions(graph.Message).AsReadOnly();
    }

    /// <summary>The rank over GF(2) of the matrix, less any shortened columns.</summary>
    public int Rank => Matrix.Columns - MessageLength - BitRun.TotalLength(Graph.Fillers) - plan.EncodingChecks.Length;

    /// <summary>
    /// The columns that carry the message, counted from 0, in rising order. They are the first k whenever the other
    /// columns are independent, except in very large codes with no triangular part.
    /// </summary>
    public IReadOnlyList<int> MessagePositions { get; }

    internal override int EncodingBatch => SparseEncoder.BatchSize;

    /// <summary>Sets up the code of a matrix.</summary>
    /// <param name="matrix">H. Its rows need not be independent.</param>
    /// <param name="puncturedColumns">Columns that are never sent, counted from 0.</param>
    /// <param name="name">For results and figures.</param>
    public static MatrixCode Create(
        ParityCheckMatrix matrix,
        IEnumerable<int>? puncturedColumns = null,
        string name = "custom"
    )
    {
        ArgumentNullException.ThrowIfNull(matrix);
        ArgumentNullException.ThrowIfNull(name);
        return Create(new CodePlan(matrix, name) { Punctured = [.. puncturedColumns ?? []] });
    }

    /// <summary>Reads a <see cref="MatrixFile"/> and sets up its code, with the file's puncturing and name.</summary>
    /// <inheritdoc cref="MatrixFile.Read"/>
    public static MatrixCode Load(string path, int? liftingSize = null)
    {
        MatrixFile file = MatrixFile.Read(path, liftingSize);
        return Create(file.Matrix, file.PuncturedColumns, MatrixFile.NameOf(path));
    }

    /// <summary>
    /// The same code with some columns, counted from 0, fixed at 0 and not sent. Its k and its n both shrink.
    /// </summary>
    public MatrixCode Shorten(IEnumerable<int> columns) =>
        Create(plan with { Shortened = [.. plan.Shortened.Union(columns)] });

    /// <summary>Where the message's columns are known, the encoder is set up only when it is first needed.</summary>
    internal static MatrixCode Create(CodePlan plan)
    {
        bool[] isPunctured = plan.Marks(plan.Punctured, "punctured");
        bool[] isShortened = plan.Marks(plan.Shortened, "shortened");
        int[] kept = [.. Enumerable.Range(0, plan.Matrix.Columns).Where(column => !isShortened[column])];
        Require.InRange(
            plan.Matrix.Columns - kept.Length,
            0,
            plan.Matrix.Columns - 1,
            "The number of shortened columns"
        );
        bool knowsMessage =
            plan.LeadingMessage is not null && Array.TrueForAll(plan.Shortened, column => column < plan.LeadingMessage);
        Lazy<ShortenedEncoder> encoder = new(() => new ShortenedEncoder(plan, isShortened, knowsMessage));
        int[] message = knowsMessage
            ? Array.FindAll(kept, column => column < plan.LeadingMessage)
            : encoder.Value.MessagePositions;
        int[] sent = Array.FindAll(kept, column => !isPunctured[column]);
        CheckSizes(plan, message.Length, sent.Length);
        BitRun[] fillers = BitRun.Join(plan.Shortened.Order().Distinct());
        BitRun[] runs = BitRun.Join(sent.Concat(plan.Shortened.Take(plan.TrailingZeros)));
        return new MatrixCode(plan, new DecodingGraph(plan.Matrix, runs, BitRun.Join(message), fillers), encoder);
    }

    internal override void EncodeBatch(ReadOnlySpan<byte> messages, Span<byte> transmitted, int stride) =>
        encoder.Value.Encode(messages, sentPlaces.Value, transmitted, stride);

    internal override bool MeetsEncodingChecks(int[] ones) =>
        Array.TrueForAll(plan.EncodingChecks, check => check.Intersect(ones).Count() % 2 == 0);

    /// <summary>A folded matrix is decoded in another order of rows than the same ones from an alist.</summary>
    private protected override void IdentifyDetails(Fingerprint fingerprint)
    {
        foreach (BitRun run in Graph.Fillers)
        {
            fingerprint.Add(run.Start, run.Length);
        }

        if (Matrix.Folding is Folding folding)
        {
            fingerprint.Add(folding.Matrix.LiftingSize);
        }
    }

    private protected override void WriteCodeword(ReadOnlySpan<byte> message, int columns, Span<byte> codeword) =>
        encoder.Value.Encode(message, encoder.Value.AllPlaces, codeword, codeword.Length);

    private static void CheckSizes(CodePlan plan, int k, int sent)
    {
        ParityCheckMatrix matrix = plan.Matrix;
        if (k == 0 && plan.Shortened.Length > 0)
        {
            Require.Fail($"Shortening {plan.Shortened.Length} columns leaves no message bits. Shorten fewer.");
        }

        if (k == 0)
        {
            string size = FormattableString.Invariant($"{matrix.Rows} x {matrix.Columns}");
            const string Remedy = "If it is transposed, give it a row for each check, or add --transpose.";
            Require.Fail($"The {size} matrix has rank {matrix.Columns}, which leaves no message bits. {Remedy}");
        }

        if (sent < k)
        {
            int most = matrix.Columns - plan.Shortened.Length - k;
            Require.Fail($"Only {sent} columns are sent, fewer than the {k} message bits. Puncture at most {most}.");
        }
    }
}
