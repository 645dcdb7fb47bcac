namespace Tanner;

/// <summary>How decoding a block ended.</summary>
/// <param name="Converged">
/// Whether the decoder's own test passed, with no message bit undecided. If not, the message written is its best guess.
/// </param>
/// <param name="Iterations">The number of iterations run.</param>
public readonly record struct DecodeResult(bool Converged, int Iterations)
{
    /// <summary>
    /// Whether the output comes from ordered-statistics decoding. That is always a codeword, which proves nothing, so
    /// such a block has converged only if a CRC passed.
    /// </summary>
    public bool UsedOsd { get; init; }
}
