using MathNet.Numerics;

namespace Tanner.Simulation;

/// <summary>The exact two-sided 95 % limits of a binomial proportion.</summary>
internal static class ClopperPearson
{
    private const double Tail = 0.025;

    public static double Lower(long errors, long frames) =>
        errors == 0 ? 0 : Solve(p => ChanceOfAtMost(errors - 1, frames, p) < 1 - Tail);

    public static double Upper(long errors, long frames) =>
        errors == frames ? 1 : Solve(p => ChanceOfAtMost(errors, frames, p) < Tail);

    // In the logarithm, so that a limit of 1e-12 has as many right digits as one of 0.1.
    private static double Solve(Func<double, bool> isAbove) =>
        Math.Exp(Bisection.Boundary(-50, 0, 1e-10, log => isAbove(Math.Exp(log))));

    /// <summary>
    /// The incomplete beta function loses its digits when its arguments are huge. With rare errors the gamma function
    /// of Bol'shev's approximation takes over, and with very many errors the normal distribution; both are then good to
    /// 6 digits.
    /// </summary>
    private static double ChanceOfAtMost(long errors, long frames, double p)
    {
        const long Many = 1_000_000;
        if (Math.Min(errors, frames - errors) > Many / 100)
        {
            double spread = Math.Sqrt(frames * p * (1 - p));
            double x = (errors + 0.5 - (frames * p)) / spread;
            double skew = Math.Abs(x) < 10 ? (1 - (2 * p)) / spread * ((x * x) - 1) / 6 : 0;
            return 1 - Gaussian.Tail(x - skew);
        }

        if (frames <= 10 * Many)
        {
            return SpecialFunctions.BetaRegularized(frames - errors, errors + 1, 1 - p);
        }

        return errors > frames / 2
            ? 1 - ChanceOfAtMost(frames - errors - 1, frames, 1 - p)
            : SpecialFunctions.GammaUpperRegularized(errors + 1, ((2.0 * frames) - errors) * p / (2 - p));
    }
}
