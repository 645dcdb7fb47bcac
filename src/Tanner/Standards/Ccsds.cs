using System.Globalization;
using static System.FormattableString;

namespace Tanner;

/// <summary>The codes of CCSDS 231.1-O-1 for telecommand, and of CCSDS 131.0-B: AR4JA and C2.</summary>
internal static class Ccsds
{
    private const int C2Lifting = 511;
    private const int C2MessageBlocks = 14;

    /// <summary>
    /// The block rows of AR4JA at rate 4/5. A number is a permutation, 0 the identity, and - a block of zeros. The
    /// lower rates are its last columns.
    /// </summary>
    private static readonly string[] Ar4jaRows =
    [
        "-        -        -        -        -       -        - -   0 -   0+1",
        "21+22+23 0        15+16+17 0        9+10+11 0        0 0   - 0   2+3+4",
        "0        24+25+26 0        18+19+20 0       12+13+14 0 5+6 - 7+8 0",
    ];

    /// <summary>
    /// C2's H leaves each half of the parity free to be inverted. The standard's generator fixes them: a half has the
    /// parity of these blocks of the message, in whose circulants it has rows of odd weight.
    /// </summary>
    private static readonly int[][] C2OddBlocks =
    [
        [5, 6, 8, 9, 10, 13],
        [4, 5, 7, 9, 10, 11, 12, 13],
    ];

    public static IEnumerable<StandardCode> Codes() =>
        [
            .. from n in (int[])[128, 256, 512]
            select new StandardCode(Invariant($"ccsds-tc-{n}"), n / 2, n, Telecommand),
            .. from blocks in (int[])[2, 4, 8] from k in (int[])[1024, 4096, 16_384] select Ar4ja(k, blocks),
            new("ccsds-c2-8176", 7154, 8176, C2),
            new("ccsds-c2-8160", 7136, 8160, name =>
                C2(name) with
                {
                    Shortened = [.. Enumerable.Range(0, 18)],
                    TrailingZeros = 2,
                }
            ),
        ];

    private static CodePlan Telecommand(string name) => StandardCode.Systematic(name, StandardTables.Circulants(name));

    private static CodePlan C2(string name)
    {
        int[][] halves =
        [
            .. C2OddBlocks.Select(
                (blocks, half) => blocks.Append(C2MessageBlocks + half).SelectMany(ColumnsOf).ToArray()
            ),
        ];
        return StandardCode.Systematic(name, StandardTables.Circulants("ccsds-c2")) with { EncodingChecks = halves };

        static IEnumerable<int> ColumnsOf(int block) => Enumerable.Range(block * C2Lifting, C2Lifting);
    }

    /// <summary>Its blocks are M x M, and the last block column is punctured.</summary>
    private static StandardCode Ar4ja(int k, int messageBlocks)
    {
        int m = k / messageBlocks;
        int n = k + (2 * m);
        string rate = Invariant($"{messageBlocks / 2}_{(messageBlocks / 2) + 1}");
        return new(Invariant($"ccsds-ar4ja-{k}-{rate}"), k, n, Plan);

        CodePlan Plan(string name) =>
            StandardCode.Systematic(name, Ar4jaMatrix(m, messageBlocks + 3)) with
            {
                Punctured = [.. Enumerable.Range(n, m)],
            };
    }

    /// <summary>
    /// A permutation takes quarter j of its rows to quarter θ + j, shifted by φ. So it is made of circulants of M/4.
    /// </summary>
    private static ParityCheckMatrix Ar4jaMatrix(int m, int columns)
    {
        const int Quarters = 4;
        int z = m / Quarters;
        int[][] theta = [new int[Quarters], .. StandardTables.Numbers("ar4ja-theta")];
        int[][] phi = [new int[Quarters], .. StandardTables.Numbers(Invariant($"ar4ja-phi-{m}"))];
        IEnumerable<IEnumerable<Circulant>> rows =
            from row in Ar4jaRows
            from j in Enumerable.Range(0, Quarters)
            select Quarter(row, j);
        return ParityCheckMatrix.FromBlockRows(z, Quarters * columns, rows);

        IEnumerable<Circulant> Quarter(string row, int j) =>
            from block in row.Split(' ', StringSplitOptions.RemoveEmptyEntries).TakeLast(columns).Index()
            where block.Item != "-"
            from term in block.Item.Split('+')
            let index = int.Parse(term, CultureInfo.InvariantCulture)
            select new Circulant((Quarters * block.Index) + ((theta[index][j] + j) % Quarters), phi[index][j] % z);
    }
}
