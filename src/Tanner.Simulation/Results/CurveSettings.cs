namespace Tanner.Simulation;

/// <summary>All that the points of one curve have in common, as a results file stores it.</summary>
public sealed record CurveSettings
{
    internal const long MaxSeed = uint.MaxValue;
    internal const int MaxTransmissions = 16;

    internal CurveSettings() { }

    /// <summary>The code's name.</summary>
    public string CodeName { get; internal init; } = "";

    /// <summary>k.</summary>
    public int MessageLength { get; internal init; }

    /// <summary>n.</summary>
    public int TransmittedLength { get; internal init; }

    /// <summary>The decoder.</summary>
    public DecoderOptions Decoder { get; internal init; } = new();

    /// <summary>The channel.</summary>
    public ChannelKind Channel { get; internal init; }

    /// <summary>The constellation.</summary>
    public Modulation Modulation { get; internal init; }

    /// <summary>How LLRs are worked out from QAM symbols.</summary>
    public Demapper Demapper { get; internal init; }

    /// <summary>Whether its points are counts or estimates.</summary>
    public SimulationMethod Method { get; internal init; }

    /// <summary>The LLRs must be the whole truth about a frame, and every codeword must be a valid one.</summary>
    internal bool CountsMlErrors { get; init; }

    internal bool IsEstimated => Method == SimulationMethod.Splitting;

    /// <summary>The seed of the messages and the noise.</summary>
    public long Seed { get; internal init; }

    /// <summary>The redundancy versions of the transmissions; empty without HARQ.</summary>
    public IReadOnlyList<int> HarqRedundancyVersions => [.. Harq.Select(digit => digit - '0')];

    /// <summary>The same as a digit each, which compares by value.</summary>
    internal string Harq { get; init; } = "";

    internal int CodeBlockCount { get; init; } = 1;

    /// <summary>A hash of the matrix and of which bits are sent.</summary>
    internal string CodeId { get; init; } = "";

    /// <summary>The command that runs this curve; empty if it was made through the library.</summary>
    internal string Command { get; init; } = "";

    /// <summary>k / n.</summary>
    public double Rate => (double)MessageLength / TransmittedLength;

    /// <summary>
    /// Equal for two curves exactly when their frames are alike: what the code is called does not count.
    /// </summary>
    internal CurveSettings Identity => this with { CodeName = "", Command = "" };

    /// <summary>
    /// Equal for two curves that send the same signal through the same noise, and differ only in the receiver.
    /// </summary>
    internal CurveSettings Comparable =>
        Identity with
        {
            Decoder = new(),
            Demapper = default,
            Seed = 0,
            Method = default,
            CountsMlErrors = false,
            Channel = Channel == ChannelKind.AwgnHard ? ChannelKind.Awgn : Channel,
        };

    /// <summary>
    /// In the course convention, the rate that the noise is worked out from, to the 9 digits that any spreadsheet
    /// keeps; else null.
    /// </summary>
    public double? NominalRate { get; internal init; }

    internal Convention Convention => IsCourse ? Convention.Course : Convention.Standard;

    internal bool IsCourse => NominalRate is not null;

    /// <summary>Whether its points are values of p, rather than of Eb/N0.</summary>
    internal bool TakesProbability => Channel.TakesProbability();

    /// <summary>How far the course convention's Eb/N0 reads above the true one.</summary>
    internal double AxisShiftDb => Decibels.Of(Rate / NoiseRate);

    /// <summary>The R in σ² = 1/(2·R·Qm·Eb/N0).</summary>
    internal double NoiseRate => NominalRate ?? Rate;

    /// <summary>Es/N0 less Eb/N0, in dB.</summary>
    internal double SymbolGainDb => ChannelSettings.SymbolGainDb;

    internal ChannelSettings ChannelSettings => new(Channel, Modulation, Demapper, TransmittedLength, NoiseRate);

    /// <summary>Whether the decoder sees only the signs of a noisy signal.</summary>
    internal bool HasHardInput => Channel == ChannelKind.AwgnHard || Decoder.IsHard;

    /// <summary>Whether this is the rate that was asked for, or the one that figures print.</summary>
    internal bool HasRate(string text)
    {
        Fraction rate = OptionText.Rate("--rate", text);
        bool isPrinted = Math.Abs(rate.Value - NoiseRate) <= 5e-4;
        return isPrinted || (!IsCourse && rate.DivideRoundingUp(MessageLength) == TransmittedLength);
    }
}
