namespace Tanner;

internal static class Spelling
{
    /// <summary>A question that offers the closest name, after a space; or nothing if none is close.</summary>
    public static string Suggest(string typed, IEnumerable<string> names)
    {
        string? meant = Misspelt(typed, names) ?? Containing(typed.TrimStart('-'), names);
        return meant is null ? "" : $" Did you mean {meant}?";
    }

    private static string? Misspelt(string typed, IEnumerable<string> names)
    {
        const int LongestName = 40;
        string? closest = typed.Length > LongestName ? null : names.MinBy(name => Distance(typed, name));
        int allowed = Math.Max(1, typed.TrimStart('-').Length / 3);
        return closest is not null && Distance(typed, closest) <= allowed ? closest : null;
    }

    private static string? Containing(string word, IEnumerable<string> names) =>
        word.Length > 3 ? names.FirstOrDefault(name => name.Contains(word, StringComparison.OrdinalIgnoreCase)) : null;

    public static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                int byInsertion = Math.Min(row[j], row[j - 1]) + 1;
                int bySubstitution =
                    diagonal + (char.ToLowerInvariant(letter) == char.ToLowerInvariant(b[j - 1]) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(byInsertion, bySubstitution);
            }
        }

        return row[^1];
    }
}
