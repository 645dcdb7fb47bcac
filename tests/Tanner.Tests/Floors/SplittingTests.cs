using Tanner.Simulation;

namespace Tanner.Tests;

public sealed class SplittingTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Repetition => scratch.Write("repetition.txt", "11000\n01100\n00110\n00011\n");

    private string Hamming => $"simulate --code {scratch.Write("hamming.txt", "1101100\n1011010\n0111001\n")}";

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ARepetitionCodeFollowsItsFormulaDownToOneInATrillion()
    {
        List<Row> rows = Tool.Csv(
            $"simulate --code {Repetition} --decoder sum-product --method splitting --target-bler 1e-12"
        );
        Assert.InRange(rows[^1].Number("bler"), 1e-17, 1e-12);
        Assert.All(rows, row =>
            AssertHolds(row, Gaussian.Tail(Math.Sqrt(2 * Decibels.ToRatio(row.Number("ebn0_db")))))
        );
        Assert.All(rows, row => Assert.Equal(row["bler"], row["ber"]));
    }

    [Fact]
    public void SoDoesItOnTheOtherChannels()
    {
        string command = $"simulate --code {Repetition} --decoder sum-product --method splitting";
        AssertHolds(Tool.Csv($"{command} --channel bsc --p 1e-3")[0], 10e-9);
        AssertHolds(
            Tool.Csv($"{command} --channel awgn-hard --ebn0 13")[0],
            10 * Math.Pow(Gaussian.Tail(Math.Sqrt(0.4 * Decibels.ToRatio(13))), 3)
        );

        // Half of the guesses at an erased bit are right.
        AssertHolds(Tool.Csv($"{command} --channel bec --p 0.1")[0], 0.5e-5);

        // Five branches of maximal-ratio combining.
        double snr = Decibels.ToRatio(15) / 5;
        double p = (1 - Math.Sqrt(snr / (1 + snr))) / 2;
        int[] counts = [1, 5, 15, 35, 70];
        double faded = Math.Pow(p, 5) * counts.Select((ways, i) => ways * Math.Pow(1 - p, i)).Sum();
        AssertHolds(Tool.Csv($"{command} --channel rayleigh --ebn0 15")[0], faded);
    }

    [Theory]
    [InlineData("--code tanner-155 --ebn0 4.5")]
    [InlineData("--code tanner-155 --decoder gallager-b --ebn0 7.5")]
    [InlineData("--k 40 --n 80 --modulation 16qam --ebn0 8")]
    [InlineData("--code NR_2_1_6 --rate 1/2 --convention course --ebn0 5")]
    public void ItAgreesWithPlainSimulation(string link)
    {
        Row plain = Tool.Csv($"simulate {link} --errors 300 --max-frames 1e8")[0];
        Row estimate = Tool.Csv($"simulate {link} --method splitting")[0];
        Assert.InRange(plain.Number("bler"), 1e-5, 3e-3);
        Assert.InRange(estimate.Number("bler") / plain.Number("bler"), 0.77, 1.3);
        Assert.InRange(estimate.Number("ber") / plain.Number("ber"), 0.7, 1.4);
    }

    [Fact]
    public void AnEstimateDependsOnNeitherThreadsNorOtherPointsNorInterruptions()
    {
        string command = $"{Hamming} --method splitting --effort 2";
        Row alone = Tool.Csv($"{command} --ebn0 9 --threads 1")[0];
        Assert.Equal(alone.ToString(), Tool.Csv($"{command} --ebn0 0,9,10 --threads 17")[1].ToString());
        Tool.Run($"{Hamming} --method splitting --ebn0 8,9 --out {scratch["r.csv"]}").Succeeded();
        Assert.Equal(alone.ToString(), Tool.Csv($"{command} --ebn0 9 --out {scratch["r.csv"]}")[0].ToString());
        const string Shared = "simulate --code wifi-648-5_6 --method splitting --ebn0 4.5 --iterations 3";
        Assert.Equal(Tool.Csv($"{Shared} --threads 1")[0].ToString(), Tool.Csv($"{Shared} --threads 4")[0].ToString());
        foreach (int shard in new[] { 1, 2 })
        {
            Tool.Run($"{Hamming} --method splitting --ebn0 9 --shard {shard}/2 --out {scratch[$"{shard}.csv"]}")
                .Succeeded();
        }

        Assert.Equal(
            alone.ToString(),
            Tool.Csv($"merge {scratch["1.csv"]} {scratch["2.csv"]} {scratch["1.csv"]}")[0].ToString()
        );
    }

    /// <summary>A release's estimates must repeat in every later one.</summary>
    [Fact]
    public void StoredEstimatesAndOrderedStatisticsRepeat()
    {
        foreach (Row row in Row.Parse(File.ReadAllText(Reference.Fixture("results-v2.csv"))))
        {
            string length = row["frames"] == "" ? "" : $"--max-frames {row["frames"]} --errors {row["frames"]}";
            string point = row["p"] == "" ? $"--ebn0 {row["ebn0_db"]}" : $"--p {row["p"]}";
            Row again = Tool.Csv($"{row["command"]["tanner ".Length..]} {point} {length}")[0];
            Assert.StartsWith(row.ToString(), again.ToString());
        }
    }

    [Fact]
    public void EstimatesAreNeverTakenForCounts()
    {
        string path = scratch["r.csv"];
        Row plain = Tool.Csv($"{Hamming} --ebn0 6 --out {path}")[0];
        Row estimate = Tool.Csv($"{Hamming} --ebn0 6,8 --method splitting --out {path}")[0];
        Assert.Equal(
            ("plain", "1", "splitting", "2"),
            (plain["method"], plain["format_version"], estimate["method"], estimate["format_version"])
        );
        Assert.Equal(("", "", "8"), (estimate["frames"], estimate["frame_errors"], estimate["populations"]));
        Assert.Equal(plain.ToString(), Tool.Csv($"merge {path}")[0].ToString());
        Tool.Run($"plot {path} --out {scratch["r.svg"]} --codewords 3:7").Succeeded();
        Assert.Contains("estimated by splitting", File.ReadAllText(scratch["r.svg"]));
        Tool.Run($"plot {path} --out {scratch["r.html"]}").Succeeded();
        Assert.DoesNotContain("NaN", File.ReadAllText(scratch["r.html"]).Split("base64")[^1].Split("</style>")[^1]);
        Tool.Run($"plot {path} --kind iterations").Refused("--method plain");
        Damaging.AssertHandled(path, 100, damaged => ResultsFile.Read(damaged));
    }

    [Fact]
    public void PopulationsThatDisagreeAreCalledSo()
    {
        static Estimate Of(params double[] blers) =>
            new(blers.Select((bler, i) => new PopulationEstimate(i, bler, bler)), Doubts.None);
        Assert.Equal(Doubts.Disagree, Of(1e-9, 1e-12, 2e-12, 1e-12).Doubts);
        Assert.Equal(Doubts.None, Of(1e-9, 1.5e-9, 2e-9, 1e-9).Doubts);
    }

    [Theory]
    [InlineData("--method splitting --ebn0 6.5")]
    [InlineData("--ebn0 5 --errors 60 --max-frames 1e8")]
    public void TannersCodeFailsOnItsKnownSets(string how)
    {
        string path = scratch["f.csv"];
        Tool.Run($"simulate --code tanner-155 {how} --failures {path}").Succeeded();
        Row first = Row.Parse(File.ReadAllText(path))[0];
        Assert.Equal(("8", "2", "no"), (first["wrong_bits"], first["unsatisfied_checks"], first["codeword"]));

        ParityCheckMatrix matrix = new CodeChoice { Code = "tanner-155" }
            .Create()
            .Block!.Matrix;
        byte[] word = new byte[20];
        Array.ForEach(first["example_bits"].Split('|'), bit => PackedBits.Set(word, int.Parse(bit, null) - 1, true));
        Assert.Equal(2, Enumerable.Range(0, matrix.Rows).Count(row => matrix.Syndrome(word, row)));
        Tool.Run($"plot {path} --out {scratch["f.svg"]}").Succeeded();
        Assert.Contains("(8, 2) set", File.ReadAllText(scratch["f.svg"]));
        Damaging.AssertHandled(path, 100, damaged => FailuresFile.Read(damaged));
    }

    [Fact]
    public void CodewordsAreMarkedAndAResumedRunKeepsTheFile()
    {
        string command = $"{Hamming} --osd 2 --ebn0 6 --out {scratch["r.csv"]} --failures {scratch["f.csv"]}";
        Tool.Run(command).Succeeded();
        string written = File.ReadAllText(scratch["f.csv"]);
        Assert.Equal(("3", "yes"), (Row.Parse(written)[0]["wrong_bits"], Row.Parse(written)[0]["codeword"]));
        Assert.DoesNotContain("warning", Tool.Run(command).Error);
        Assert.Equal(written, File.ReadAllText(scratch["f.csv"]));
        File.Delete(scratch["f.csv"]);
        Assert.Contains("were not kept", Tool.Run(command).Error);
    }

    [Theory]
    [InlineData("--mcs 5 --prbs 2 --method splitting", "transport block")]
    [InlineData("--k 20 --n 60 --harq 0,2 --failures f.csv", "HARQ")]
    [InlineData("--k 20 --n 60 --method splitting --errors 5", "--effort")]
    [InlineData("--k 20 --n 60 --effort 5", "--method splitting")]
    [InlineData("--k 20 --n 60 --failures a.csv --out a.csv", "two purposes")]
    public void WhatItCannotDoIsRefused(string options, string phrase) =>
        Tool.Run($"simulate {options}").Refused(phrase);

    /// <summary>Twice the stated 95 % limits, since many points are compared.</summary>
    private static void AssertHolds(Row row, double exact)
    {
        double factor = row.Number("bler_high") / row.Number("bler");
        Assert.InRange(factor, 1, 1.5);
        Assert.InRange(exact / row.Number("bler"), 1 / factor / factor, factor * factor);
    }
}
