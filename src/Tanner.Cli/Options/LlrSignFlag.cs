namespace Tanner.Cli;

/// <summary>The option that gives the sign of the LLRs in a command's files.</summary>
internal sealed class LlrSignFlag
{
    public Flag Flag { get; } =
        new(
            StreamFlags.Group,
            "--llr-sign",
            "NAME",
            "positive-zero (default): LLR = ln(P(0)/P(1)). positive-one: the opposite, as in Sionna. Or just 0 or 1."
        );
}
