using MathNet.Numerics.Distributions;

namespace Tanner.Tests;

public class ErrorRateTests
{
    [Fact]
    public void FloodingSumProductReproducesSionnasQpskCurves() =>
        Statistics.AssertReproduced(
            Reference
                .Csv("curves/nr.csv")
                .Where(row =>
                    row["modulation"] == "QPSK" && (Needs.FullValidation || row.Number("fer") is > 0.01 and < 0.95)
                )
                .Spread(2)
                .Select(row =>
                    (
                        $"--k {row["k"]} --n {row["n"]} --decoder sum-product --schedule flooding --iterations {row["iterations"]} --ebn0 {row["ebn0_db"]}",
                        row
                    )
                ),
            maxFrames: Needs.FullValidation ? 100_000 : 4000
        );

    [Theory]
    [InlineData("--ebn0 0,4,8,12")]
    [InlineData("--ebn0 2,6 --channel awgn-hard")]
    public void UncodedErrorsFollowTheQFunction(string points) =>
        Assert.All(Tool.Csv($"simulate --k 520 --n 1040 {points} --max-frames 20000 --errors 20000"), row =>
            Statistics.AssertProportion(
                Normal.CDF(0, 1, -Math.Sqrt(Math.Pow(10, row.Number("ebn0_db") / 10))),
                row.Count("channel_bit_errors"),
                1040 * row.Count("frames")
            )
        );

    [Theory]
    [InlineData("bsc", 0.03, 0.03)]
    [InlineData("bec", 0.3, 0.15)]
    public void DiscreteChannelsHitTheirShareOfBits(string channel, double p, double wrong)
    {
        Row row = Tool.Csv($"simulate --k 520 --n 1040 --channel {channel} --p {p} --max-frames 5000")[0];
        Statistics.AssertProportion(wrong, row.Count("channel_bit_errors"), 1040 * 5000);
        Assert.Equal(0, row.Count("frame_errors"));
    }

    [Theory]
    [InlineData("--channel bsc --p 0.5")]
    [InlineData("--channel bec --p 1")]
    [InlineData("--channel bec --p 1 --decoder sum-product")]
    [InlineData("--channel bec --p 1 --decoder min-sum --precision float")]
    public void AUselessChannelLosesEveryFrameAndHalfTheBits(string channel)
    {
        Row row = Tool.Csv($"simulate --k 520 --n 1040 {channel}")[0];
        Assert.Equal((1, 0), (row.Number("bler"), row.Count("undetected_errors")));
        Statistics.AssertProportion(0.5, row.Count("bit_errors"), 520 * row.Count("frames"));
    }

    [Theory]
    [InlineData(520, 1040, "1.3:0.1:2", 0.1)]
    [InlineData(8448, 16896, "0.75:0.05:1.1", 0.1)]
    [InlineData(8448, 9600, "3.4:0.05:3.8", 0.1)]
    [InlineData(1040, 5200, "-0.1:0.1:0.6", 0.15)]
    public void TheDefaultDecoderIsCloseToSumProduct(int k, int n, string points, double allowedDb)
    {
        string arguments = $"--k {k} --n {n} --ebn0 {points} --errors {(Needs.FullValidation ? 400 : 50)}";
        double gap =
            Statistics.EbN0AtOnePercent(arguments) - Statistics.EbN0AtOnePercent(arguments + " --decoder sum-product");
        TestContext.Current.TestOutputHelper?.WriteLine($"({k}, {n}): {gap:0.000} dB");
        Assert.InRange(gap, -0.02, allowedDb);
    }

    /// <summary>
    /// Float sum-product leaves about 17 wrong bits in such a frame, and min-star, which falls apart, about 70.
    /// </summary>
    [Theory]
    [InlineData("--decoder soft-min", 1, 34)]
    [InlineData("--decoder sum-product --precision int8", 1, 34)]
    [InlineData("--decoder min-star", 34, 260)]
    public void AFrameThatIsStuckInTheFloorKeepsFewWrongBits(string decoder, int least, int most)
    {
        Row row = Tool.Csv(
            $"simulate --k 520 --n 1560 --z 52 --ebn0 1.75 --iterations 50 --errors 40 --max-frames 1e7 {decoder}"
        )[0];
        Assert.InRange(row.Number("bit_errors") / row.Number("frame_errors"), least, most);
    }

    [Fact]
    public void SortedRowsSaveIterationsAtALowRate()
    {
        const string Run = "simulate --k 520 --n 1560 --z 52 --ebn0 1.75 --max-frames 5000";
        double natural = Tool.Csv($"{Run} --row-order natural")[0].Number("mean_iterations");
        Assert.InRange(Tool.Csv(Run)[0].Number("mean_iterations") / natural, 0.7, 0.88);
    }

    [Theory]
    [InlineData("--k 520 --n 1040 --ebn0 3.5,10,20,40", 20000)]
    [InlineData("--k 8448 --n 16896 --ebn0 1.6,10,20,40", 1000)]
    [InlineData("--k 8448 --n 9600 --ebn0 4.6,10,20,40", 1000)]
    [InlineData("--k 1040 --n 5200 --ebn0 1.8,10,20,40", 3000)]
    public void SolvedFramesStaySolved(string arguments, int frames)
    {
        foreach (
            string variant in new[]
            {
                "",
                "--no-early-stop --iterations 40",
                "--no-early-stop --schedule flooding",
                "--no-early-stop --iterations 40 --decoder sum-product --precision int8",
            }
        )
        {
            Assert.All(Tool.Csv($"simulate {arguments} --max-frames {frames} {variant}"), row =>
                Assert.Equal(0, row.Count("frame_errors"))
            );
        }
    }

    [Fact]
    public void AWrongCodewordIsAnUndetectedError()
    {
        Row row = Tool.Csv("simulate --k 12 --n 24 --ebn0 2 --errors 500")[0];
        Assert.InRange(row.Count("undetected_errors"), 1, 499);
    }
}
