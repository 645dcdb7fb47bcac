namespace Tanner;

/// <summary>
/// The code of any parity-check matrix, with a systematic encoder. Its k is the number of columns less the rank.
/// </summary>
public sealed class MatrixCode : LdpcCode
{
    private readonly SparseEncoder encoder;
    private readonly int[] allPositions;
    private readonly int[] sentPositions;

    private MatrixCode(string name, ParityCheckMatrix matrix, SparseEncoder encoder, int[] sent)
        : base(
            name,
            matrix,
            new DecodingGraph(matrix, BitRun.Join(sent), BitRun.Join(encoder.MessagePositions), default)
        )
    {
        this.encoder = encoder;
        sentPositions = sent;
        allPositions = sent.Length == matrix.Columns ? sent : [.. Enumerable.Range(0, matrix.Columns)];
    }

    /// <summary>The rank of the matrix over GF(2).</summary>
    public int Rank => Matrix.Columns - MessageLength;

    /// <summary>
    /// The columns that carry the message, counted from 0, in rising order. They are the first k whenever the other
    /// columns are independent, except in very large codes with no triangular part.
    /// </summary>
    public IReadOnlyList<int> MessagePositions => encoder.MessagePositions.AsReadOnly();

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
        bool[] isPunctured = new bool[matrix.Columns];
        foreach (int column in puncturedColumns ?? [])
        {
            Require.InRange(column, 0, matrix.Columns - 1, "A punctured column");
            isPunctured[column] = true;
        }

        int[] sent = [.. Enumerable.Range(0, matrix.Columns).Where(column => !isPunctured[column])];
        SparseEncoder encoder = new(matrix);
        int k = encoder.MessagePositions.Length;
        if (k == 0)
        {
            string size = FormattableString.Invariant($"{matrix.Rows} x {matrix.Columns}");
            const string Remedy = "If it is transposed, give it a row for each check, or add --transpose.";
            Require.Fail($"The {size} matrix has rank {matrix.Columns}, which leaves no message bits. {Remedy}");
        }

        if (sent.Length < k)
        {
            int most = matrix.Columns - k;
            Require.Fail(
                $"Only {sent.Length} columns are sent, fewer than the {k} message bits. Puncture at most {most}."
            );
        }

        return new MatrixCode(name, matrix, encoder, sent);
    }

    /// <summary>Reads a <see cref="MatrixFile"/> and sets up its code, with the file's puncturing and name.</summary>
    /// <inheritdoc cref="MatrixFile.Read"/>
    public static MatrixCode Load(string path, int? liftingSize = null)
    {
        MatrixFile file = MatrixFile.Read(path, liftingSize);
        return Create(file.Matrix, file.PuncturedColumns, MatrixFile.NameOf(path));
    }

    internal override void EncodeBatch(ReadOnlySpan<byte> messages, Span<byte> transmitted, int stride) =>
        encoder.Encode(messages, sentPositions, transmitted, stride);

    private protected override void WriteCodeword(ReadOnlySpan<byte> message, int columns, Span<byte> codeword) =>
        encoder.Encode(message, allPositions, codeword, codeword.Length);
}
