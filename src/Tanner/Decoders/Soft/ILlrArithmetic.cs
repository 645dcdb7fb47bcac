namespace Tanner;

/// <summary>Vectors of LLRs in one precision. A sign is the top bit of a lane, so XOR multiplies signs.</summary>
internal interface ILlrArithmetic<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    /// <summary>The magnitude of an input that leaves no doubt.</summary>
    static abstract TVector Certain { get; }

    /// <summary>The largest magnitude that a check may send.</summary>
    static abstract TVector MessageLimit { get; }

    /// <summary>What <see cref="BoxPlus"/> wants kept in a register.</summary>
    static abstract TVector BoxPlusTable { get; }

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Subtract(TVector a, TVector b);

    /// <summary>How much of a message went into a total. The next iteration must take out no more than that, or saturated totals drain away.</summary>
    static abstract TVector Absorbed(TVector message, TVector before, TVector after);

    static abstract TVector Magnitude(TVector llr);

    static abstract TVector WithSign(TVector magnitude, TVector sign);

    // The rest work on magnitudes.
    static abstract TVector Min(TVector a, TVector b);

    static abstract TVector Max(TVector a, TVector b);

    static abstract TVector SelectIfEqual(TVector a, TVector b, TVector ifEqual, TVector otherwise);

    /// <summary>The reliability of the XOR of two bits: min(a, b) - ln(1 + e^-|a - b|) + ln(1 + e^-(a + b)).</summary>
    static abstract TVector BoxPlus(TVector smaller, TVector larger, TVector table);

    static abstract TVector Factor(double scale);

    static abstract TVector Multiply(TVector magnitude, TVector factor);

    static abstract TVector Amount(double llr);

    /// <summary>Subtracts, but not below zero.</summary>
    static abstract TVector Reduce(TVector magnitude, TVector amount);
}
