namespace Tanner.Simulation;

/// <summary>
/// For one code: the best hard-decision curve against the best soft one, at <see cref="Curve.ReferenceBler"/>.
/// </summary>
internal sealed record SoftGain(Curve Hard, Crossing HardCrossing, Curve Soft, Crossing SoftCrossing)
{
    public double Decibels => HardCrossing.Point - SoftCrossing.Point;

    /// <summary>One for each code that has both kinds of curve down to the reference.</summary>
    public static IEnumerable<SoftGain> In(IEnumerable<Curve> curves)
    {
        IEnumerable<Curve> inNoise = curves.Where(curve => !curve.Settings.TakesProbability);
        foreach (IEnumerable<Curve> code in inNoise.GroupBy(curve => curve.Settings.Comparable))
        {
            Curve? hard = Best(code.Where(curve => curve.Settings.HasHardInput));
            Curve? soft = Best(code.Where(curve => !curve.Settings.HasHardInput));
            if (hard?.AtReference is Crossing hardCrossing && soft?.AtReference is Crossing softCrossing)
            {
                yield return new SoftGain(hard, hardCrossing, soft, softCrossing);
            }
        }
    }

    private static Curve? Best(IEnumerable<Curve> curves) => curves.MinBy(curve => curve.AtReference?.Point);
}
