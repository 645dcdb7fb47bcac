using System.Diagnostics.CodeAnalysis;

namespace Tanner;

/// <summary>The arithmetic of a soft decoder.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "The members do name number types.")]
public enum DecoderPrecision
{
    /// <summary>Saturating bytes, in steps of 1 / <see cref="LdpcDecoder.Int8Scale"/>.</summary>
    Int8,

    /// <summary>32-bit floating point.</summary>
    Float,
}
