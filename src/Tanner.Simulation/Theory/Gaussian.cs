using MathNet.Numerics;

namespace Tanner.Simulation;

internal static class Gaussian
{
    /// <summary>Q(x), the chance that a standard normal number exceeds x.</summary>
    public static double Tail(double x) => SpecialFunctions.Erfc(x / Math.Sqrt(2)) / 2;

    /// <summary>The value that a standard normal number stays below with this chance.</summary>
    public static double Quantile(double chance) => -Math.Sqrt(2) * SpecialFunctions.ErfcInv(2 * chance);
}
