namespace Tanner.Simulation;

/// <summary>The union bound over some codewords, given as the count of each weight. It is for BPSK.</summary>
internal sealed class CodewordFloor(IReadOnlyDictionary<int, long> counts, double rate)
{
    private const double LowestDb = -60;
    private const double HighestDb = 120;

    /// <summary>The sum of count·Q(sqrt(2·weight·R·Eb/N0)).</summary>
    public double BlerAt(double ebN0Db)
    {
        double snr = 2 * rate * Decibels.ToRatio(ebN0Db);
        return counts.Sum(words => words.Value * Gaussian.Tail(Math.Sqrt(words.Key * snr)));
    }

    /// <summary>Null if the bound is lower than that at every Eb/N0, as it is for one codeword at BLER 1/2.</summary>
    public double? EbN0DbAt(double bler) =>
        BlerAt(LowestDb) > bler ? Bisection.Boundary(LowestDb, HighestDb, 1e-6, point => BlerAt(point) < bler) : null;
}
