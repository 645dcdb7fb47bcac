namespace Tanner;

/// <summary>
/// How a vector of checks turns the magnitudes it hears into those it sends; the kernel sees to the signs.
/// The calls for a row are Begin, Absorb for each edge after the first two, Conclude, then Reply for each edge from last to first.
/// Each edge has two vectors of <c>memory</c> that last from the first pass to the second.
/// </summary>
internal unsafe interface ICheckRule<TSelf, TVector>
    where TSelf : struct, ICheckRule<TSelf, TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    static abstract TSelf Create(DecoderOptions options);

    /// <summary>Hears the first two edges, whose memories follow one another.</summary>
    void Begin(TVector first, TVector second, TVector* memory);

    void Absorb(TVector magnitude, TVector* memory);

    void Conclude(nint degree);

    TVector Reply(TVector magnitude, TVector* memory);
}
