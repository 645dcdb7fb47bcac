using System.CommandLine;

namespace Tanner.Cli;

/// <summary>The options that choose a decoder.</summary>
internal sealed class DecoderFlags
{
    private const string Group = "Decoder";

    private readonly Flag decoder = new(Group, "--decoder", "NAME", "Soft: min-star (default), sum-product, min-sum, normalized-min-sum, offset-min-sum. Hard: majority, bit-flip, greedy-bit-flip, gallager-a, gallager-b, gallager-e.");
    private readonly Flag schedule = new(Group, "--schedule", "NAME", "layered (default) or flooding.");
    private readonly Flag precision = new(Group, "--precision", "NAME", "int8 (default) or float. sum-product is always float.");
    private readonly Flag iterations = new(Group, "--iterations", "N", $"The most iterations, up to {DecoderOptions.IterationLimit}. Default: 20.");
    private readonly Flag scale = new(Group, "--scale", "FACTOR", "The factor of normalized-min-sum. Default: 0.8.");
    private readonly Flag offset = new(Group, "--offset", "LLR", "The offset of offset-min-sum, in LLR units. Default: 0.5.");

    public Switch NoEarlyStop { get; } = new(Group, "--no-early-stop", "Run every iteration, even after a block has converged.");

    public Option[] All => [decoder, schedule, precision, iterations, scale, offset, NoEarlyStop];

    public DecoderOptions ChooseOne(Given given) =>
        Choose(given) is [DecoderOptions one] ? one : throw Require.Error($"This command takes one decoder. Give a single name for --decoder.");

    /// <summary>A decoder for each name in the list.</summary>
    public DecoderOptions[] Choose(Given given) => Choose(given, [DecoderAlgorithm.MinStar], algorithm => new DecoderOptions { Algorithm = algorithm });

    /// <summary>The same for a command with defaults of its own.</summary>
    public DecoderOptions[] Choose(Given given, IReadOnlyList<DecoderAlgorithm> usual, Func<DecoderAlgorithm, DecoderOptions> defaultsOf)
    {
        DecoderOptions[] chosen = [.. (given.List(decoder, Given.ParseChoice<DecoderAlgorithm>) ?? usual).Distinct().Select(defaultsOf)];
        if (Array.TrueForAll(chosen, options => options.IsHard))
        {
            given.Refuse("to a hard decoder", schedule, precision);
        }

        RefuseUnless(DecoderAlgorithm.NormalizedMinSum, scale);
        RefuseUnless(DecoderAlgorithm.OffsetMinSum, offset);
        return Array.ConvertAll(chosen, defaults =>
        {
            // In a list, --precision int8 is meant for the decoders that have it.
            bool keepsPrecision = chosen.Length > 1 && defaults.Algorithm == DecoderAlgorithm.SumProduct;
            DecoderOptions options = defaults with
            {
                Schedule = given.Choice<DecoderSchedule>(schedule) ?? defaults.Schedule,
                Precision = (keepsPrecision ? null : given.Choice<DecoderPrecision>(precision)) ?? defaults.Precision,
                MaxIterations = given.Integer(iterations, 1, DecoderOptions.IterationLimit) ?? defaults.MaxIterations,
                Scale = given.Number(scale) ?? defaults.Scale,
                Offset = given.Number(offset) ?? defaults.Offset,
                StopEarly = !given.Has(NoEarlyStop),
            };
            options.Validate();
            return options;
        });

        void RefuseUnless(DecoderAlgorithm algorithm, Flag flag)
        {
            if (!Array.Exists(chosen, options => options.Algorithm == algorithm))
            {
                given.Refuse($"without --decoder {Names.Of(algorithm)}", flag);
            }
        }
    }
}
