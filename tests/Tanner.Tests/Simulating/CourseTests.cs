using Tanner.Simulation;

namespace Tanner.Tests;

public class CourseTests
{
    [Fact]
    public void TheIndependentModelIsReproduced() =>
        Statistics.AssertReproduced(
            Reference.Csv("course/model.csv").Spread(3).Select(row => (Arguments(row, row["decoder"]), row)),
            maxFrames: 4000,
            maxErrors: 1000
        );

    [Fact]
    public void ThePublishedResultsAreReproduced() =>
        Statistics.AssertReproduced(
            Reference.Csv("course/published.csv").Spread(5).Select(row => (Arguments(row, "normalized-min-sum"), row)),
            maxFrames: 400
        );

    [Theory]
    [InlineData("NR_2_6_52", "1/4", 1768)]
    [InlineData("NR_2_6_52", "1/3", 1352)]
    [InlineData("NR_2_6_52", "3/5", 832)]
    [InlineData("NR_1_5_352", "1/3", 21824)]
    [InlineData("NR_1_5_352", "0.8", 9504)]
    public void WholeBlockColumnsAreSent(string code, string rate, int n) =>
        Assert.Equal(
            n,
            Tool.Csv($"simulate --code {code} --rate {rate} --convention course --ebn0 0 --max-frames 1")[0].Count("n")
        );

    [Fact]
    public void TheTrueRateAndTheShiftArePrinted() =>
        Assert.Contains(
            "520/1768 = 0.294, so Eb/N0 reads 0.71 dB too high",
            Tool.Run("simulate --code NR_2_6_52 --rate 1/4 --convention course --ebn0 0").Succeeded().Out
        );

    [Fact]
    public void GraphOneCannotReachAQuarter() =>
        Tool.Run("simulate --code NR_1_5_352 --rate 1/4 --convention course").Refused("82", "68");

    [Fact]
    public void BoundsMoveWithTheCourseAxis()
    {
        NrCode code = CourseConvention.Code(NrCode.FromName("NR_2_6_52"), new Fraction(1, 4));
        CurveSettings curve = (new Experiment(code) with { NominalRate = new Fraction(1, 4) }).Describe();
        Assert.Equal(
            Bounds.ShannonLimitEbN0Db(BoundModel.Bpsk, 520.0 / 1768) + 0.7058,
            CurveLimit.For(curve)!.Shannon,
            1e-3
        );
    }

    private static string Arguments(Row row, string decoder) =>
        $"--code {NrCode.NameOf((int)row.Count("base_graph"), (int)row.Count("z"))} --rate {row["nominal_rate"]} --convention course --ebn0 {row["ebn0_db"]} --decoder {decoder}"
        + (decoder.EndsWith("min-sum", StringComparison.Ordinal) ? " --schedule flooding --precision float" : "");
}
