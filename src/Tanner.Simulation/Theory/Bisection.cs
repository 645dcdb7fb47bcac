namespace Tanner.Simulation;

internal static class Bisection
{
    /// <summary>
    /// Where a test that fails at <paramref name="failing"/> and passes at <paramref name="passing"/> changes. Either
    /// may be the larger.
    /// </summary>
    public static double Boundary(double failing, double passing, double tolerance, Func<double, bool> passes)
    {
        while (Math.Abs(passing - failing) > tolerance)
        {
            double middle = (failing + passing) / 2;
            (failing, passing) = passes(middle) ? (failing, middle) : (middle, passing);
        }

        return (failing + passing) / 2;
    }
}
