namespace Tanner;

/// <summary>The option that names a variable, and the name to look for without it.</summary>
internal readonly record struct Selector(string Option, string UsualName)
{
    public static Selector OfMatrix => new("--variable", "H");
}

/// <summary>Picks one of the variables or sheets in a file.</summary>
internal static class Workspace
{
    private const int MaxListed = 12;

    /// <summary>The one that is named; else the only one; else the one with the usual name.</summary>
    /// <param name="names">Of those that could be meant.</param>
    /// <param name="wanted">What the user said, if anything.</param>
    /// <param name="selector">How they say it.</param>
    /// <param name="describe">How to list one.</param>
    public static int Pick(IReadOnlyList<string> names, string? wanted, Selector selector, Func<int, string> describe)
    {
        int[] all = [.. Enumerable.Range(0, names.Count)];
        if (wanted is null && all.Length == 1)
        {
            return 0;
        }

        int[] exact = Matching(StringComparison.Ordinal);
        if ((exact.Length > 0 ? exact : Matching(StringComparison.OrdinalIgnoreCase)) is [int only])
        {
            return only;
        }

        string listed =
            string.Join(", ", all.Take(MaxListed).Select(describe)) + (all.Length > MaxListed ? ", ..." : "");
        string problem = (all.Length, wanted) switch
        {
            (0, _) => "it holds no array of numbers of the right kind.",
            (_, null) => $"it holds {listed}. Choose one with {selector.Option}.",
            _ => $"it holds no '{NumberText.Show(wanted)}', but {listed}. Choose one of those with {selector.Option}.",
        };
        throw new InvalidDataException(problem);

        int[] Matching(StringComparison comparison) =>
            Array.FindAll(all, i => names[i].Equals(wanted ?? selector.UsualName, comparison));
    }
}
