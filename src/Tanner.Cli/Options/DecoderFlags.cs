using System.CommandLine;

namespace Tanner.Cli;

/// <summary>The options that choose a decoder.</summary>
internal sealed class DecoderFlags
{
    private const string Group = "Decoder";

    private readonly Flag decoder = new(
        Group,
        "--decoder",
        "NAME",
        "Soft: soft-min (default), min-star, sum-product, min-sum, normalized-min-sum, offset-min-sum. Hard: majority, bit-flip, greedy-bit-flip, gallager-a, gallager-b, gallager-e."
    );
    private readonly Flag schedule = new(Group, "--schedule", "NAME", "layered (default) or flooding.");
    private readonly Flag precision = new(
        Group,
        "--precision",
        "NAME",
        "int8 (default) or float. For sum-product the default is float."
    );
    private readonly Flag rowOrder = new(
        Group,
        "--row-order",
        "NAME",
        "For the layered schedule: natural, or sorted with the lightest first. Default: sorted for soft-min and int8 sum-product, else natural."
    );
    private readonly Flag iterations = new(
        Group,
        "--iterations",
        "N",
        $"The most iterations, up to {DecoderOptions.IterationLimit}. Default: 20."
    );
    private readonly Flag scale = new(Group, "--scale", "FACTOR", "The factor of normalized-min-sum. Default: 0.8.");
    private readonly Flag offset = new(
        Group,
        "--offset",
        "LLR",
        "The offset of offset-min-sum, in LLR units. Default: 0.5."
    );

    public Switch NoEarlyStop { get; } =
        new(Group, "--no-early-stop", "Run every iteration, even after a block has converged.");

    public Option[] All => [decoder, schedule, precision, rowOrder, iterations, scale, offset, NoEarlyStop];

    public bool NamesDecoder(Given given) => given.Has(decoder);

    public DecoderOptions ChooseOne(Given given)
    {
        DecoderOptions[] chosen = Choose(given);
        if (chosen.Length > 1)
        {
            Require.Fail($"This command takes one decoder. Give a single name for --decoder.");
        }

        return chosen[0];
    }

    /// <summary>A decoder for each name in the list.</summary>
    public DecoderOptions[] Choose(Given given) =>
        Choose(given, [DecoderAlgorithm.SoftMin], algorithm => new DecoderOptions { Algorithm = algorithm });

    /// <summary>The same for a command with defaults of its own.</summary>
    public DecoderOptions[] Choose(
        Given given,
        DecoderAlgorithm[] usual,
        Func<DecoderAlgorithm, DecoderOptions> defaultsOf
    )
    {
        DecoderAlgorithm[] listed = given.List(decoder, OptionText.Choice<DecoderAlgorithm>) ?? usual;
        DecoderAlgorithm[] algorithms = [.. listed.Distinct()];
        DecoderOptions[] defaults = [.. algorithms.Select(defaultsOf)];
        if (Array.TrueForAll(defaults, options => options.IsHard))
        {
            given.Refuse("to a hard decoder", schedule, precision, rowOrder);
        }

        RefuseUnless(DecoderAlgorithm.NormalizedMinSum, scale);
        RefuseUnless(DecoderAlgorithm.OffsetMinSum, offset);

        // Released commands have lists in which --precision int8 passes sum-product by. None of them has soft-min.
        bool isOldList = algorithms.Length > 1 && !algorithms.Contains(DecoderAlgorithm.SoftMin);
        DecoderOptions[] chosen = Array.ConvertAll(defaults, options => Configure(given, options, isOldList));
        if (!Array.Exists(chosen, options => options.IsLayered))
        {
            given.Refuse("to the flooding schedule", rowOrder);
        }

        return chosen;

        void RefuseUnless(DecoderAlgorithm algorithm, Flag flag)
        {
            if (!algorithms.Contains(algorithm))
            {
                given.Refuse($"without --decoder {Names.Of(algorithm)}", flag);
            }
        }
    }

    private DecoderOptions Configure(Given given, DecoderOptions defaults, bool isOldList)
    {
        bool keepsPrecision = isOldList && defaults.Algorithm == DecoderAlgorithm.SumProduct;
        DecoderPrecision? asked = keepsPrecision ? null : given.Choice<DecoderPrecision>(precision);
        DecoderOptions options = defaults with
        {
            Schedule = given.Choice<DecoderSchedule>(schedule) ?? defaults.Schedule,
            Precision = asked ?? defaults.Precision,
            RowOrder = given.Choice<RowOrder>(rowOrder),
            MaxIterations = given.Integer(iterations, 1, DecoderOptions.IterationLimit) ?? defaults.MaxIterations,
            Scale = given.Number(scale) ?? defaults.Scale,
            Offset = given.Number(offset) ?? defaults.Offset,
            StopEarly = !given.Has(NoEarlyStop),
        };
        options.Validate();
        return options;
    }
}
