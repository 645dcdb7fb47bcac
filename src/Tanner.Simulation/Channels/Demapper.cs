namespace Tanner.Simulation;

/// <summary>How a QAM symbol becomes LLRs. For BPSK and QPSK the two are the same.</summary>
public enum Demapper
{
    /// <summary>Sums the likelihoods of all the constellation's points.</summary>
    Exact,

    /// <summary>Takes only the nearest point for each value of a bit, as most receivers do.</summary>
    MaxLog,
}
