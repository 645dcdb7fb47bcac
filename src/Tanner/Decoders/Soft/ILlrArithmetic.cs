namespace Tanner;

/// <summary>Vectors of LLRs in one precision. A sign is the top bit of a lane, so XOR multiplies signs.</summary>
internal interface ILlrArithmetic<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    /// <summary>The magnitude of an input that leaves no doubt.</summary>
    static abstract TVector Certain { get; }

    /// <summary>The largest magnitude that a check may send.</summary>
    static abstract TVector MessageLimit(DecoderOptions options);

    /// <summary>What <see cref="BoxPlus"/> wants kept in a register.</summary>
    static abstract TVector BoxPlusTable(DecoderOptions options);

    /// <summary>A magnitude, from LLR units.</summary>
    static abstract TVector Amount(double llr, DecoderOptions options);

    static abstract TVector Factor(double scale);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Subtract(TVector a, TVector b);

    /// <summary>How much of a message went into a total that may have saturated.</summary>
    static abstract TVector PartThatFitted(TVector message, TVector before, TVector after);

    /// <summary>The message, or 0 where adding it made the total overflow.</summary>
    static abstract TVector WholeIfItFitted(TVector message, TVector before, TVector after);

    static abstract TVector Magnitude(TVector llr);

    /// <summary>
    /// Negates the lanes of <paramref name="llr"/> where <paramref name="sign"/> has its top bit set.
    /// </summary>
    static abstract TVector TimesSign(TVector llr, TVector sign);

    static abstract TVector SelectIfEqual(TVector a, TVector b, TVector ifEqual, TVector otherwise);

    // The rest work on magnitudes.
    static abstract TVector Min(TVector a, TVector b);

    static abstract TVector Max(TVector a, TVector b);

    static abstract TVector Mean(TVector a, TVector b);

    /// <summary>The reliability of the XOR of two bits: min(a, b) - ln(1 + e^-|a - b|) + ln(1 + e^-(a + b)).</summary>
    static abstract TVector BoxPlus(TVector a, TVector b, TVector table);

    static abstract TVector Multiply(TVector magnitude, TVector factor);

    /// <summary>Subtracts, but not below zero.</summary>
    static abstract TVector Reduce(TVector magnitude, TVector amount);
}
