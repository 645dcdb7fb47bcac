namespace Tanner.Reporting;

/// <summary>What a figure of results shows.</summary>
public enum FigureKind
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
