namespace Tanner.Simulation;

internal static class RoundNumbers
{
    /// <summary>The largest of 1, 2 and 5 times a power of ten that is not above a positive value.</summary>
    public static double Below(double value)
    {
        value *= 1 + 1e-9;
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        int digit = Array.Find([5, 2], digit => value >= digit * power);
        return Cells.Round(power * Math.Max(digit, 1));
    }
}
