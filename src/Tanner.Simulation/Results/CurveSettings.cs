namespace Tanner.Simulation;

/// <summary>All that the points of one curve have in common, as a results file stores it.</summary>
public sealed record CurveSettings
{
    internal CurveSettings()
    {
    }

    /// <summary>The code's name.</summary>
    public string Code { get; internal init; } = "";

    /// <summary>k.</summary>
    public int MessageLength { get; internal init; }

    /// <summary>n.</summary>
    public int TransmittedLength { get; internal init; }

    /// <summary>The decoder.</summary>
    public DecoderOptions Decoder { get; internal init; } = new();

    /// <summary>The channel.</summary>
    public Channel Channel { get; internal init; }

    /// <summary>The seed of the messages and the noise.</summary>
    public long Seed { get; internal init; }

    /// <summary>A hash of the matrix and of which bits are sent.</summary>
    internal string CodeId { get; init; } = "";

    /// <summary>The command-line options that chose the code.</summary>
    internal string CodeOptions { get; init; } = "";

    internal double Rate => (double)MessageLength / TransmittedLength;

    /// <summary>Equal for two curves exactly when their frames are alike: what the code is called does not count.</summary>
    internal CurveSettings Identity => this with { Code = "", CodeOptions = "" };

    /// <summary>Es/N0 less Eb/N0, in dB.</summary>
    internal double SymbolGainDb => Decibels.Of(Rate);
}
