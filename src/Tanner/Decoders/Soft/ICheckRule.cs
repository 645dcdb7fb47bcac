namespace Tanner;

/// <summary>
/// How a vector of checks turns what it hears into what it sends. The calls for a row are Begin, Absorb for each edge
/// after the first two, Conclude, then Reply for each edge from last to first. The rule's fields and its
/// <c>memory</c> last from the first pass to the second.
/// </summary>
internal unsafe interface ICheckRule<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    /// <summary>
    /// What the layered schedule keeps of a message that overflows a total. If it keeps the part that fitted, a frame
    /// stuck on a few wrong bits drains its full totals and falls apart. If it forgets the message, they stay full.
    /// </summary>
    static abstract bool ForgetsOverflow { get; }

    /// <summary>The vectors of memory that each edge needs.</summary>
    static abstract int MemoryForEdge { get; }

    /// <summary>Hears the magnitudes of the first two edges.</summary>
    void Begin(TVector first, TVector second, TVector* memory);

    void Absorb(TVector magnitude, nint edge, TVector* memory, in RuleConstants<TVector> constants);

    /// <summary>The sign of <paramref name="parity"/> is the product of the signs of all the inputs.</summary>
    void Conclude(nint degree, TVector parity, in RuleConstants<TVector> constants);

    /// <summary>Lets a rule work on a whole stretch of vectors at once, after they have all concluded.</summary>
    /// <param name="rules">One of its own type for each vector.</param>
    /// <param name="count">The number of vectors.</param>
    /// <param name="degree">The number of edges.</param>
    /// <param name="memory">That of each vector in turn.</param>
    static virtual void BetweenPasses(void* rules, nint count, nint degree, TVector* memory) { }

    /// <summary>The signed message for an edge, given its signed input.</summary>
    TVector Reply(TVector input, nint edge, TVector* memory, in RuleConstants<TVector> constants);
}
