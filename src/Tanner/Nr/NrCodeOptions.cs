namespace Tanner;

/// <summary>Choices for one NR code block. Each default is the standard's.</summary>
public sealed record NrCodeOptions
{
    /// <summary>1 or 2. By default it follows from k and n (TS 38.212 7.2.2).</summary>
    public int? BaseGraph { get; init; }

    /// <summary>Z. By default the smallest that holds the message (5.2.2).</summary>
    public int? LiftingSize { get; init; }

    /// <summary>Where in the circular buffer the transmission starts, from 0 to 3 (5.4.2.1).</summary>
    public int RedundancyVersion { get; init; }

    /// <summary>Nref, the length of a limited circular buffer (5.4.2.1). By default the buffer is whole.</summary>
    public int? BufferLimit { get; init; }

    /// <summary>
    /// The modulation that the bits are interleaved for (5.4.2.2). The default, BPSK, leaves them in order.
    /// </summary>
    public Modulation Modulation { get; init; }

    /// <summary>By default there is none.</summary>
    public Scrambling? Scrambling { get; init; }
}
