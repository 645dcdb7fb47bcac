namespace Tanner.Simulation;

/// <summary>The options that choose decoders.</summary>
internal static class DecoderReader
{
    public static DecoderOptions OneDecoder(OptionValues given)
    {
        DecoderOptions[] chosen = Decoders(given);
        if (chosen.Length > 1)
        {
            Require.Fail(
                $"This command takes one decoder. Give a single name for --decoder, and a single order for --osd."
            );
        }

        return chosen[0];
    }

    public static DecoderOptions[] Decoders(OptionValues given) =>
        Decoders(given, [DecoderAlgorithm.SoftMin], algorithm => new DecoderOptions { Algorithm = algorithm });

    public static DecoderOptions[] Decoders(
        OptionValues given,
        DecoderAlgorithm[] usual,
        Func<DecoderAlgorithm, DecoderOptions> defaultsOf
    )
    {
        DecoderAlgorithm[] listed = given.Choices<DecoderAlgorithm>("--decoder") ?? usual;
        DecoderAlgorithm[] algorithms = [.. listed.Distinct()];
        DecoderOptions[] defaults = [.. algorithms.Select(defaultsOf)];
        if (Array.TrueForAll(defaults, options => options.IsHard))
        {
            given.Refuse("to a hard decoder", "--schedule", "--precision", "--row-order", "--osd");
        }

        RefuseUnless(DecoderAlgorithm.NormalizedMinSum, "--scale");
        RefuseUnless(DecoderAlgorithm.OffsetMinSum, "--offset");

        // Released commands have lists in which --precision int8 passes sum-product by. None of them has soft-min.
        bool isOldList = algorithms.Length > 1 && !algorithms.Contains(DecoderAlgorithm.SoftMin);
        DecoderOptions[] chosen = Array.ConvertAll(defaults, options => Configure(given, options, isOldList));
        if (!Array.Exists(chosen, options => options.IsLayered))
        {
            given.Refuse("to the flooding schedule", "--row-order");
        }

        int?[] orders = [.. given.List("--osd", ReadOrder) ?? [null]];
        IEnumerable<DecoderOptions> all =
            from options in chosen
            from order in orders
            select options with
            {
                OsdOrder = options.IsHard ? null : order,
            };
        return [.. all.Distinct()];

        void RefuseUnless(DecoderAlgorithm algorithm, string option)
        {
            if (!algorithms.Contains(algorithm))
            {
                given.Refuse($"without --decoder {Names.Of(algorithm)}", option);
            }
        }
    }

    private static int? ReadOrder(string option, string text) =>
        text.Equals("none", StringComparison.OrdinalIgnoreCase)
            ? null
            : (int)OptionText.Integer(option, text, 0, DecoderOptions.MaxOsdOrder);

    private static DecoderOptions Configure(OptionValues given, DecoderOptions defaults, bool isOldList)
    {
        bool keepsPrecision = isOldList && defaults.Algorithm == DecoderAlgorithm.SumProduct;
        DecoderPrecision? asked = keepsPrecision ? null : given.Choice<DecoderPrecision>("--precision");
        DecoderOptions options = defaults with
        {
            Schedule = given.Choice<DecoderSchedule>("--schedule") ?? defaults.Schedule,
            Precision = asked ?? defaults.Precision,
            RowOrder = given.Choice<RowOrder>("--row-order"),
            MaxIterations = given.Integer("--iterations", 1, DecoderOptions.IterationLimit) ?? defaults.MaxIterations,
            Scale = given.Number("--scale") ?? defaults.Scale,
            Offset = given.Number("--offset") ?? defaults.Offset,
            StopEarly = !given.Switch("--no-early-stop"),
        };
        options.Validate();
        return options;
    }
}
