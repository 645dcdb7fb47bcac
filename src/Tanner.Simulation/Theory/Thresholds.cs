namespace Tanner.Simulation;

/// <summary>
/// The worst channels on which endless iterations still decode an endless code of some family. Null where there is
/// none.
/// </summary>
public sealed class Thresholds
{
    private readonly Ensemble ensemble;

    internal Thresholds(Ensemble ensemble)
    {
        this.ensemble = ensemble;
        DensityEvolution evolution = new(ensemble);
        Bec = evolution.Threshold(1, 1e-3, 1e-5, p => new ErasureEvolution(p));
        bool sendsAllOnce = ensemble.Bits.All(bit => bit.Copies is 1 or double.PositiveInfinity);
        GallagerA = sendsAllOnce ? evolution.Threshold(0.5, 1e-4, 2e-6, p => new GallagerAEvolution(p)) : null;
        double? snrDb = evolution.Threshold(-60, 9, 1e-3, decibels => new GaussianEvolution(
            Decibels.ToRatio(decibels)
        ));
        Sigma = snrDb is double decibels ? Math.Sqrt(1 / Decibels.ToRatio(decibels)) : null;
    }

    /// <summary>The rate of the family.</summary>
    public double Rate => ensemble.Rate;

    /// <summary>The erasure probability of the BEC.</summary>
    public double? Bec { get; }

    /// <summary>
    /// The flip probability of the BSC under Gallager A, which has no rule for punctured or repeated bits.
    /// </summary>
    public double? GallagerA { get; }

    /// <summary>The noise of BPSK under sum-product, by the EXIT approximation.</summary>
    public double? Sigma { get; }

    /// <summary>The same as Eb/N0.</summary>
    public double? EbN0Db => Sigma is double sigma ? Decibels.Of(1 / (2 * Rate * sigma * sigma)) : null;

    private string Method =>
        $"Density evolution on {ensemble.Description}. BEC, and Gallager A on the BSC: exact. "
        + "AWGN with sum-product: the EXIT approximation, which takes every message to be Gaussian.";

    /// <summary>Those of a family that no matrix has been built for.</summary>
    public static Thresholds Of(DegreeDistribution degrees)
    {
        ArgumentNullException.ThrowIfNull(degrees);
        return new(Ensemble.Of(degrees));
    }

    /// <summary>The columns of <c>tanner inspect --regular</c>, in order.</summary>
    public IReadOnlyDictionary<string, object?> ToRow() =>
        new OrderedDictionary<string, object?>
        {
            ["rate"] = Cells.Round(Rate),
            ["threshold_bec"] = Cells.Decimals(Bec, 4),
            ["threshold_bsc_gallager_a"] = Cells.Decimals(GallagerA, 5),
            ["threshold_awgn_sigma"] = Cells.Decimals(Sigma, 4),
            ["threshold_awgn_ebn0_db"] = Cells.Decimals(EbN0Db, 3),
            ["threshold_method"] = Method,
        };
}
