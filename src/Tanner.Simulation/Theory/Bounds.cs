namespace Tanner.Simulation;

/// <summary>
/// What the best possible code could do: the Shannon limit, and the normal approximation for a finite length.
/// </summary>
public static class Bounds
{
    internal const double LeastBler = 1e-30;

    private const double SearchFromDb = -80;
    private const double SearchToDb = 60;
    private const double ToleranceDb = 1e-6;

    /// <summary>The Eb/N0 in dB at which the capacity equals the rate.</summary>
    /// <param name="model">The channel.</param>
    /// <param name="rate">k/n, between 0 and 1.</param>
    public static double ShannonLimitEbN0Db(BoundModel model, double rate)
    {
        Require.Defined(model);
        if (rate is not (> 0 and < 1))
        {
            Require.Fail($"The rate is {rate}, but must be between 0 and 1.");
        }

        return UncheckedShannonLimitDb(model, rate);
    }

    /// <summary>
    /// The normal approximation to the least block error rate of a code with k message bits in n, at an Eb/N0 in dB.
    /// </summary>
    public static double NormalApproximationBler(
        BoundModel model,
        int messageLength,
        int transmittedLength,
        double ebN0Db
    )
    {
        Check(model, messageLength, transmittedLength);
        return UncheckedBler(model, messageLength, transmittedLength, Decibels.CheckedEbN0(ebN0Db));
    }

    /// <summary>The Eb/N0 in dB at which <see cref="NormalApproximationBler"/> falls to a block error rate.</summary>
    public static double NormalApproximationEbN0Db(
        BoundModel model,
        int messageLength,
        int transmittedLength,
        double bler
    )
    {
        Check(model, messageLength, transmittedLength);
        CheckedBler(bler);
        return Crossing(ebN0Db => UncheckedBler(model, messageLength, transmittedLength, ebN0Db) < bler);
    }

    /// <summary>
    /// The Eb/N0 in dB at which, by the random-coding union bound, some code reaches a block error rate with BPSK. Null
    /// if the bound never falls so low, as happens below about 2^(k - n).
    /// </summary>
    public static double? RandomCodingUnionEbN0Db(int messageLength, int transmittedLength, double bler)
    {
        Check(BoundModel.Bpsk, messageLength, transmittedLength);
        return ExactBounds.Crossing(ExactBounds.RandomCodingUnion, messageLength, transmittedLength, CheckedBler(bler));
    }

    /// <summary>
    /// The Eb/N0 in dB below which, by the meta-converse, no code reaches a block error rate with BPSK. Null if
    /// guessing would reach it.
    /// </summary>
    public static double? MetaConverseEbN0Db(int messageLength, int transmittedLength, double bler)
    {
        Check(BoundModel.Bpsk, messageLength, transmittedLength);
        return ExactBounds.Crossing(ExactBounds.MetaConverse, messageLength, transmittedLength, CheckedBler(bler));
    }

    /// <summary>Whether the logarithmic term leaves the approximation any meaning.</summary>
    internal static bool ApproximationApplies(double k, double n) => k > (Math.Log2(n) / 2) + 0.25;

    internal static double UncheckedShannonLimitDb(BoundModel model, double rate) =>
        Crossing(ebN0Db => ChannelStatistics.Of(model, 2 * rate * Decibels.ToRatio(ebN0Db)).Capacity > rate);

    internal static double UncheckedBler(BoundModel model, double k, double n, double ebN0Db) =>
        ChannelStatistics.Of(model, 2 * k / n * Decibels.ToRatio(ebN0Db)).Bler(k, n);

    internal static double Crossing(Func<double, bool> isEnough) =>
        Bisection.Boundary(SearchFromDb, SearchToDb, ToleranceDb, isEnough);

    private static double CheckedBler(double bler)
    {
        if (bler is not (>= LeastBler and < 1))
        {
            Require.Fail($"The BLER is {bler}, but must be at least 1e-30 and below 1, such as 1e-2.");
        }

        return bler;
    }

    private static void Check(BoundModel model, int k, int n)
    {
        Require.Defined(model);
        Require.InRange(n, 2, int.MaxValue, "The transmitted length n");
        Require.InRange(k, 1, n - 1, "The message length k");
        if (!ApproximationApplies(k, n))
        {
            double least = Math.Floor((Math.Log2(n) / 2) + 1.25);
            Require.Fail($"The normal approximation means nothing for k = {k} at n = {n}. Use k = {least} or more.");
        }
    }
}
