using static System.FormattableString;

namespace Tanner;

/// <summary>A built-in code other than NR's. Nothing of it is read or built until its plan is asked for.</summary>
/// <param name="Name">In lower case, with _ in a rate.</param>
/// <param name="K">The bits that its encoder takes.</param>
/// <param name="N">The bits that are sent.</param>
/// <param name="Plan">From its name to how it is built.</param>
internal sealed record StandardCode(string Name, int K, int N, Func<string, CodePlan> Plan)
{
    public static IEnumerable<StandardCode> All => [.. WiFi(), .. DvbS2(), .. Ccsds.Codes(), .. WiMax(), .. Others()];

    /// <summary>Letter case does not count, and 1/2 may stand for 1_2.</summary>
    public static StandardCode? Named(string name)
    {
        string spelt = name.Replace('/', '_');
        return All.FirstOrDefault(code => code.Name.Equals(spelt, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>For a matrix of full rank whose message comes first, and all of whose bits are sent.</summary>
    public static CodePlan Systematic(string name, ParityCheckMatrix matrix) =>
        new(matrix, name) { LeadingMessage = matrix.Columns - matrix.Rows };

    /// <summary>n times a rate such as 2_3, or 2_3a.</summary>
    private static int MessageOf(int n, string rate) => n / (rate[2] - '0') * (rate[0] - '0');

    /// <summary>IEEE 802.11, Annex F.</summary>
    private static IEnumerable<StandardCode> WiFi() =>
        from n in (int[])[648, 1296, 1944]
        from rate in "1_2 2_3 3_4 5_6".Split(' ')
        select new StandardCode(Invariant($"wifi-{n}-{rate}"), MessageOf(n, rate), n, name =>
            Systematic(name, StandardTables.Circulants(name))
        );

    /// <summary>IEEE 802.16e. The tables are for Z = 96, and one rate has a rule of its own for any other.</summary>
    private static IEnumerable<StandardCode> WiMax()
    {
        const int Columns = 24;
        return from z in Enumerable.Range(6, 19).Select(i => 4 * i)
            from rate in "1_2 2_3a 2_3b 3_4a 3_4b 5_6".Split(' ')
            let n = Columns * z
            select new StandardCode(Invariant($"wimax-{n}-{rate}"), MessageOf(n, rate), n, name =>
                Systematic(name, Matrix(rate, z))
            );

        static ParityCheckMatrix Matrix(string rate, int z) =>
            StandardTables.Circulants($"wimax-{rate}", z, shift => rate == "2_3a" ? shift % z : shift * z / 96);
    }

    /// <summary>ETSI EN 302 307-1, Annexes B and C. The rate in a short frame's name is nominal.</summary>
    private static IEnumerable<StandardCode> DvbS2()
    {
        string[] rates = "1_4 1_3 2_5 1_2 3_5 2_3 3_4 4_5 5_6 8_9 9_10".Split(' ');
        int[] normalGroups = [45, 60, 72, 90, 108, 120, 135, 144, 150, 160, 162];
        int[] shortGroups = [9, 15, 18, 20, 27, 30, 33, 35, 37, 40];
        return [.. Frames("normal", 64_800, normalGroups), .. Frames("short", 16_200, shortGroups)];

        IEnumerable<StandardCode> Frames(string frame, int n, int[] groups)
        {
            return rates.Zip(groups, (rate, count) =>
                new StandardCode($"dvbs2-{frame}-{rate}", DvbTable.Group * count, n, Plan)
            );

            CodePlan Plan(string name) => Systematic(name, DvbTable.Draft(StandardTables.Numbers(name), n).Build());
        }
    }

    private static StandardCode[] Others()
    {
        return [new("tanner-155", 64, 155, name => new CodePlan(Tanner155(), name)), new("ft8-174", 91, 174, Ft8)];

        static CodePlan Ft8(string name) =>
            Systematic(name, ParityCheckMatrix.FromRows(174, StandardTables.Numbers(name)));
    }

    /// <summary>Block (i, j) has the shift 5^i · 2^j mod 31.</summary>
    private static ParityCheckMatrix Tanner155()
    {
        const int Z = 31;
        const int Columns = 5;
        int[] powersOfFive = [1, 5, 25];
        return ParityCheckMatrix.FromBlockRows(Z, Columns, powersOfFive.Select(Row));

        static IEnumerable<Circulant> Row(int power) =>
            Enumerable.Range(0, Columns).Select(j => new Circulant(j, (power << j) % Z));
    }
}
