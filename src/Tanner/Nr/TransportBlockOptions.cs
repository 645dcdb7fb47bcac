namespace Tanner;

/// <summary>How one transmission of a transport block is sent.</summary>
public sealed record TransportBlockOptions
{
    internal const int MaxLayers = 4;

    /// <summary>By default BPSK. With an <see cref="Mcs"/>, that decides instead.</summary>
    public Modulation Modulation { get; init; }

    /// <summary>The layers that this codeword is mapped to, from 1 (the default) to 4.</summary>
    public int Layers { get; init; } = 1;

    /// <inheritdoc cref="NrCodeOptions.RedundancyVersion"/>
    public int RedundancyVersion { get; init; }

    /// <inheritdoc cref="NrCodeOptions.BufferLimit"/>
    public int? BufferLimit { get; init; }

    /// <inheritdoc cref="NrCodeOptions.Scrambling"/>
    public Scrambling? Scrambling { get; init; }
}
