namespace Tanner;

/// <summary>The rule by which a decoder updates its beliefs.</summary>
public enum DecoderAlgorithm
{
    /// <summary>Approximate min*: nearly the error rate of sum-product at nearly the speed of min-sum.</summary>
    MinStar,

    /// <summary>The exact tanh rule: in float by default, or in int8 by tables.</summary>
    SumProduct,

    /// <summary>A check sends the smallest magnitude among its other inputs.</summary>
    MinSum,

    /// <summary>Min-sum times <see cref="DecoderOptions.Scale"/>.</summary>
    NormalizedMinSum,

    /// <summary>Min-sum less <see cref="DecoderOptions.Offset"/>.</summary>
    OffsetMinSum,

    /// <summary>Hard decision: message passing by majority vote, in which ties fall to 0.</summary>
    Majority,

    /// <summary>Hard decision: flips at once every bit that has more than half of its checks unsatisfied.</summary>
    BitFlip,

    /// <summary>Hard decision: flips only the bits with the most unsatisfied checks.</summary>
    GreedyBitFlip,

    /// <summary>Hard decision: a bit departs from its received value only if all its other checks disagree.</summary>
    GallagerA,

    /// <summary>Hard decision: a majority vote in which ties fall to the received value.</summary>
    GallagerB,

    /// <summary>Hard decision: a vote in which a tie is passed on as an erasure.</summary>
    GallagerE,

    /// <summary>The default: a cheaper min*, whose int8 form has no error floor of its own.</summary>
    SoftMin,
}
