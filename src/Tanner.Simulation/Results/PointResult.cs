namespace Tanner.Simulation;

/// <summary>One point of a curve: a row of a results file.</summary>
public sealed class PointResult
{
    internal PointResult(CurveSettings curve, double point, ErrorCounts counts, double seconds, FrameSet frames)
    {
        FrameSet = frames;
        Curve = curve;
        Point = point;
        Counts = counts;
        Seconds = seconds;
    }

    internal PointResult(CurveSettings curve, double point, Estimate estimate, double seconds)
        : this(curve, point, new ErrorCounts(curve), seconds, FrameSet.Of(Shard.Whole, 1)) => Estimate = estimate;

    /// <summary>The settings of the curve.</summary>
    public CurveSettings Curve { get; }

    /// <summary>Eb/N0 in dB, or for the BSC and BEC the probability p.</summary>
    public double Point { get; }

    /// <summary>The raw counts. An estimate by splitting has none, so all are 0.</summary>
    public ErrorCounts Counts { get; }

    /// <summary>The wall-clock time spent, added up over resumed runs and shards.</summary>
    public double Seconds { get; }

    /// <summary>The block error rate. With no errors it is 0: see <see cref="IsUpperBound"/>.</summary>
    public double Bler => Estimate?.Bler ?? (double)Counts.FrameErrors / Counts.Frames;

    /// <summary>The error rate of the message bits.</summary>
    public double Ber => Estimate?.Ber ?? (double)Counts.BitErrors / Counts.Frames / Curve.MessageLength;

    /// <summary>The lower 95 % limit of the block error rate; for counts, that of Clopper and Pearson.</summary>
    public double BlerLow => Estimate?.Low ?? ClopperPearson.Lower(Counts.FrameErrors, Counts.Frames);

    /// <summary>The upper 95 % limit of the block error rate; for counts, that of Clopper and Pearson.</summary>
    public double BlerHigh => Estimate?.High ?? ClopperPearson.Upper(Counts.FrameErrors, Counts.Frames);

    /// <summary>
    /// The mean number of iterations that a code block took, over all its transmissions; NaN for an estimate.
    /// </summary>
    public double MeanIterations => (double)Counts.TotalIterations / Counts.Frames / Curve.CodeBlockCount;

    /// <summary>The message bits delivered right for each symbol sent.</summary>
    public double Throughput => Delivered * Curve.Rate * Curve.Modulation.BitsPerSymbol();

    /// <summary>The independent populations behind an estimate by splitting; 0 for plain counts.</summary>
    public int Populations => Estimate?.Populations.Count ?? 0;

    /// <summary>Reasons not to trust an estimate, in the words of the column <c>doubts</c>.</summary>
    public IReadOnlyList<string> Doubts => [.. Estimate?.EachDoubt.Select(Names.Of) ?? []];

    internal Estimate? Estimate { get; }

    /// <summary>Frames or populations: it grows whenever the point does.</summary>
    internal long Size => Counts.Frames + Populations;

    private double Delivered =>
        Estimate is null ? (double)(Counts.Frames - Counts.FrameErrors) / Counts.Transmissions : 1 - Bler;

    /// <summary>Which frames were counted.</summary>
    internal FrameSet FrameSet { get; }

    /// <summary>Whether there were no errors, so that only <see cref="BlerHigh"/> is known.</summary>
    public bool IsUpperBound => Bler == 0;

    internal double ChannelBer => (double)Counts.ChannelBitErrors / Counts.Frames / Curve.TransmittedLength;

    /// <summary>Null for the BSC and BEC.</summary>
    public double? EbN0Db => Curve.TakesProbability ? null : Point;

    /// <summary>Null for the BSC and BEC.</summary>
    public double? EsN0Db => EbN0Db is double ebn0 ? Math.Round(ebn0 + Curve.SymbolGainDb, 5) + 0.0 : null;

    /// <summary>p; null for the other channels.</summary>
    public double? Probability => Curve.TakesProbability ? Point : null;

    /// <summary>The columns of a results file, in order. Those that do not apply are null.</summary>
    public IReadOnlyDictionary<string, object?> ToRow() => ResultColumns.RowOf(this);

    /// <summary>
    /// The same frames, as if HARQ had ended after so many transmissions. Only the block error rate holds.
    /// </summary>
    internal PointResult After(int transmissions)
    {
        ErrorCounts counts = Counts.Copy();
        counts.FrameErrors = Counts.FailedAfter[transmissions - 1];
        return new PointResult(Curve, Point, counts, Seconds, FrameSet);
    }

    internal (CurveSettings Curve, double Point) Identity => (Curve.Identity, Point);
}
