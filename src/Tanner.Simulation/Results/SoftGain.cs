namespace Tanner.Simulation;

/// <summary>For one code: the best hard-decision curve against the best soft one, at <see cref="Curve.ReferenceBler"/>.</summary>
internal sealed record SoftGain(Curve Hard, Crossing HardCrossing, Curve Soft, Crossing SoftCrossing)
{
    public double Decibels => HardCrossing.Point - SoftCrossing.Point;

    /// <summary>One for each code that has both kinds of curve down to the reference.</summary>
    public static IEnumerable<SoftGain> In(IEnumerable<Curve> curves)
    {
        foreach (IEnumerable<Curve> code in curves.Where(curve => !curve.Settings.Channel.TakesProbability()).GroupBy(curve => curve.Settings.Comparable))
        {
            if (Best(code, hard: true) is (Curve hard, Crossing hardCrossing) && Best(code, hard: false) is (Curve soft, Crossing softCrossing))
            {
                yield return new SoftGain(hard, hardCrossing, soft, softCrossing);
            }
        }
    }

    private static (Curve? Curve, Crossing? Crossing) Best(IEnumerable<Curve> curves, bool hard) => curves
        .Where(curve => curve.Settings.HasHardInput == hard)
        .Select(curve => (Curve: curve, Crossing: curve.Reaches(ErrorRate.Bler, Curve.ReferenceBler)))
        .Where(entry => entry.Crossing is not null)
        .OrderBy(entry => entry.Crossing!.Value.Point)
        .FirstOrDefault();
}
