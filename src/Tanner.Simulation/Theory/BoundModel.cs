namespace Tanner.Simulation;

/// <summary>The channel that a bound is worked out for. Below, s = 2·R·Eb/N0.</summary>
public enum BoundModel
{
    /// <summary>BPSK over AWGN. It also holds for Gray-mapped QPSK.</summary>
    Bpsk,

    /// <summary>The same with hard decisions: a BSC with p = Q(sqrt(s)).</summary>
    Hard,

    /// <summary>Real AWGN with any input: C = ½·log2(1 + s).</summary>
    Gaussian,

    /// <summary>
    /// The course exercise's C = log2(1 + s/2). That is a complex channel, which BPSK uses only half of.
    /// </summary>
    Course,
}
