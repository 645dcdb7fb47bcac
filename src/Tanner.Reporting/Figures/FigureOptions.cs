namespace Tanner.Reporting;

internal enum FigureKind
{
    /// <summary>Block error rate, beside the bounds.</summary>
    Bler,

    /// <summary>Bit error rate, beside uncoded BPSK.</summary>
    Ber,

    /// <summary>1 - BLER on a linear axis.</summary>
    Success,

    /// <summary>Success against the iteration, a line for each point and a panel for each curve.</summary>
    Iterations,

    /// <summary>BLER and BER side by side, with every bound that applies and the whole uncoded curve.</summary>
    Limits,

    /// <summary>Hard decisions beside soft ones, with the gain in dB.</summary>
    Gain,

    /// <summary>Message bits delivered for each symbol sent.</summary>
    Throughput,
}

internal enum SnrAxis
{
    Ebn0,
    Esn0,
}

internal sealed record FigureOptions
{
    public FigureKind Kind { get; init; }

    public SnrAxis Axis { get; init; }

    public bool ShowBounds { get; init; } = true;

    /// <summary>Whether to leave out the long flat ends of curves, where all frames fail or none do.</summary>
    public bool Crop { get; init; }

    public string? Title { get; init; }
}
