namespace Tanner.Simulation;

/// <summary>The bits that a decoder left wrong, and the checks that they are in.</summary>
/// <param name="Bits">Columns of H, counted from 0.</param>
/// <param name="Checks">For each of them, its rows.</param>
internal sealed record FailurePattern(int[] Bits, int[][] Checks)
{
    /// <summary>a.</summary>
    public int WrongBits => Bits.Length;

    /// <summary>
    /// b: the checks that an odd number of the wrong bits are in. With none, the pattern is a codeword.
    /// </summary>
    public int UnsatisfiedChecks { get; } =
        Checks.SelectMany(rows => rows).CountBy(row => row).Count(row => row.Value % 2 == 1);
}

/// <summary>The failures of one point, by their wrong bits and unsatisfied checks.</summary>
internal sealed class FailureTally
{
    private readonly OrderedDictionary<(int, int), (double Weight, FailurePattern Example)> kinds = [];

    public FailureTally() { }

    /// <summary>Frames with no pattern did not fail.</summary>
    public FailureTally(IEnumerable<(FailurePattern? Pattern, double Weight)> frames)
    {
        foreach ((FailurePattern? pattern, double weight) in frames.Where(frame => frame.Pattern is not null))
        {
            Add(pattern!, weight);
        }
    }

    /// <summary>The commonest first, each with its share and the first example that was met.</summary>
    public IEnumerable<(double Share, FailurePattern Example)> Kinds
    {
        get
        {
            double total = kinds.Values.Sum(kind => kind.Weight);
            return kinds
                .Values.OrderByDescending(kind => kind.Weight)
                .Select(kind => (kind.Weight / total, kind.Example));
        }
    }

    public void Add(FailurePattern pattern, double weight = 1)
    {
        (int, int) key = (pattern.WrongBits, pattern.UnsatisfiedChecks);
        (double before, FailurePattern example) = kinds.GetValueOrDefault(key, (0, pattern));
        kinds[key] = (before + weight, example);
    }

    public void Add(FailureTally other, double weight)
    {
        foreach ((double share, FailurePattern example) in other.Kinds)
        {
            Add(example, share * weight);
        }
    }
}
