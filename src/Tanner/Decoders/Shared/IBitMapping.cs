namespace Tanner;

/// <summary>What a standard does to a block's bits before they go out, such as interleaving or scrambling.</summary>
internal interface IBitMapping
{
    /// <summary>Maps so many packed bits in place.</summary>
    void Apply(Span<byte> bits, int length);

    /// <summary>The LLRs in the order and with the signs that they had before.</summary>
    /// <param name="llrs">As received.</param>
    /// <param name="start">Where they began in the whole transmission.</param>
    /// <param name="scratch">Twice their length. Unless there is nothing to undo, the result lies at its start.</param>
    ReadOnlySpan<float> Undo(ReadOnlySpan<float> llrs, int start, Span<float> scratch);

    void Identify(Fingerprint fingerprint);
}
