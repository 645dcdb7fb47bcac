namespace Tanner.Simulation;

/// <summary>What to simulate for one curve: random messages through a code, a channel and a decoder.</summary>
public sealed record Experiment
{
    private const int MaxSplittingLength = 1 << 18;

    private readonly IChannelCode code;

    /// <summary>An experiment on single blocks of a code.</summary>
    public Experiment(LdpcCode code)
        : this((IChannelCode)code) { }

    /// <summary>
    /// An experiment on transport blocks. Its k is the payload, and a frame whose CRC fails is an error.
    /// </summary>
    public Experiment(TransportBlockCode code)
        : this((IChannelCode)code) { }

    /// <summary>
    /// An experiment on a chosen code, with its modulation and convention. Results get the command that repeats them.
    /// </summary>
    public Experiment(ChosenCode code)
        : this(code?.Code)
    {
        Modulation = code!.Modulation;
        CodeOptions = code.Options;
        NominalRate = code.NominalRate;
    }

    internal Experiment(IChannelCode? code)
    {
        ArgumentNullException.ThrowIfNull(code);
        this.code = code;
        Modulation = InterleavedFor(code);
    }

    /// <summary>By default layered int8 soft-min.</summary>
    public DecoderOptions Decoder { get; init; } = new();

    /// <summary>By default <see cref="ChannelKind.Awgn"/>.</summary>
    public ChannelKind Channel { get; init; }

    /// <summary>By default the one that the code interleaves its bits for, or else BPSK.</summary>
    public Modulation Modulation { get; init; }

    /// <summary>By default <see cref="Demapper.Exact"/>.</summary>
    public Demapper Demapper { get; init; }

    /// <summary>
    /// For an NR code, the redundancy versions to send in turn until a frame decodes; by default there is no HARQ.
    /// Eb/N0 counts the energy of one transmission.
    /// </summary>
    public IReadOnlyList<int> HarqRedundancyVersions { get; init; } = [];

    /// <summary>
    /// From 0 to 2^32 - 1; by default 1. With the point and the frame's number, it fixes each message and its noise.
    /// </summary>
    public long Seed { get; init; } = 1;

    /// <summary>By default <see cref="SimulationMethod.Plain"/>. Splitting needs single blocks, without HARQ.</summary>
    public SimulationMethod Method { get; init; }

    /// <summary>The command-line options that chose the code, if any did.</summary>
    internal string? CodeOptions { get; init; }

    /// <summary>Set only in the course convention.</summary>
    internal Fraction? NominalRate { get; init; }

    /// <inheritdoc cref="IChannelCode.Edges"/>
    internal long EdgesPerFrame => code.Edges;

    internal bool UsesHarq => HarqRedundancyVersions.Count > 0;

    /// <summary>Checks the settings, and gives them as results store them.</summary>
    internal CurveSettings Describe()
    {
        Validate();
        Fingerprint fingerprint = new();
        IChannelCode sent = UsesHarq ? AsTransportBlock() : code;
        sent.Identify(fingerprint);
        Modulation modulation = Channel.TakesProbability() ? Modulation.Bpsk : Modulation;
        CurveSettings curve = new()
        {
            CodeName = code.Name,
            MessageLength = code.MessageLength,
            TransmittedLength = code.TransmittedLength,
            CodeBlockCount = (code as TransportBlockCode)?.CodeBlockCount ?? 1,
            Decoder = Decoder.Canonical(),
            Channel = Channel,
            Modulation = modulation,
            Demapper = modulation > Modulation.Qpsk ? Demapper : Demapper.Exact,
            Harq = string.Concat(HarqRedundancyVersions.Select(version => (char)('0' + version))),
            Seed = Seed,
            Method = Method,
            CountsMlErrors =
                Decoder.Canonical().OsdOrder is not null
                && sent is LdpcCode
                && modulation <= Modulation.Qpsk
                && Method == SimulationMethod.Plain,
            NominalRate = NominalRate is Fraction rate ? Math.Round(rate.Value, 9) : null,

            // The letter keeps a spreadsheet from reading the hash as a number.
            CodeId = $"h{fingerprint.Value:x16}",
        };
        return CodeOptions is null ? curve : curve with { Command = CurveCommand.For(curve, CodeOptions) };
    }

    /// <summary>Its code, for an option that needs each frame to be one block that is sent once.</summary>
    internal LdpcCode SingleBlock(string option) =>
        code is LdpcCode block && !UsesHarq
            ? block
            : throw Require.Inapplicable(option, "to a transport block or HARQ");

    internal Experiment UnderEarlierDefault() => this with { Decoder = EarlierDefault.InPlaceOfCurrent(Decoder) };

    internal Link CreateLink(CurveSettings curve) =>
        code is LdpcCode block && !UsesHarq
            ? new BlockLink(block, curve)
            : new TransportLink(AsTransportBlock(), curve);

    private static Modulation InterleavedFor(IChannelCode code) =>
        (code as TransportBlockCode)?.Options.Modulation ?? (code as NrCode)?.Options.Modulation ?? Modulation.Bpsk;

    private TransportBlockCode AsTransportBlock() => code as TransportBlockCode ?? ((NrCode)code).AsTransportBlock();

    private void Validate()
    {
        ArgumentNullException.ThrowIfNull(Decoder);
        ArgumentNullException.ThrowIfNull(HarqRedundancyVersions);
        Decoder.Validate();
        OsdCore.CheckSize(code.BlockGraph, Decoder.Canonical());
        Require.Defined(Channel);
        Require.Defined(Modulation);
        Require.Defined(Demapper);
        Require.Defined(Method);
        if (Method == SimulationMethod.Splitting)
        {
            int n = SingleBlock("--method splitting").TransmittedLength;
            Require.InRange(n, 1, MaxSplittingLength, "For splitting, which keeps a thousand frames of noise, n");
        }

        Require.InRange(Seed, 0, CurveSettings.MaxSeed, "The seed");
        Require.InRange(HarqRedundancyVersions.Count, 0, CurveSettings.MaxTransmissions, "The number of transmissions");
        foreach (int version in HarqRedundancyVersions)
        {
            Require.InRange(version, 0, 3, "A redundancy version");
        }

        bool hasCircularBuffer = code is NrCode or TransportBlockCode && NominalRate is null;
        if (UsesHarq && !hasCircularBuffer)
        {
            throw SoftBuffer.NoCircularBuffer();
        }

        if (InterleavedFor(code) is Modulation own and not Modulation.Bpsk && own != Modulation)
        {
            string clash = $"for {Names.Of(own)}, but the experiment sends {Names.Of(Modulation)}";
            Require.Fail($"The code interleaves its bits {clash}. Set the modulation in the code's options.");
        }

        if (Channel == ChannelKind.AwgnHard && Modulation > Modulation.Qpsk)
        {
            Require.Fail(
                $"awgn-hard takes BPSK or QPSK, not {Names.Of(Modulation)}. Use awgn with a hard decoder instead."
            );
        }
    }
}
