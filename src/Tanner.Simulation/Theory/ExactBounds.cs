namespace Tanner.Simulation;

/// <summary>
/// Saddlepoint values of two bounds on the best code of k bits in n, for BPSK in Gaussian noise. Some code does as well
/// as the random-coding union bound, and none does better than the meta-converse.
/// </summary>
internal static class ExactBounds
{
    private const double LeastRho = -0.9;
    private const double MostRho = 200;
    private const double Tolerance = 1e-7;

    /// <summary>Above this 1/σ² a bit is never wrong, for any purpose.</summary>
    private const double MostSnr = 200;

    /// <summary>By Font-Segura, Vazquez-Vilar, Martinez, Guillén i Fàbregas and Lancho (2018).</summary>
    public static double RandomCodingUnion(double k, double n, double ebN0Db)
    {
        double snr = Snr(k, n, ebN0Db);
        double rate = k * Math.Log(2) / n;
        double rho = Saddlepoint(trial => TiltedChannel.Of(snr, trial).Slope < rate);
        TiltedChannel tilted = TiltedChannel.Of(snr, rho);
        double deviation = Math.Sqrt(n * tilted.Variance);
        double tails = ScaledTail(rho * deviation) + ScaledTail((1 - rho) * deviation);

        // A saddlepoint outside 0 to 1 has passed a pole, whose residue is added.
        double residue = rho switch
        {
            < 0 => 1,
            <= 1 => 0,
            _ => Term(1, TiltedChannel.Of(snr, 1)),
        };

        // Even without noise, another codeword may be the same as the one that was sent, and win half of the time.
        double least = Math.Pow(2, k - n - 1);
        return Math.Clamp(residue + (tails * Term(rho, tilted)), least, 1);

        double Term(double at, TiltedChannel channel)
        {
            double logFactor = -(at * Math.Log(2 * Math.PI * n * channel.Curvature) / 2) - (Math.Log(1 + at) / 2);

            // Gallager's bound has a factor of 1, and is the better one where there is hardly any noise.
            logFactor = at > 0 ? Math.Min(logFactor, 0) : logFactor;
            return Math.Exp(logFactor - (n * (channel.E0 - (at * rate))));
        }
    }

    /// <summary>
    /// With the tilted output distribution that achieves the sphere-packing exponent, by Vazquez-Vilar, Guillén i
    /// Fàbregas, Koch and Lancho (2018). It is one error of the test whose other error is 2^-k.
    /// </summary>
    public static double MetaConverse(double k, double n, double ebN0Db)
    {
        double snr = Snr(k, n, ebN0Db);
        double rho = Saddlepoint(trial => LogOfOtherError(TiltedChannel.Of(snr, trial)) > -k * Math.Log(2));
        TiltedChannel tilted = TiltedChannel.Of(snr, rho);
        double exponent = n * (tilted.E0 - (rho * tilted.Slope));
        return Math.Clamp((rho < 0 ? 1 : 0) + (ScaledTail(rho * Deviation(tilted)) * Math.Exp(-exponent)), 0, 1);

        double Deviation(TiltedChannel channel) => Math.Sqrt(n * channel.Variance);

        double LogOfOtherError(TiltedChannel channel) => Math.Log(ScaledTail(Deviation(channel))) - (n * channel.Slope);
    }

    /// <summary>The least Eb/N0 in dB at which a bound falls to a rate. Null if it never does.</summary>
    public static double? Crossing(Func<double, double, double, double> bound, double k, double n, double bler)
    {
        const double StepDb = 1;
        double start = Bounds.UncheckedShannonLimitDb(BoundModel.Bpsk, k / n);
        for (; bound(k, n, start) <= bler; start -= StepDb)
        {
            if (start < Decibels.Min)
            {
                return null;
            }
        }

        for (double point = start; Snr(k, n, point) < MostSnr; point += StepDb)
        {
            if (bound(k, n, point + StepDb) <= bler)
            {
                return Bisection.Boundary(point, point + StepDb, 2e-5, trial => bound(k, n, trial) <= bler);
            }
        }

        return null;
    }

    private static double Snr(double k, double n, double ebN0Db) =>
        Math.Min(MostSnr, 2 * k / n * Decibels.ToRatio(ebN0Db));

    private static double Saddlepoint(Func<double, bool> isPast) =>
        Math.Exp(
            Bisection.Boundary(Math.Log(1 + LeastRho), Math.Log(1 + MostRho), Tolerance, log =>
                isPast(Math.Exp(log) - 1)
            )
        ) - 1;

    /// <summary>Q(|z|)·exp(z²/2), with the sign of z.</summary>
    private static double ScaledTail(double z)
    {
        const double Far = 25;
        double size = Math.Abs(z);
        double value =
            size < Far ? Gaussian.Tail(size) * Math.Exp(z * z / 2) : 1 / (Math.Sqrt(2 * Math.PI) * (size + (1 / size)));
        return z < 0 ? -value : value;
    }
}
