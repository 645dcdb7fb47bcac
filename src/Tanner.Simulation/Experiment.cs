namespace Tanner.Simulation;

/// <summary>What to simulate for one curve: random messages through a code, a channel and a decoder.</summary>
public sealed record Experiment
{
    internal const long MaxSeed = uint.MaxValue;

    private readonly LdpcCode code;

    /// <summary>An experiment on single blocks of a code.</summary>
    public Experiment(LdpcCode code)
    {
        ArgumentNullException.ThrowIfNull(code);
        this.code = code;
    }

    /// <summary>By default layered int8 min-star.</summary>
    public DecoderOptions Decoder { get; init; } = new();

    /// <summary>By default <see cref="Channel.Awgn"/>.</summary>
    public Channel Channel { get; init; }

    /// <summary>From 0 to 2^32 - 1; by default 1. With the point and the frame's number, it fixes each message and its noise.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The command-line options that chose the code, if any did.</summary>
    internal string? CodeOptions { get; init; }

    /// <summary>Set only in the course convention.</summary>
    internal Fraction? NominalRate { get; init; }

    /// <summary>The edges that one iteration on one frame visits.</summary>
    internal long EdgesPerFrame => code.Graph.Matrix.Ones;

    /// <summary>Checks the settings, and gives them as results store them.</summary>
    internal CurveSettings Describe()
    {
        Decoder.Validate();
        Require.Defined(Channel);
        Require.InRange(Seed, 0, MaxSeed, "The seed");
        Fingerprint fingerprint = new();
        code.Identify(fingerprint);
        CurveSettings curve = new()
        {
            Code = code.Name,
            MessageLength = code.MessageLength,
            TransmittedLength = code.TransmittedLength,
            Decoder = Decoder.Canonical(),
            Channel = Channel,
            Seed = Seed,
            NominalRate = NominalRate is Fraction rate ? Math.Round(rate.Value, 9) : null,

            // The letter keeps a spreadsheet from reading the hash as a number.
            CodeId = $"h{fingerprint.Value:x16}",
        };
        return CodeOptions is null ? curve : curve with { Command = CurveCommand.For(curve, CodeOptions) };
    }

    internal Link CreateLink(CurveSettings curve) => new BlockLink(code, curve);
}
