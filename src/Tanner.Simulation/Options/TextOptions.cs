namespace Tanner.Simulation;

/// <summary>
/// Options as the command line spells them, and what they stand for. Every front reads its options through this, so
/// all have the same names, defaults and errors. A bad value is refused with an <see cref="ArgumentException"/>.
/// </summary>
public sealed class TextOptions
{
    /// <summary>Takes in what a user gave.</summary>
    /// <param name="values">
    /// Each option and its text, which for a switch is empty. The dashes may be left out, and _ may stand for -.
    /// </param>
    /// <param name="warn">Hears what looks wrong, but is no error.</param>
    public TextOptions(IEnumerable<KeyValuePair<string, string>> values, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(values);
        Values = new OptionValues(values, warn);
    }

    internal OptionValues Values { get; }

    /// <summary>A code for each rate, length or MCS in the lists.</summary>
    public IReadOnlyList<ChosenCode> Codes() => CodeReader.Codes(Values);

    /// <summary>A decoder for each name in the list.</summary>
    public IReadOnlyList<DecoderOptions> Decoders() => DecoderReader.Decoders(Values);

    /// <summary>A curve for each code and decoder.</summary>
    /// <param name="codes">By default, <see cref="Codes"/>.</param>
    public IReadOnlyList<Experiment> Experiments(IEnumerable<ChosenCode>? codes = null) =>
        SweepReader.Experiments(Values, codes is null ? null : Require.Items(codes));

    /// <summary>The points, the stopping rule, the shard and the threads.</summary>
    public SweepOptions Sweep() => SweepReader.Sweep(Values);

    /// <summary>The rows of <c>tanner bounds</c>.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, object?>> Bounds() => BoundsTable.Rows(Values);

    /// <summary>Refuses any option that nothing has asked for so far.</summary>
    /// <param name="command">What to call the job in the message.</param>
    public void RefuseOthers(string command) => Values.RefuseUnasked(command);

    internal Dictionary<int, long>? LightCodewords() => BoundsTable.Codewords(Values);

    internal ChosenCode OneCode() => CodeReader.OneCode(Values);

    internal CodeChoice[] CodeChoices() => CodeReader.Choices(Values);

    internal DecoderOptions OneDecoder() => DecoderReader.OneDecoder(Values);

    /// <summary>For a command with defaults of its own.</summary>
    internal DecoderOptions[] Decoders(DecoderAlgorithm[] usual, Func<DecoderAlgorithm, DecoderOptions> defaultsOf) =>
        DecoderReader.Decoders(Values, usual, defaultsOf);

    internal long Seed() => SweepReader.Seed(Values);

    internal int? Threads() => SweepReader.Threads(Values);

    internal Modem Modem() => SignalReader.Modem(Values);

    internal float LlrSign() => SignalReader.LlrSign(Values);

    internal Receiver Receiver(ChosenCode code, bool readsBits) => SignalReader.Receiver(Values, code, readsBits);

    internal (float Factor, float Shift) LlrMap(Receiver receiver, bool readsBits) =>
        SignalReader.LlrMap(Values, receiver, readsBits);

    internal DegreeDistribution? Family() => DesignReader.Family(Values);

    /// <inheritdoc cref="DesignReader.Construction"/>
    internal Func<Action<double>, IReadOnlyDictionary<string, object?>> Construction() =>
        DesignReader.Construction(Values);
}
