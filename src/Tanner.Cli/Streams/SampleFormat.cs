namespace Tanner.Cli;

/// <summary>How a stream of complex samples is stored.</summary>
internal enum SampleFormat
{
    /// <summary>I and Q on a line, or complex numbers such as 1-0.5j.</summary>
    Text,

    /// <summary>Little-endian floats, I and Q in turn, as in GNU Radio.</summary>
    Cf32,

    /// <summary>A complex NumPy array.</summary>
    Npy,

    /// <summary>A zip of NumPy arrays.</summary>
    Npz,

    /// <summary>A complex variable of MATLAB's or Octave's.</summary>
    Mat,
}
