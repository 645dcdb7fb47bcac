namespace Tanner.Simulation;

/// <summary>
/// Draws the frames to go on with. A small trapping set that is rare now may be the floor later, so rare ones get more
/// copies than their weight asks for, and each copy weighs that much less.
/// </summary>
internal static class Selection
{
    private const int MostWrongBits = 40;
    private const int MostUnsatisfied = 10;

    /// <param name="weights">Of each frame; 0 if it is not to be drawn.</param>
    /// <param name="verdicts">With their patterns, if those are known.</param>
    /// <param name="count">How many to draw.</param>
    /// <param name="offset">From 0 to 1. The draws are evenly spaced from there, which varies less than chance.</param>
    public static (int Frame, double Weight)[] Draw(double[] weights, Verdict[] verdicts, int count, double offset)
    {
        (int, int)?[] kinds = Array.ConvertAll(verdicts, KindOf);
        ILookup<(int, int)?, double> ofKind = kinds.Zip(weights).ToLookup(pair => pair.First, pair => pair.Second);
        IEnumerable<int> living = Enumerable.Range(0, weights.Length).Where(frame => weights[frame] > 0);
        int[] frames = [.. living.OrderBy(frame => kinds[frame])];
        double[] claims = Array.ConvertAll(frames, frame => weights[frame] / Math.Sqrt(ofKind[kinds[frame]].Sum()));
        double spacing = claims.Sum() / count;
        var drawn = new (int, double)[count];
        int place = 0;
        double reached = claims[0];
        for (int draw = 0; draw < count; draw++)
        {
            while (reached < (draw + offset) * spacing && place < frames.Length - 1)
            {
                reached += claims[++place];
            }

            drawn[draw] = (frames[place], weights[frames[place]] * spacing / claims[place]);
        }

        return drawn;
    }

    public static bool IsSmall(Verdict verdict) => KindOf(verdict) is not null;

    /// <summary>All failures that are not small and nearly codewords are of one kind.</summary>
    private static (int, int)? KindOf(Verdict verdict)
    {
        if (verdict.Pattern is not { WrongBits: int a, UnsatisfiedChecks: int b })
        {
            return null;
        }

        bool isSmall = a <= MostWrongBits && b <= Math.Min(a, MostUnsatisfied);
        return isSmall ? (a, b) : null;
    }
}
