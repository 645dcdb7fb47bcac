namespace Tanner;

/// <summary>Encodes by a <see cref="CodePlan"/>, on its matrix less the shortened columns.</summary>
internal sealed class ShortenedEncoder
{
    private readonly SparseEncoder encoder;
    private readonly int[] places;

    public ShortenedEncoder(CodePlan plan, bool[] isShortened, bool mustKeepOrder)
    {
        ParityCheckMatrix matrix = plan.Matrix;
        int[] kept = [.. Enumerable.Range(0, matrix.Columns).Where(column => !isShortened[column])];
        places = new int[matrix.Columns];
        Array.Fill(places, kept.Length);
        for (int place = 0; place < kept.Length; place++)
        {
            places[kept[place]] = place;
        }

        if (kept.Length < matrix.Columns || plan.EncodingChecks.Length > 0)
        {
            IEnumerable<int[]> checks = Enumerable
                .Range(0, matrix.Rows)
                .Select(matrix.OnesOf)
                .Concat(plan.EncodingChecks);
            matrix = ParityCheckMatrix.FromRows(
                kept.Length,
                checks.Select(check => PlacesOf(check).Where(place => place < kept.Length))
            );
        }

        encoder = new SparseEncoder(matrix, mustKeepOrder);
        MessagePositions = Array.ConvertAll(encoder.MessagePositions, place => kept[place]);
    }

    public int[] MessagePositions { get; }

    /// <summary>For <see cref="Encode"/>, those of the whole codeword.</summary>
    public ReadOnlySpan<int> AllPlaces => places;

    public int[] PlacesOf(int[] columns) => Array.ConvertAll(columns, column => places[column]);

    /// <inheritdoc cref="SparseEncoder.Encode"/>
    public void Encode(ReadOnlySpan<byte> messages, ReadOnlySpan<int> positions, Span<byte> output, int stride) =>
        encoder.Encode(messages, positions, output, stride);
}
