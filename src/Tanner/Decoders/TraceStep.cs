namespace Tanner;

/// <summary>The state of a decoder after an iteration, or the word as it was received.</summary>
public sealed class TraceStep
{
    internal TraceStep(int iteration, IterationTrace work, bool[] decisions, bool[] syndrome)
    {
        Iteration = iteration;
        CheckMessages = work.CheckMessages;
        Totals = work.Totals;
        Decisions = decisions;
        Syndrome = syndrome;
    }

    /// <summary>From 1; or 0 for the word as received, which has no messages or totals.</summary>
    public int Iteration { get; }

    /// <summary>
    /// What the checks sent, for each one of H, row by row. A hard decoder sends +1 for the bit 0, -1 for 1, and 0 for
    /// an erasure.
    /// </summary>
    public IReadOnlyList<double> CheckMessages { get; }

    /// <summary>For each bit: its LLR, its sum of votes, or under bit flipping its unsatisfied checks.</summary>
    public IReadOnlyList<double> Totals { get; }

    /// <summary>For each bit, whether it is taken for a 1.</summary>
    public IReadOnlyList<bool> Decisions { get; }

    /// <summary>For each check, whether the decisions fail it.</summary>
    public IReadOnlyList<bool> Syndrome { get; }
}
