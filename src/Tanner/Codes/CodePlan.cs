namespace Tanner;

/// <summary>How a matrix is used: all that a user or a standard says about it. Columns count from 0.</summary>
internal sealed record CodePlan(ParityCheckMatrix Matrix, string Name)
{
    public int[] Punctured { get; init; } = [];

    /// <summary>These are always 0, and so are not sent.</summary>
    public int[] Shortened { get; init; } = [];

    /// <summary>
    /// Set if so many columns from the first are known to carry the message, unless they are shortened.
    /// </summary>
    public int? LeadingMessage { get; init; }

    /// <summary>Further checks that the encoder keeps and the decoder ignores, each as its columns.</summary>
    public int[][] EncodingChecks { get; init; } = [];

    /// <summary>The zeros that are sent after the codeword, in the place of the first shortened columns.</summary>
    public int TrailingZeros { get; init; }

    /// <summary>For each column, whether it is in a list.</summary>
    public bool[] Marks(int[] columns, string kind)
    {
        bool[] marks = new bool[Matrix.Columns];
        foreach (int column in columns)
        {
            Require.InRange(column, 0, Matrix.Columns - 1, $"A {kind} column");
            marks[column] = true;
        }

        return marks;
    }
}
