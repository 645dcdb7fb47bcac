namespace Tanner;

/// <summary>
/// A small graph that a quasi-cyclic code repeats: for each check and each bit, the edges between them.
/// </summary>
public sealed class Protograph
{
    private const int MaxEdges = 3000;
    private const long MaxLiftedEdges = 1 << 20;

    private readonly int[][] counts;

    /// <summary>Creates one from its rows of counts, in which 2 or more stands for parallel edges.</summary>
    public Protograph(IEnumerable<IEnumerable<int>> rows)
    {
        counts = [.. Require.Items(rows).Select(row => row.ToArray())];
        Require.InRange(counts.Length, 1, MaxEdges, "The number of rows in the protograph");
        foreach ((int row, int[] entries) in counts.Index())
        {
            Require.Length(entries.Length, counts[0].Length, $"Row {row + 1} of the protograph", "entries");
            Array.ForEach(entries, count =>
                Require.InRange(count, 0, MaxEdges, "A protograph counts edges, not shifts. An entry")
            );
        }

        Require.InRange(
            counts.Sum(row => row.Sum(count => (long)count)),
            1,
            MaxEdges,
            "The number of edges in the protograph"
        );
        if (counts.Length >= counts[0].Length)
        {
            Require.Fail(
                $"The protograph is {counts.Length} x {counts[0].Length}, but needs more columns than rows to carry a message."
            );
        }
    }

    /// <summary>Reads a table of counts, with a line for each row, or with semicolons between the rows.</summary>
    /// <exception cref="InvalidDataException">It holds something else.</exception>
    public static Protograph Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Read(new StringReader(text), "the protograph");
    }

    /// <summary>The same from a file.</summary>
    /// <inheritdoc cref="Parse"/>
    public static Protograph Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        Require.ExistingFile(path);
        using FileStream file = File.OpenRead(path);
        return Read(TextInput.Open(file), $"'{path}'");
    }

    /// <summary>
    /// Chooses shifts for the largest girth that it can find, and then for the fewest shortest cycles.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// Z is too small for the parallel edges, or the search would be too large.
    /// </exception>
    public ParityCheckMatrix Lift(int z, ConstructionOptions? options = null)
    {
        (int Row, int Column)[] edges =
        [
            .. from row in counts.Index()
            from entry in row.Item.Index()
            from _ in Enumerable.Range(0, entry.Item)
            select (row.Index, entry.Index),
        ];
        int parallel = counts.Max(row => row.Max());
        Require.InRange(
            z,
            Math.Max(2, parallel),
            MaxLiftedEdges / Math.Max(edges.Length, counts[0].Length),
            "For this protograph, Z"
        );
        int[] shifts = new ShiftSearch(edges, z, options ?? new ConstructionOptions()).Run();
        IEnumerable<Cell> cells = edges.Zip(shifts, (edge, shift) => new Cell(edge.Row, edge.Column, shift));
        return new MatrixDraft(counts.Length, counts[0].Length, cells) { Z = z }.Build();
    }

    private static Protograph Read(TextReader text, string name)
    {
        try
        {
            NumberLines lines = new(text, new Reading(new MatrixReadOptions(), ""));
            return new Protograph(lines.Rest().Take(MaxEdges + 1).Select(CountsOn));
        }
        catch (InvalidDataException error)
        {
            throw Damage.In(name, error);
        }

        static int[] CountsOn(NumberLine line) =>
            line.Addends.Count == 0 && line.Values.Length <= MaxEdges
                ? line.Values
                : throw line.Error($"it is no row of counts");
    }
}
