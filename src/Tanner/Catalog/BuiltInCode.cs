namespace Tanner;

/// <summary>A code that <see cref="CodeChoice.Code"/> can name.</summary>
/// <param name="Name">It may be given in any letter case, and with 1/2 for 1_2.</param>
/// <param name="K">The message bits.</param>
/// <param name="N">The transmitted bits; for NR, with no rate given.</param>
public sealed record BuiltInCode(string Name, int K, int N)
{
    private const int MaxSuggestions = 4;

    /// <summary>The codes whose names hold every word of the filter; with none, all of them.</summary>
    public static IReadOnlyList<BuiltInCode> List(string? filter = null)
    {
        string[] words = (filter ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<BuiltInCode> standard = StandardCode.All.Select(code => new BuiltInCode(code.Name, code.K, code.N));
        return [.. standard.Concat(OfNr()).Where(code => Array.TrueForAll(words, code.Holds))];
    }

    /// <summary>The same as a table. It is an error if none match.</summary>
    internal static IReadOnlyDictionary<string, object?>[] Rows(string filter)
    {
        IReadOnlyList<BuiltInCode> codes = List(filter);
        if (codes.Count == 0)
        {
            const string Families = "The families are wifi, dvbs2, ccsds, wimax, tanner, ft8 and NR.";
            Require.Fail($"No built-in code matches '{filter}'.{Suggest(filter)} {Families}");
        }

        return [.. codes.Select(Row)];

        static OrderedDictionary<string, object?> Row(BuiltInCode code) =>
            new()
            {
                ["code"] = code.Name,
                ["k"] = code.K,
                ["n"] = code.N,
                ["rate"] = Math.Round((double)code.K / code.N, 4),
            };
    }

    /// <summary>A question that offers the names near to one that is wrong, after a space; or nothing.</summary>
    internal static string Suggest(string typed)
    {
        const int LongestName = 40;
        string[] parts = typed.Split('-', '_', '/', ' ');
        BuiltInCode[] all = typed.Length > LongestName ? [] : [.. List()];
        BuiltInCode[] near = Array.FindAll(all, code =>
            parts.All(code.Holds) || Distance(code) <= Math.Min(3, typed.Length / 4)
        );
        string[] names = [.. near.OrderBy(Distance).Take(MaxSuggestions).Select(code => code.Name)];
        return names.Length == 0 ? "" : $" Did you mean {string.Join(" or ", names)}?";

        int Distance(BuiltInCode code) => Spelling.Distance(Bare(typed), Bare(code.Name));
    }

    private static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit));

    private static IEnumerable<BuiltInCode> OfNr() =>
        from graph in (BaseGraph[])[BaseGraph.Of(1), BaseGraph.Of(2)]
        from z in BaseGraph.LiftingSizes
        let sentColumns = graph.Number == 1 ? 66 : 50
        select new BuiltInCode(NrCode.NameOf(graph.Number, z), graph.MessageColumns * z, sentColumns * z);

    /// <summary>Dashes do not count, so that Wi-Fi and DVB-S2 are found as they are written.</summary>
    private bool Holds(string word)
    {
        string spelt = word.Replace('/', '_');
        bool isWord = !word.Contains('_') && !word.Contains('/') && word is [char first, ..] && char.IsLetter(first);
        return Name.Contains(spelt, StringComparison.OrdinalIgnoreCase)
            || (isWord && Bare(Name).Contains(Bare(word), StringComparison.OrdinalIgnoreCase));
    }
}
