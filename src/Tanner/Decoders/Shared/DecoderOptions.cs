namespace Tanner;

/// <summary>
/// The algorithm of a decoder and its settings. Settings that the algorithm does not use are ignored.
/// </summary>
public sealed record DecoderOptions
{
    internal const int DefaultIterations = 20;
    internal const int IterationLimit = 2000;
    internal const int MaxOsdOrder = 4;
    internal const double MaxOffset = 4;

    /// <summary>By default <see cref="DecoderAlgorithm.SoftMin"/>.</summary>
    public DecoderAlgorithm Algorithm { get; init; } = DecoderAlgorithm.SoftMin;

    /// <summary>By default <see cref="DecoderSchedule.Layered"/>.</summary>
    public DecoderSchedule Schedule { get; init; }

    /// <summary>By default int8, but float for sum-product.</summary>
    public DecoderPrecision? Precision { get; init; }

    /// <summary>
    /// For the layered schedule. By default sorted for soft-min and int8 sum-product, and else natural.
    /// </summary>
    public RowOrder? RowOrder { get; init; }

    /// <summary>From 1 to 2000; by default 20.</summary>
    public int MaxIterations { get; init; } = DefaultIterations;

    /// <summary>Whether to stop as soon as a block converges, which is the default.</summary>
    public bool StopEarly { get; init; } = true;

    /// <summary>The factor of normalized min-sum, above 0 and at most 1; by default 0.8.</summary>
    public double Scale { get; init; } = 0.8;

    /// <summary>
    /// The offset of offset min-sum in LLR units, from 0 to 4; by default 0.5. Int8 rounds it to its step.
    /// </summary>
    public double Offset { get; init; } = 0.5;

    /// <summary>
    /// From 0 to 4: a block on which a soft decoder does not converge goes on to ordered-statistics decoding of this
    /// order. By default none does. It is for short blocks, and a size that would take too long is refused.
    /// </summary>
    public int? OsdOrder { get; init; }

    internal bool IsHard => Algorithm is >= DecoderAlgorithm.Majority and <= DecoderAlgorithm.GallagerE;

    internal bool IsLayered => !IsHard && Schedule == DecoderSchedule.Layered;

    internal DecoderPrecision EffectivePrecision =>
        Precision ?? (Algorithm == DecoderAlgorithm.SumProduct ? DecoderPrecision.Float : DecoderPrecision.Int8);

    internal RowOrder EffectiveRowOrder => IsLayered ? RowOrder ?? UsualRowOrder : Tanner.RowOrder.Natural;

    /// <summary>Whether it works in <see cref="Int8Format.Fine"/>, and forgets the messages that overflow.</summary>
    internal bool UsesFineFormat =>
        EffectivePrecision == DecoderPrecision.Int8
        && Algorithm is DecoderAlgorithm.SoftMin or DecoderAlgorithm.SumProduct;

    /// <summary>Decoders that were released before rows could be sorted keep their counts.</summary>
    internal RowOrder UsualRowOrder =>
        UsesFineFormat || Algorithm == DecoderAlgorithm.SoftMin ? Tanner.RowOrder.Sorted : Tanner.RowOrder.Natural;

    /// <summary>
    /// The same decoder with every ignored setting at its default, so that equal decoders compare equal.
    /// </summary>
    internal DecoderOptions Canonical()
    {
        DecoderOptions defaults = new();
        return this with
        {
            Schedule = IsHard ? defaults.Schedule : Schedule,
            Precision = IsHard ? defaults.Precision : EffectivePrecision,
            RowOrder = EffectiveRowOrder == UsualRowOrder || !IsLayered ? null : RowOrder,
            OsdOrder = IsHard ? null : OsdOrder,
            Scale = Algorithm == DecoderAlgorithm.NormalizedMinSum ? Scale : defaults.Scale,
            Offset = Algorithm == DecoderAlgorithm.OffsetMinSum ? Offset : defaults.Offset,
        };
    }

    internal void Validate()
    {
        Require.Defined(Algorithm);
        Require.Defined(Schedule);
        Require.Defined(EffectivePrecision);
        Require.Defined(RowOrder ?? UsualRowOrder);
        Require.InRange(MaxIterations, 1, IterationLimit, "The number of iterations");
        Require.InRange(OsdOrder ?? 0, 0, MaxOsdOrder, "The order of ordered-statistics decoding");
        if (Scale is not (> 0 and <= 1))
        {
            Require.Fail($"The scale is {Scale}, but must be above 0 and at most 1. 0.8 is usual.");
        }

        if (Offset is not (>= 0 and <= MaxOffset))
        {
            Require.Fail($"The offset is {Offset}, but must be from 0 to {MaxOffset} in LLR units. 0.5 is usual.");
        }
    }
}
