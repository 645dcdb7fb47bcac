namespace Tanner.Simulation;

/// <summary>
/// How density evolution sees a decoder. A message is one number, its uncertainty, which is 0 when decoding has
/// succeeded.
/// </summary>
internal interface IEvolutionRule
{
    /// <summary>The uncertainty before any check has spoken.</summary>
    double Silence { get; }

    /// <summary>A form of a check's message that adds up at a bit.</summary>
    (double, double) AtBit(double uncertainty);

    double FromBit(NodeClass bit, (double, double) sum, int inputs);

    /// <summary>A form of a bit's message that adds up at a check.</summary>
    double AtCheck(double uncertainty);

    double FromCheck(double sum);
}

/// <summary>Exact: the uncertainty is the chance of an erasure.</summary>
internal sealed class ErasureEvolution(double p) : IEvolutionRule
{
    public double Silence => 1;

    public static double SafeLog(double value) => Math.Log(Math.Max(value, 1e-100));

    public (double, double) AtBit(double uncertainty) => (SafeLog(uncertainty), 0);

    public double FromBit(NodeClass bit, (double, double) sum, int inputs) =>
        Math.Pow(p, bit.Copies) * Math.Exp(sum.Item1);

    public double AtCheck(double uncertainty) => SafeLog(1 - uncertainty);

    public double FromCheck(double sum) => Math.Max(0, 1 - Math.Exp(sum));
}

/// <summary>Exact: the uncertainty is the chance of a wrong bit.</summary>
internal sealed class GallagerAEvolution(double p) : IEvolutionRule
{
    public double Silence => 0.5;

    public (double, double) AtBit(double uncertainty) =>
        (ErasureEvolution.SafeLog(1 - uncertainty), ErasureEvolution.SafeLog(uncertainty));

    /// <summary>
    /// A wrong bit is mended if all the checks are right, and a right one is spoilt if all are wrong.
    /// </summary>
    public double FromBit(NodeClass bit, (double, double) sum, int inputs)
    {
        if (double.IsInfinity(bit.Copies))
        {
            return 0;
        }

        double staysWrong = p * (1 - Math.Exp(sum.Item1));
        double isSpoilt = (1 - p) * Math.Exp(sum.Item2);
        return inputs == 0 ? p : staysWrong + isSpoilt;
    }

    public double AtCheck(double uncertainty) => ErasureEvolution.SafeLog(1 - (2 * uncertainty));

    public double FromCheck(double sum) => Math.Max(0, 1 - Math.Exp(sum)) / 2;
}

/// <summary>
/// The EXIT approximation to sum-product: every message is taken to be a Gaussian LLR, and its uncertainty is 1 less
/// its mutual information. SNRs add at a bit. A check is treated as a bit of the dual code, with information and
/// uncertainty swapped.
/// </summary>
internal sealed class GaussianEvolution(double snr) : IEvolutionRule
{
    private const double LowestLogSnr = -24;
    private const double Step = 0.01;

    // The logarithm of information over uncertainty, against the logarithm of the SNR: smooth, rising, and exact at
    // both ends.
    private static readonly double[] LogOdds =
    [
        .. Enumerable
            .Range(0, 2790)
            .Select(i => Math.Exp(LowestLogSnr + (i * Step)))
            .Select(snr => snr < 1e-6 ? snr / (2 * Math.Log(2)) : ChannelStatistics.Of(BoundModel.Bpsk, snr).Capacity)
            .Select(capacity => Math.Log(capacity / (1 - capacity))),
    ];

    public double Silence => 1;

    public (double, double) AtBit(double uncertainty) => (SnrAt(-Logit(uncertainty)), 0);

    public double FromBit(NodeClass bit, (double, double) sum, int inputs) =>
        1 / (1 + Math.Exp(LogOddsAt((bit.Copies * snr) + sum.Item1)));

    public double AtCheck(double uncertainty) => SnrAt(Logit(uncertainty));

    public double FromCheck(double sum) => 1 / (1 + Math.Exp(-LogOddsAt(sum)));

    private static double Logit(double value) => Math.Log(Math.Clamp(value, 1e-100, 1) / Math.Max(1 - value, 1e-100));

    private static double LogOddsAt(double snr)
    {
        double position = Math.Clamp((ErasureEvolution.SafeLog(snr) - LowestLogSnr) / Step, 0, LogOdds.Length - 1);
        int below = Math.Min((int)position, LogOdds.Length - 2);
        return double.Lerp(LogOdds[below], LogOdds[below + 1], position - below);
    }

    private static double SnrAt(double logOdds)
    {
        int found = Array.BinarySearch(LogOdds, logOdds);
        int below = Math.Clamp(found < 0 ? ~found - 1 : found, 0, LogOdds.Length - 2);
        double share = (logOdds - LogOdds[below]) / (LogOdds[below + 1] - LogOdds[below]);
        double position = below + Math.Clamp(share, 0, 1);
        return Math.Exp(LowestLogSnr + (Step * position));
    }
}
