namespace Tanner.Simulation;

internal static class Decibels
{
    public const double Min = -50;
    public const double Max = 100;

    /// <summary>Checks an Eb/N0, and rounds it so that it survives being written and read.</summary>
    public static double CheckedEbN0(double value)
    {
        if (value is not (>= Min and <= Max))
        {
            Require.Fail($"Eb/N0 is {value} dB, but must be from {Min} to {Max} dB.");
        }

        return Math.Round(value, 6) + 0.0;
    }

    public static double ToRatio(double decibels) => Math.Pow(10, decibels / 10);

    public static double Of(double ratio) => 10 * Math.Log10(ratio);
}
