namespace Tanner.Cli;

/// <summary>Which bit a positive LLR stands for.</summary>
internal enum LlrSign
{
    PositiveZero,
    PositiveOne,
}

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

    /// <summary>1, or -1 if the files have the opposite sign to the library's.</summary>
    public float Factor(Given given)
    {
        LlrSign? sign = given.Text(Flag) switch
        {
            "0" => LlrSign.PositiveZero,
            "1" => LlrSign.PositiveOne,
            _ => given.Choice<LlrSign>(Flag),
        };
        return sign == LlrSign.PositiveOne ? -1 : 1;
    }
}
