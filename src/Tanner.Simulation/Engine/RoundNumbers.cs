namespace Tanner.Simulation;

internal static class RoundNumbers
{
    /// <summary>The largest of 1, 2 and 5 times a power of ten that is not above a positive value.</summary>
    public static double Below(double value)
    {
        value *= 1 + 1e-9;
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return Cells.Round(power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1));
    }
}
