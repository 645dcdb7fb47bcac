namespace Tanner;

/// <summary>A modulation and coding scheme.</summary>
/// <param name="Modulation">The constellation.</param>
/// <param name="TargetRate">R.</param>
public sealed record Mcs(Modulation Modulation, double TargetRate)
{
    internal const int Tables = 4;

    // TS 38.214 Tables 5.1.3.1-1 to -4. For each modulation from QPSK up, the values of R x 1024.
    private static readonly double[][][] Rates =
    [
        [
            [120, 157, 193, 251, 308, 379, 449, 526, 602, 679],
            [340, 378, 434, 490, 553, 616, 658],
            [438, 466, 517, 567, 616, 666, 719, 772, 822, 873, 910, 948],
        ],
        [
            [120, 193, 308, 449, 602],
            [378, 434, 490, 553, 616, 658],
            [466, 517, 567, 616, 666, 719, 772, 822, 873],
            [682.5, 711, 754, 797, 841, 885, 916.5, 948],
        ],
        [
            [30, 40, 50, 64, 78, 99, 120, 157, 193, 251, 308, 379, 449, 526, 602],
            [340, 378, 434, 490, 553, 616],
            [438, 466, 517, 567, 616, 666, 719, 772],
        ],
        [
            [120, 193, 449],
            [378, 490, 616],
            [466, 517, 567, 616, 666, 719, 772, 822, 873],
            [682.5, 711, 754, 797, 841, 885, 916.5, 948],
            [805.5, 853, 900.5, 948],
        ],
    ];

    /// <summary>Looks a scheme up in TS 38.214 5.1.3.1.</summary>
    /// <param name="index">I_MCS. The reserved indices at the end of a table carry no rate, and are refused.</param>
    /// <param name="table">1 (up to 64QAM), 2 (256QAM), 3 (low spectral efficiency) or 4 (1024QAM).</param>
    public static Mcs FromTable(int index, int table = 1)
    {
        Mcs[] schemes = Table(table);
        Require.InRange(index, 0, schemes.Length - 1, FormattableString.Invariant($"The index into MCS table {table}"));
        return schemes[index];
    }

    internal static void CheckTargetRate(double targetRate)
    {
        if (targetRate is not (> 0 and <= 1))
        {
            Require.Fail($"The target rate is {targetRate}, but must be above 0 and at most 1.");
        }
    }

    internal static Mcs[] Table(int table)
    {
        Require.InRange(table, 1, Tables, "The MCS table");
        return
        [
            .. Rates[table - 1]
                .SelectMany((rates, order) => rates.Select(rate => new Mcs(Modulation.Qpsk + order, rate / 1024))),
        ];
    }
}
