namespace Tanner;

/// <summary>A row of integers, and the line of the file that it stands on.</summary>
internal sealed record NumberLine(long Number, int[] Values)
{
    /// <summary>The later terms of cells such as 3+17, which are sums of circulants.</summary>
    public IReadOnlyList<(int Column, int Shift)> Addends { get; init; } = [];

    /// <summary>The empty cells before the first number.</summary>
    public int Indent { get; init; }

    public bool HasCommas { get; init; }

    /// <summary>Whether an empty line or a comment parts it from the row before.</summary>
    public bool FollowsBreak { get; init; }

    public static bool CountsFrom(int first, int[] values) =>
        values.SequenceEqual(Enumerable.Range(first, values.Length));

    /// <summary>The line without an index or a weight at its start.</summary>
    public NumberLine WithoutFirst() =>
        this with
        {
            Values = Values[1..],
            Addends = [.. Addends.Select(term => (term.Column - 1, term.Shift))],
        };

    public InvalidDataException Error(FormattableString problem) => TextLines.Error(Number, problem);
}
