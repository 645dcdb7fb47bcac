namespace Tanner.Simulation;

internal enum ErrorRate
{
    Bler,
    Ber,
}

/// <summary>Where a curve reaches an error rate.</summary>
/// <param name="Point">Eb/N0 or p.</param>
/// <param name="IsBound">
/// Whether the next point had no errors, so that the true crossing comes at this point or sooner.
/// </param>
internal readonly record struct Crossing(double Point, bool IsBound);

/// <summary>The results that share their settings, from the noisiest point to the cleanest.</summary>
internal sealed class Curve
{
    /// <summary>The error rates at which curves are compared.</summary>
    public const double ReferenceBler = 1e-2;
    public const double ReferenceBer = 1e-5;

    private Curve(IEnumerable<PointResult> results)
    {
        Settings = results.First().Curve;
        Points = [.. results.OrderBy(result => Settings.TakesProbability ? -result.Point : result.Point)];
    }

    public CurveSettings Settings { get; }

    public IReadOnlyList<PointResult> Points { get; }

    /// <summary>Where it reaches <see cref="ReferenceBler"/>, if it does.</summary>
    public Crossing? AtReference => Reaches(ErrorRate.Bler, ReferenceBler);

    /// <summary>In order of first appearance.</summary>
    public static List<Curve> Group(IEnumerable<PointResult> results) =>
        [.. results.GroupBy(result => result.Curve.Identity).Select(group => new Curve(group))];

    /// <summary>Curve by curve, each from its noisiest point.</summary>
    public static List<PointResult> InOrder(IEnumerable<PointResult> results) =>
        [.. Group(results).SelectMany(curve => curve.Points)];

    /// <inheritdoc cref="PointResult.After"/>
    public Curve After(int transmissions) => new(Points.Select(point => point.After(transmissions)));

    /// <summary>
    /// The measured rate, or for a point with no errors its 95 % upper limit. Bit errors come in bursts, so the limit
    /// on BER is that on BLER times the share of wrong bits in the failed frames of the nearest noisier point.
    /// </summary>
    public double RateOrBound(PointResult point, ErrorRate rate)
    {
        if (!point.IsUpperBound)
        {
            // A transport block can be lost to an error in its CRC alone. A logarithmic axis cannot show that, so it
            // counts as one bit.
            return rate == ErrorRate.Bler ? point.Bler : Math.Max(point.Ber, point.Bler / Settings.MessageLength);
        }

        PointResult? failing = Points.TakeWhile(other => other != point).LastOrDefault(other => !other.IsUpperBound);
        double share = rate == ErrorRate.Bler || failing is null ? 1 : RateOrBound(failing, rate) / failing.Bler;
        return point.BlerHigh * share;
    }

    /// <summary>Why <see cref="Reaches"/> found no crossing.</summary>
    public string WhyNotReached(ErrorRate rate, double target)
    {
        if (RateOrBound(Points[0], rate) <= target)
        {
            return "before the first point";
        }

        return Points[^1].IsUpperBound ? "needs more frames" : "not reached";
    }

    /// <summary>
    /// Interpolates the logarithm of the rate after the last point above the target. Null if no two points enclose it.
    /// </summary>
    public Crossing? Reaches(ErrorRate rate, double target)
    {
        int above = Points.Count - 1;
        while (above >= 0 && (Points[above].IsUpperBound || RateOrBound(Points[above], rate) <= target))
        {
            above--;
        }

        PointResult? below = Points.Skip(above + 1).FirstOrDefault(point => RateOrBound(point, rate) <= target);
        if (above < 0 || below is null)
        {
            return null;
        }

        double high = RateOrBound(Points[above], rate);
        double share = below.IsUpperBound ? 1 : Math.Log(high / target) / Math.Log(high / RateOrBound(below, rate));
        return new Crossing(Points[above].Point + (share * (below.Point - Points[above].Point)), below.IsUpperBound);
    }
}
