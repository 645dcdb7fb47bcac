namespace Tanner.Simulation;

internal static class Decibels
{
    public static double ToRatio(double decibels) => Math.Pow(10, decibels / 10);

    public static double Of(double ratio) => 10 * Math.Log10(ratio);
}
