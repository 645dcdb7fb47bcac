using SkiaSharp;

namespace Tanner.Tests;

public class AnalysisTests
{
    [Fact]
    public void TheRegularEnsembleHasItsKnownThresholds()
    {
        Row row = Tool.Csv("inspect --regular 3,6")[0];
        Assert.Equal(0.4294, row.Number("threshold_bec"), 5e-5);
        Assert.Equal(0.039, row.Number("threshold_bsc_gallager_a"), 5e-4);
        Assert.Equal(1.10, row.Number("threshold_awgn_ebn0_db"), 0.03);
    }

    /// <summary>
    /// 0.628 dB is the figure usually quoted for this protograph, whose heaviest column is punctured.
    /// </summary>
    [Fact]
    public void APuncturedProtographHasItsPublishedThreshold() =>
        Assert.Equal(
            0.628,
            Tool.Csv($"inspect --code {Reference.PathOf("matrices/AR4JA_4096_8192.qc")}")[0]
                .Number("threshold_awgn_ebn0_db"),
            0.03
        );

    [Theory]
    [InlineData("bec", "--p", "threshold_bec", 0.02)]
    [InlineData("awgn", "--ebn0", "threshold_awgn_ebn0_db", -0.35)]
    public void ALongNrCodeWithFillersFallsAtItsThreshold(string channel, string option, string column, double margin)
    {
        const string Code = "--k 8000 --n 13000";
        double threshold = Tool.Csv($"inspect {Code}")[0].Number(column);
        List<Row> rows = Tool.Csv(
            $"simulate {Code} --decoder sum-product --iterations 100 --channel {channel} {option} {threshold + margin},{threshold - margin} --max-frames 20"
        );
        Assert.InRange(rows[0].Number("bler"), 0.9, 1);
        Assert.InRange(rows[1].Number("bler"), 0, 0.1);
    }

    [Fact]
    public void CyclesMatchABruteForceSearch() => RandomMatrices.Any.Check(200, matrix =>
        {
            int[][] checks = matrix.Checks();
            long fours = checks
                .SelectMany((check, i) => checks[..i].Select(other => (long)check.Intersect(other).Count()))
                .Sum(common => common * (common - 1) / 2);
            ShortCycles cycles = new(matrix);
            Assert.Equal(fours, cycles.FourCycles);
            Assert.Equal(
                fours > 0
                    ? 4
                    : checks
                        .SelectMany((check, row) => check.Select(column => ShortestCycleThrough(checks, row, column)))
                        .Min(),
                cycles.Girth
            );
        });

    [Fact]
    public void InspectDescribesAndDrawsAMatrix()
    {
        using Scratch scratch = new();
        Row row = Tool.Csv(
            $"inspect --code {scratch.Write("ring.txt", "1 1 0 0\n0 1 1 0\n1 0 1 0\n")} --plot {scratch["h.png"]}"
        )[0];
        Assert.Equal(
            ("2", "2", "6", "0(x1) 2(x3)", "1 4"),
            (row["k"], row["rank"], row["girth"], row["column_weights"], row["message_positions"])
        );
        using SKBitmap picture = SKBitmap.Decode(scratch["h.png"]);
        Assert.InRange(
            picture.Pixels.Count(pixel => pixel == new SKColor(0x00, 0x72, 0xB2)) / (double)picture.Pixels.Length,
            0.3,
            0.5
        );
    }

    private static int? ShortestCycleThrough(int[][] checks, int row, int column)
    {
        HashSet<int> reached = [column];
        for (int length = 4, count = 0; count < reached.Count; length += 2)
        {
            count = reached.Count;
            reached =
            [
                .. reached,
                .. checks
                    .Where((check, other) => other != row && check.Any(reached.Contains))
                    .SelectMany(check => check),
            ];
            if (checks[row].Any(other => other != column && reached.Contains(other)))
            {
                return length;
            }
        }

        return null;
    }
}
