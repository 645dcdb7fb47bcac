namespace Tanner;

/// <summary>
/// The parity addresses of EN 302 307-1, 5.3.2. Each line serves 360 message bits: bit m of them enters the checks
/// (x + m·q) mod (n - k), where q = (n - k)/360. The parity bits form a staircase.
/// </summary>
internal static class DvbTable
{
    public const int Group = 360;

    private static readonly int[] Lengths = [16_200, 32_400, 64_800];

    /// <summary>Whether some lines could be a table, with or without a line of sizes above it.</summary>
    public static bool Fits(List<int[]> lines) => LengthOf(IsSizeLine(lines[0]) ? lines[1..] : lines) is not null;

    public static MatrixDraft Read(IEnumerable<NumberLine> lines, Reading reading)
    {
        NumberLine? sizes = IsSizeLine(lines.First().Values) ? lines.First() : null;
        NumberLine[] body = [.. lines.Skip(sizes is null ? 0 : 1).Take(Lengths[^1] / Group)];
        int[][] table = [.. IndexMargins.SkipWeights(body, reading).Select(line => line.Values)];
        if (LengthOf(table) is not int n)
        {
            const string Rule = "a line for every 360 message bits, and addresses below n - k";
            throw new InvalidDataException($"it fits no DVB frame of 16,200, 32,400 or 64,800 bits, which has {Rule}.");
        }

        int k = Group * table.Length;
        int[] known = [n, k, n - k, (n - k) / Group, table.Length, Group];
        if (sizes is not null && sizes.Values.Except(known).Any())
        {
            throw sizes.Error($"it should give the sizes of the table below it, which has n = {n} and k = {k}");
        }

        return Draft(table, n);
    }

    public static MatrixDraft Draft(IReadOnlyList<int[]> table, int n)
    {
        int k = Group * table.Count;
        int checks = n - k;
        int step = checks / Group;
        IEnumerable<Cell> message =
            from bit in Enumerable.Range(0, k)
            from address in table[bit / Group]
            select new Cell((address + (bit % Group * step)) % checks, bit);
        IEnumerable<Cell> diagonal = Enumerable.Range(0, checks).Select(row => new Cell(row, k + row));
        IEnumerable<Cell> below = Enumerable.Range(1, checks - 1).Select(row => new Cell(row, k + row - 1));
        return new MatrixDraft(checks, n, message.Concat(below).Concat(diagonal)) { Folding = Fold(table, step) };
    }

    /// <summary>Such as n, k and q. A table starts with its heaviest bits, which have more addresses.</summary>
    private static bool IsSizeLine(int[] values) => values.Length <= 3 && values.Intersect(Lengths).Any();

    /// <summary>The shortest frame that has room for the table, if its addresses come near to filling that.</summary>
    private static int? LengthOf(IReadOnlyList<int[]> table)
    {
        int k = Group * table.Count;
        int[] addresses = [.. table.SelectMany(line => line).DefaultIfEmpty(-1)];
        int n = Array.Find(Lengths, length => length - k > addresses.Max());
        return n > 0 && addresses.Min() >= 0 && 2 * addresses.Max() > n - k && n - k > 2 * Group ? n : null;
    }

    /// <summary>Check x is row x / q of block row x mod q.</summary>
    private static Folding Fold(IReadOnlyList<int[]> table, int q)
    {
        IEnumerable<Cell> message =
            from line in table.Index()
            from address in line.Item
            select new Cell(address % q, line.Index, (Group - (address / q)) % Group);
        IEnumerable<Cell> diagonal = Enumerable.Range(0, q).Select(row => new Cell(row, table.Count + row));
        IEnumerable<Cell> below = Enumerable.Range(1, q - 1).Select(row => new Cell(row, table.Count + row - 1));
        Cell ring = new(0, table.Count + q - 1, Group - 1);
        MatrixDraft form = new(q, table.Count + q, [.. message, .. diagonal, .. below, ring]) { Z = Group };
        return new Folding(form.Build());
    }
}
