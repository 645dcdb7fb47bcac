namespace Tanner.Cli;

/// <summary>How a stream of blocks is stored.</summary>
internal enum BlockFormat
{
    /// <summary>The characters 0 and 1, or numbers.</summary>
    Text,

    /// <summary>Packed bits in hexadecimal, each block padded to whole bytes.</summary>
    Hex,

    /// <summary>Packed bits, each block padded to whole bytes.</summary>
    Packed,

    /// <summary>A little-endian float for each value.</summary>
    F32,

    /// <summary>A little-endian double for each value.</summary>
    F64,

    /// <summary>A signed byte for each value.</summary>
    I8,

    /// <summary>A NumPy array.</summary>
    Npy,

    /// <summary>A little-endian 16-bit integer for each value.</summary>
    I16,

    /// <summary>An unsigned byte for each value.</summary>
    U8,

    /// <summary>A little-endian unsigned 16-bit integer for each value.</summary>
    U16,

    /// <summary>A zip of NumPy arrays.</summary>
    Npz,

    /// <summary>A variable of MATLAB's or Octave's.</summary>
    Mat,
}
