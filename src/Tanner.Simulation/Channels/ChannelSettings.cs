namespace Tanner.Simulation;

/// <summary>All that a <see cref="ChannelModel"/> needs but its point.</summary>
/// <param name="Channel">What happens to the bits.</param>
/// <param name="Modulation">The constellation.</param>
/// <param name="Demapper">How symbols become LLRs.</param>
/// <param name="TransmittedLength">The bits in a frame.</param>
/// <param name="NoiseRate">The R in σ² = 1/(2·R·Qm·Eb/N0).</param>
internal readonly record struct ChannelSettings(
    ChannelKind Channel,
    Modulation Modulation,
    Demapper Demapper,
    int TransmittedLength,
    double NoiseRate
)
{
    /// <summary>Es/N0 less Eb/N0, in dB.</summary>
    public double SymbolGainDb => Decibels.Of(NoiseRate * Modulation.BitsPerSymbol());
}
