namespace Tanner;

/// <summary>The rule by which a decoder updates its beliefs.</summary>
public enum DecoderAlgorithm
{
    /// <summary>Approximate min*: nearly the error rate of sum-product at nearly the speed of min-sum.</summary>
    MinStar,

    /// <summary>The exact tanh rule, in float only.</summary>
    SumProduct,

    /// <summary>A check sends the smallest magnitude among its other inputs.</summary>
    MinSum,

    /// <summary>Min-sum times <see cref="DecoderOptions.Scale"/>.</summary>
    NormalizedMinSum,

    /// <summary>Min-sum less <see cref="DecoderOptions.Offset"/>.</summary>
    OffsetMinSum,
}
