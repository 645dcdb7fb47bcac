namespace Tanner.Simulation;

/// <summary>The bounds that hold for a curve, on the curve's own axis: Eb/N0 in its convention, or p.</summary>
internal sealed record CurveLimit
{
    private readonly ChannelKind channel;
    private readonly double k;
    private readonly double uses;
    private readonly double shiftDb;

    private CurveLimit(CurveSettings curve, BoundModel model, double uses)
    {
        channel = curve.TakesProbability ? curve.Channel : ChannelKind.Awgn;
        Model = model;
        k = curve.MessageLength;
        this.uses = uses;
        shiftDb = curve.AxisShiftDb;
    }

    public BoundModel Model { get; }

    /// <summary>The channel, in words.</summary>
    public string Label =>
        Model switch
        {
            _ when channel.TakesProbability() => Names.Of(channel).ToUpperInvariant(),
            BoundModel.Bpsk => "BPSK",
            BoundModel.Hard => "hard decisions",
            BoundModel.Gaussian => "Gaussian input",
            _ => "course formula",
        };

    public double Shannon =>
        channel.TakesProbability()
            ? ProbabilityAt(p => StatisticsAt(p).Capacity > k / uses)
            : Bounds.UncheckedShannonLimitDb(Model, k / uses) + shiftDb;

    public bool HasApproximation => Bounds.ApproximationApplies(k, uses);

    /// <summary>Where the normal approximation reaches <see cref="Curve.ReferenceBler"/>, if it applies.</summary>
    public double? Approximation => HasApproximation ? PointAt(Curve.ReferenceBler) : null;

    /// <summary>
    /// Null where none of the models holds: with fading, and with HARQ, whose length varies. QAM gets the bounds
    /// for any input, over its two real dimensions in each symbol.
    /// </summary>
    public static CurveLimit? For(CurveSettings curve)
    {
        if (curve.Rate >= 1 || curve.Channel == ChannelKind.Rayleigh || curve.Harq.Length > 0)
        {
            return null;
        }

        if (curve.Modulation > Modulation.Qpsk)
        {
            double dimensions = 2.0 * curve.TransmittedLength / curve.Modulation.BitsPerSymbol();
            return new CurveLimit(curve, BoundModel.Gaussian, dimensions);
        }

        BoundModel model = curve.HasHardInput ? BoundModel.Hard : BoundModel.Bpsk;
        return new CurveLimit(curve, model, curve.TransmittedLength);
    }

    /// <summary>The exercise's own formula, for curves in its convention.</summary>
    public static CurveLimit? CourseFormulaFor(CurveSettings curve)
    {
        bool isBinary = For(curve)?.Model is BoundModel.Bpsk or BoundModel.Hard;
        bool applies = curve.IsCourse && !curve.TakesProbability && isBinary;
        return applies ? new CurveLimit(curve, BoundModel.Course, curve.TransmittedLength) : null;
    }

    /// <summary>
    /// Whether a curve that reaches the reference error rate at a point does better than the approximation.
    /// </summary>
    public bool IsBeatenAt(double point) => channel.TakesProbability() ? point > Approximation : point < Approximation;

    /// <summary>Whether the meta-converse and the random-coding union bound are known for it.</summary>
    public bool HasBand => Model == BoundModel.Bpsk && !channel.TakesProbability() && HasApproximation;

    /// <summary>
    /// The points between which the best code reaches a block error rate; null if either is out of reach.
    /// </summary>
    public (double Converse, double Achieved)? BandAt(double bler)
    {
        double? converse = ExactBounds.Crossing(ExactBounds.MetaConverse, k, uses, bler) + shiftDb;
        double? achieved = ExactBounds.Crossing(ExactBounds.RandomCodingUnion, k, uses, bler) + shiftDb;
        return converse is double left && achieved is double right ? (left, right) : null;
    }

    /// <summary>The normal approximation at a point.</summary>
    public double Bler(double point) =>
        channel.TakesProbability()
            ? StatisticsAt(point).Bler(k, uses, logTerm: channel == ChannelKind.Bsc)
            : Bounds.UncheckedBler(Model, k, uses, point - shiftDb);

    /// <summary>The point at which the normal approximation has a block error rate.</summary>
    public double PointAt(double bler) =>
        channel.TakesProbability() ? ProbabilityAt(p => Bler(p) < bler) : Bounds.Crossing(point => Bler(point) < bler);

    private ChannelStatistics StatisticsAt(double p) =>
        channel == ChannelKind.Bsc ? ChannelStatistics.Bsc(p) : ChannelStatistics.Bec(p);

    private double ProbabilityAt(Func<double, bool> isEnough) =>
        Bisection.Boundary(channel.MaxProbability(), 0, 1e-9, isEnough);
}
