namespace Tanner;

/// <summary>Notices values that were not meant as LLRs. On ordinary ones it looks at only the first few.</summary>
internal static class LlrDoubts
{
    private const int FewestToJudge = 32;

    /// <summary>What is odd about a block as a user gave it, if anything.</summary>
    public static string? Of(ReadOnlySpan<float> block)
    {
        // A 1 that was read from a signed byte has become 0.25.
        if (!block.ContainsAnyExcept(0, 1) || !block.ContainsAnyExcept(0, 0.25f))
        {
            return "The LLRs are all 0 or 1. If they are bits, add --hard.";
        }

        if (block.Length < FewestToJudge)
        {
            return null;
        }

        if (HasWrappedRound(block[..FewestToJudge]))
        {
            return "The LLRs are in two groups, one about 255 times the other. Unsigned bits wrap round like that "
                + "in 1 - 2 * bits: write 1 - 2.0 * bits.";
        }

        const string Remedy = "If the values are unsigned, give their middle with --llr-offset.";
        bool isOneSided = !block.ContainsAnyExceptInRange(0, float.PositiveInfinity);
        return isOneSided ? $"No LLR in the first block is negative, so it is the all-zero word. {Remedy}" : null;
    }

    /// <summary>
    /// Whether they are some scale of 1 or 255, with noise. Known bits can be as large, but are all the same.
    /// </summary>
    private static bool HasWrappedRound(ReadOnlySpan<float> llrs)
    {
        float largest = 0;
        foreach (float llr in llrs)
        {
            largest = Math.Max(largest, llr);
        }

        (int small, int nearLargest) = (0, 0);
        foreach (float llr in llrs)
        {
            bool isSmall = Math.Abs(llr) < largest / 20;
            if (!isSmall && llr < 0.9f * largest)
            {
                return false;
            }

            small += isSmall ? 1 : 0;
            nearLargest += !isSmall && llr < largest ? 1 : 0;
        }

        const int FewestInGroup = 3;
        return small >= FewestInGroup && nearLargest >= FewestInGroup;
    }
}
