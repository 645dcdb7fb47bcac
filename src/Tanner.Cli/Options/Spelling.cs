namespace Tanner.Cli;

internal static class Spelling
{
    /// <summary>A question that offers the closest name, after a space; or nothing if none is close.</summary>
    public static string Suggest(string typed, IEnumerable<string> names)
    {
        string? closest = typed.Length > 40 ? null : names.MinBy(name => Distance(typed, name));
        string word = typed.TrimStart('-');
        string? meant = closest is not null && Distance(typed, closest) <= Math.Max(1, word.Length / 3) ? closest
            : word.Length > 3 ? names.FirstOrDefault(name => name.Contains(word, StringComparison.OrdinalIgnoreCase))
            : null;
        return meant is null ? "" : $" Did you mean {meant}?";
    }

    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (char.ToLowerInvariant(letter) == b[j - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
