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

    /// <summary>The settings of the curve.</summary>
    public CurveSettings Curve { get; }

    /// <summary>Eb/N0 in dB, or for the BSC and BEC the probability p.</summary>
    public double Point { get; }

    /// <summary>The raw counts.</summary>
    public ErrorCounts Counts { get; }

    /// <summary>The wall-clock time spent, added up over resumed runs and shards.</summary>
    public double Seconds { get; }

    /// <summary>The block error rate. With no errors it is 0: see <see cref="IsUpperBound"/>.</summary>
    public double Bler => (double)Counts.FrameErrors / Counts.Frames;

    /// <summary>The error rate of the message bits.</summary>
    public double Ber => (double)Counts.BitErrors / Counts.Frames / Curve.MessageLength;

    /// <summary>The lower 95 % Clopper-Pearson limit of the block error rate.</summary>
    public double BlerLow => ClopperPearson.Lower(Counts.FrameErrors, Counts.Frames);

    /// <summary>The upper 95 % Clopper-Pearson limit of the block error rate.</summary>
    public double BlerHigh => ClopperPearson.Upper(Counts.FrameErrors, Counts.Frames);

    /// <summary>The mean number of iterations that a code block took, over all its transmissions.</summary>
    public double MeanIterations => (double)Counts.TotalIterations / Counts.Frames / Curve.CodeBlockCount;

    /// <summary>The message bits delivered right for each symbol sent.</summary>
    public double Throughput =>
        (double)(Counts.Frames - Counts.FrameErrors)
        / Counts.Transmissions
        * Curve.Rate
        * Curve.Modulation.BitsPerSymbol();

    /// <summary>Which frames were counted.</summary>
    internal FrameSet FrameSet { get; }

    /// <summary>Whether there were no errors, so that only <see cref="BlerHigh"/> is known.</summary>
    public bool IsUpperBound => Counts.FrameErrors == 0;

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
