namespace Tanner.Simulation;

/// <summary>
/// How mutual information grows between the bits and the checks of an endless code, for BPSK under flooding
/// sum-product. It is the approximation that gives <see cref="Thresholds.EbN0Db"/>.
/// </summary>
public sealed class ExitChart
{
    private readonly Ensemble degrees;
    private readonly GaussianEvolution rule;

    private ExitChart(string name, Ensemble ensemble, Ensemble degrees, double ebN0Db)
    {
        Name = name;
        EbN0Db = Decibels.CheckedEbN0(ebN0Db);
        FollowsProtograph = ensemble.EdgeKinds > 1;
        this.degrees = degrees;
        rule = new GaussianEvolution(2 * ensemble.Rate * Decibels.ToRatio(EbN0Db));
        List<(double FromBits, double FromChecks)> steps = [];
        IsOpen = new DensityEvolution(ensemble).Trace(rule, steps);
        Trajectory = [.. steps.Select(step => (1 - step.FromBits, 1 - step.FromChecks))];
    }

    /// <summary>The channel.</summary>
    public double EbN0Db { get; }

    /// <summary>Whether decoding gets through.</summary>
    public bool IsOpen { get; }

    /// <summary>
    /// For each iteration, the mean information in the messages of each side. The curves know only degrees, so for a
    /// quasi-cyclic code, where this follows the protograph, it can leave them.
    /// </summary>
    public IReadOnlyList<(double FromBits, double FromChecks)> Trajectory { get; }

    internal string Name { get; }

    internal bool FollowsProtograph { get; }

    /// <summary>That of a family.</summary>
    public static ExitChart Of(DegreeDistribution degrees, double ebN0Db)
    {
        ArgumentNullException.ThrowIfNull(degrees);
        Ensemble ensemble = Ensemble.Of(degrees);
        string weights = string.Join(", ", degrees.ColumnShares.Keys);
        string name = degrees.IsRegular
            ? $"The regular ({weights}, {Cells.Text(degrees.RowWeight)}) ensemble"
            : $"Column weights {weights}, rate {Fraction.Describe(degrees.Rate)}";
        return new(name, ensemble, ensemble, ebN0Db);
    }

    /// <summary>That of a code, with its punctured and shortened bits.</summary>
    public static ExitChart Of(CodeProfile code, double ebN0Db)
    {
        ArgumentNullException.ThrowIfNull(code);
        DecodingGraph graph = code.Block.Graph;
        return new(code.Code.Name, Ensemble.Of(graph), Ensemble.Of(graph, byDegreesAlone: true), ebN0Db);
    }

    /// <summary>The information that the bits send, from the channel and from so much of the checks'.</summary>
    public double FromBits(double information) =>
        1 - new DensityEvolution(degrees).FromBits(rule, Uncertainty(information));

    /// <summary>The information that the checks send, from so much of the bits'.</summary>
    public double FromChecks(double information) =>
        1 - new DensityEvolution(degrees).FromChecks(rule, Uncertainty(information));

    private static double Uncertainty(double information) =>
        information is >= 0 and <= 1
            ? 1 - information
            : throw Require.Error($"The information is {information}, but must be from 0 to 1.");
}
