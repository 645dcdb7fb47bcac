namespace Tanner.Simulation;

/// <summary>The mean and variance of a channel's information density, in bits for each use.</summary>
internal readonly record struct ChannelStatistics(double Capacity, double Dispersion)
{
    private const double Log2E = 1.4426950408889634;

    /// <param name="model">The channel.</param>
    /// <param name="snr">s = 1/σ² at unit amplitude.</param>
    public static ChannelStatistics Of(BoundModel model, double snr) =>
        model switch
        {
            BoundModel.Bpsk => Bpsk(snr),
            BoundModel.Hard => Bsc(Gaussian.Tail(Math.Sqrt(snr))),
            BoundModel.Gaussian => RealGaussian(snr),
            _ => RealGaussian(snr / 2) with { Capacity = Math.Log2(1 + (snr / 2)) },
        };

    public static ChannelStatistics Bsc(double p)
    {
        if (p <= 0)
        {
            return new(1, 0);
        }

        double logOdds = Math.Log2(1 - p) - Math.Log2(p);
        return new(Llrs.BscCapacity(p), p * (1 - p) * Math.Pow(logOdds, 2));
    }

    public static ChannelStatistics Bec(double p) => new(1 - p, p * (1 - p));

    /// <summary>
    /// The normal approximation Q((n·C - k + ½·log2 n) / sqrt(n·V)). The erasure channel has no logarithmic term.
    /// </summary>
    public double Bler(double k, double n, bool logTerm = true)
    {
        double margin = (n * Capacity) - k + (logTerm ? Math.Log2(n) / 2 : 0);
        double withoutDispersion = margin > 0 ? 0 : 1;
        return Dispersion > 0 ? Gaussian.Tail(margin / Math.Sqrt(n * Dispersion)) : withoutDispersion;
    }

    private static ChannelStatistics RealGaussian(double snr) =>
        new(Math.Log2(1 + snr) / 2, Log2E * Log2E * snr * (snr + 2) / (2 * (snr + 1) * (snr + 1)));

    /// <summary>
    /// The density is 1 - log2(1 + e^-L) with L normal. Integrating only the part that is lost keeps the digits at high
    /// SNR, and for a smooth function under a Gaussian the plain trapezoid rule converges exponentially.
    /// </summary>
    private static ChannelStatistics Bpsk(double snr)
    {
        const double Step = 0.05;
        const int Steps = 240;
        double mean = 0;
        double meanSquare = 0;
        for (int i = -Steps; i <= Steps; i++)
        {
            double z = i * Step;
            double llr = (2 * snr) + (2 * Math.Sqrt(snr) * z);
            double small = Math.Exp(-Math.Abs(llr));
            double logOfOneMore = small < 1e-8 ? small : Math.Log(1 + small);
            double loss = (Math.Max(-llr, 0) + logOfOneMore) * Log2E;
            double weight = Math.Exp(-z * z / 2) * Step / Math.Sqrt(2 * Math.PI);
            mean += weight * loss;
            meanSquare += weight * loss * loss;
        }

        return new(1 - mean, meanSquare - (mean * mean));
    }
}
