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

    public Flag Osd { get; } =
        new(
            Group,
            "--osd",
            "ORDER",
            "For short blocks: when a soft decoder does not converge, search by ordered statistics of order 0 to 4. Default: none."
        );

    public Switch NoEarlyStop { get; } =
        new(Group, "--no-early-stop", "Run every iteration, even after a block has converged.");

    public Option[] All => [decoder, schedule, precision, rowOrder, iterations, scale, offset, Osd, NoEarlyStop];
}
