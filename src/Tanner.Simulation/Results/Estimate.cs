using MathNet.Numerics.Distributions;

namespace Tanner.Simulation;

/// <summary>Reasons not to trust an estimate.</summary>
[Flags]
internal enum Doubts
{
    None = 0,

    /// <summary>A population's frames hardly moved, so it explored too little.</summary>
    Stuck = 1,

    /// <summary>A second search found more failures than the populations account for.</summary>
    Missed = 2,

    /// <summary>The populations are too far apart for their spread to give limits.</summary>
    Disagree = 4,

    /// <summary>That search did not reach the failures, so nothing confirms the estimate.</summary>
    Unconfirmed = 8,

    /// <summary>The point is deep, and its failures are still those of a waterfall.</summary>
    NoFloor = 16,
}

/// <summary>What one population says of one point. Its number fixes all its noise.</summary>
internal readonly record struct PopulationEstimate(int Number, double Bler, double Ber);

/// <summary>The estimates of independent populations for one point. Those with different numbers add up.</summary>
internal sealed class Estimate
{
    /// <summary>The standard error, as a share of the mean, from which the limits mean little.</summary>
    private const double WidestError = 0.4;

    public Estimate(IEnumerable<PopulationEstimate> populations, Doubts doubts)
    {
        Populations = [.. populations.DistinctBy(one => one.Number).OrderBy(one => one.Number)];
        Bler = Populations.Average(one => one.Bler);
        Ber = Populations.Average(one => one.Ber);
        int count = Populations.Count;
        double variance = Populations.Sum(one => Math.Pow((one.Bler / Bler) - 1, 2)) / (count - 1);
        double error = Math.Sqrt(variance / count);

        // The estimates are skewed, so Student's limits are taken on the logarithm of their mean.
        double factor = count > 1 ? Math.Exp(StudentT.InvCDF(0, 1, count - 1, 0.975) * error) : double.PositiveInfinity;
        Low = Bler / factor;
        High = Math.Min(1, Bler * factor);
        Doubts = (doubts & ~Doubts.Disagree) | (error > WidestError ? Doubts.Disagree : Doubts.None);
    }

    public IReadOnlyList<PopulationEstimate> Populations { get; }

    public double Bler { get; }

    public double Ber { get; }

    public double Low { get; }

    public double High { get; }

    public Doubts Doubts { get; }

    public IEnumerable<Doubts> EachDoubt =>
        Enum.GetValues<Doubts>().Where(doubt => doubt != Doubts.None && Doubts.HasFlag(doubt));

    public static string Explain(Doubts doubt) =>
        doubt switch
        {
            Doubts.Stuck => "The populations stopped mixing, so the estimates may be far off.",
            Doubts.Missed =>
                "A second search found far more failures, so the populations have probably missed a floor.",
            Doubts.Disagree => "The populations disagree, so the limits are rough. Raise --effort.",
            Doubts.NoFloor => "The deepest points show no small trapping sets yet. A floor may have been missed.",
            _ => "A second search could not confirm the deepest points. A floor may hide above them.",
        };

    public Estimate With(Estimate other) => new([.. Populations, .. other.Populations], Doubts | other.Doubts);
}
