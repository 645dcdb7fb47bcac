using static System.FormattableString;

namespace Tanner.Simulation;

/// <summary>What a curve says, in sentences.</summary>
internal static class CurveSummary
{
    /// <summary>Null outside the course convention.</summary>
    public static string? CourseShift(CurveSettings curve)
    {
        string rate = Invariant($"{curve.MessageLength}/{curve.TransmittedLength} = {curve.Rate:0.000}");
        string shift = Invariant($"The true rate is {rate}, so Eb/N0 reads {curve.AxisShiftDb:0.00} dB too high.");
        return curve.IsCourse ? shift : null;
    }

    /// <summary>Where the points of one curve reach BLER 1e-2, or why they do not.</summary>
    public static string Brief(IEnumerable<PointResult> points)
    {
        Curve curve = Curve.Group(points)[0];
        if (curve.AtReference is not Crossing crossing)
        {
            return $"BLER 1e-2 {curve.WhyNotReached(ErrorRate.Bler, Curve.ReferenceBler)}";
        }

        string relation = crossing.IsBound ? "<= " : "";
        return Invariant($"BLER 1e-2 at {relation}{crossing.Point:0.00} dB");
    }

    /// <summary>Where they reach it, and how far that is from the bounds. Null if they do not.</summary>
    public static string? Full(IEnumerable<PointResult> points)
    {
        Curve curve = Curve.Group(points)[0];
        if (curve.AtReference is not Crossing crossing)
        {
            return null;
        }

        bool isProbability = curve.Settings.TakesProbability;
        string reached = (isProbability, crossing.IsBound) switch
        {
            (true, true) => Invariant($"p >= {crossing.Point:G3}"),
            (true, false) => Invariant($"p = {crossing.Point:G3}"),
            (false, true) => Invariant($"Eb/N0 <= {crossing.Point:0.00} dB"),
            (false, false) => Invariant($"Eb/N0 = {crossing.Point:0.00} dB"),
        };
        if (CurveLimit.For(curve.Settings) is not CurveLimit limit)
        {
            return $"BLER 1e-2 at {reached}.";
        }

        string gaps = Gap($"Shannon limit for {limit.Label}", limit.Shannon);
        if (limit.Approximation is double approximation)
        {
            gaps = limit.IsBeatenAt(crossing.Point)
                ? $"{gaps}. The normal approximation is no bound, and is too rough for a code this short"
                : $"{Gap("normal approximation", approximation)} and {gaps}";
        }

        return $"BLER 1e-2 at {reached}: {gaps}.";

        string Gap(string bound, double point)
        {
            string gap = isProbability
                ? Invariant($"{point - crossing.Point:G2} from the {bound} ({point:G3})")
                : Invariant($"{crossing.Point - point:0.00} dB from the {bound} ({point:0.00} dB)");
            return crossing.IsBound ? $"at most {gap}" : gap;
        }
    }
}
