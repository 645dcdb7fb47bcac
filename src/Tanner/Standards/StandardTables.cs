using System.Globalization;

namespace Tanner;

/// <summary>Reads one table out of tables.txt, whose head says how it is laid out.</summary>
internal static class StandardTables
{
    public static int[][] Numbers(string name) =>
        Array.ConvertAll(Read(name).Rows, row => Array.ConvertAll(row, Parse));

    /// <param name="name">The table.</param>
    /// <param name="z">Z, if it is not the table's own.</param>
    /// <param name="rule">What a shift then becomes.</param>
    public static ParityCheckMatrix Circulants(string name, int? z = null, Func<int, int>? rule = null)
    {
        (int[] sizes, string[][] rows) = Read(name);
        return ParityCheckMatrix.FromBlockRows(z ?? sizes[1], sizes[0], rows.Select(row => row.Select(CirculantOf)));

        Circulant CirculantOf(string entry)
        {
            int[] numbers = Array.ConvertAll(entry.Split(':'), Parse);
            return new Circulant(numbers[0], rule?.Invoke(numbers[1]) ?? numbers[1]);
        }
    }

    private static (int[] Sizes, string[][] Rows) Read(string name)
    {
        using StreamReader file = new(typeof(StandardTables).Assembly.GetManifestResourceStream("tables.txt")!);
        string[] parts = file.ReadToEnd().Split('[', ']');
        int head = Array.FindIndex(parts, part => part.Split(' ', 2)[0] == name);
        int[] sizes = Array.ConvertAll(Words(parts[head])[1..], Parse);
        return (sizes, Array.ConvertAll(parts[head + 1].Split('|')[..^1], Words));

        static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
    }

    private static int Parse(string word) => int.Parse(word, CultureInfo.InvariantCulture);
}
