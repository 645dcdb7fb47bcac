namespace Tanner.Simulation;

/// <summary>
/// Gallager's function E0(ρ) for BPSK in Gaussian noise, and the moments that its saddlepoints need, in nats. They are
/// means over the output distribution that is tilted by ρ, of functions of u = LLR / (2(1 + ρ)).
/// </summary>
/// <param name="E0">E0(ρ).</param>
/// <param name="Slope">E0'(ρ), the rate for which this ρ is the saddlepoint.</param>
/// <param name="Variance">Of the information density at this tilt.</param>
/// <param name="Curvature">The mean of u²·sech²u.</param>
internal readonly record struct TiltedChannel(double E0, double Slope, double Variance, double Curvature)
{
    /// <param name="snr">1/σ² at unit amplitude.</param>
    /// <param name="rho">Above -1.</param>
    public static TiltedChannel Of(double snr, double rho)
    {
        // The midpoint rule over the positive half of the output, in units of σ. The other half is its mirror.
        const double Reach = 9;
        double amplitude = Math.Sqrt(snr);
        double step = Math.Min(0.25, 0.4 * (1 + rho) / amplitude);
        (double total, double first, double second, double curvature) = (0, 0, 0, 0);
        for (double y = step / 2; y < amplitude + Reach; y += step)
        {
            double u = y * amplitude / (1 + rho);
            double small = Math.Exp(-2 * u);
            double logCoshLessU = Math.Log((1 + small) / 2);
            double weight = Math.Exp(((1 + rho) * logCoshLessU) - (Math.Pow(y - amplitude, 2) / 2));
            double slope = -logCoshLessU - (2 * u * small / (1 + small));
            total += weight;
            first += weight * slope;
            second += weight * slope * slope;
            curvature += weight * 4 * u * u * small / ((1 + small) * (1 + small));
        }

        double mean = first / total;
        double e0 = -Math.Log(total * 2 * step / Math.Sqrt(2 * Math.PI));
        double variance = Math.Max(0, ((second + curvature) / total) - (mean * mean));
        return new(e0, mean, variance, curvature / total);
    }
}
