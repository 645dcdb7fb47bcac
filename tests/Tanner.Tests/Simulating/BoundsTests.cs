using Tanner.Simulation;

namespace Tanner.Tests;

public class BoundsTests
{
    [Fact]
    public void MatchTheOutsideIntegration() => Assert.All(Reference.Csv("curves/bounds.csv"), expected =>
        {
            List<Row> rows = Tool.Csv(
                $"bounds --model {expected["model"]} --k {expected["k"]} --n {expected["n"]} --bler 1e-2,1e-4"
            );
            Assert.Equal(expected.Number("shannon_limit_db"), rows[0].Number("shannon_limit_db"), 0.002);
            Assert.Equal(
                expected.Number("normal_approximation_db_at_1e-2"),
                rows[0].Number("normal_approximation_db"),
                0.002
            );
            Assert.Equal(
                expected.Number("normal_approximation_db_at_1e-4"),
                rows[1].Number("normal_approximation_db"),
                0.002
            );
        });

    [Theory]
    [InlineData(BoundModel.Bpsk, 0.187)]
    [InlineData(BoundModel.Hard, 1.772)]
    [InlineData(BoundModel.Gaussian, 0)]
    [InlineData(BoundModel.Course, -0.817)]
    public void StayFiniteAndMonotonic(BoundModel model, double limitAtRateOneHalf)
    {
        Assert.Equal(limitAtRateOneHalf, Bounds.ShannonLimitEbN0Db(model, 0.5), 0.001);
        foreach (int n in new[] { 16, 100, 10_000, 1_000_000 })
        {
            foreach (int k in new[] { Math.Max(n / 100, (int)Math.Log2(n) - 1), n / 2, n - 1 })
            {
                double[] blers =
                [
                    .. Tool.Csv($"bounds --model {Names.Of(model)} --k {k} --n {n} --ebn0 -10:0.25:40")
                        .Select(row => row.Number("bler")),
                ];
                Assert.All(blers, bler => Assert.InRange(bler, 0, 1));
                Assert.Equal(blers.OrderDescending(), blers);
                Assert.InRange(Bounds.NormalApproximationEbN0Db(model, k, n, 1e-2), -10, 40);
            }
        }
    }

    [Theory]
    [InlineData("--channel bsc", "(0.11)")]
    [InlineData("--channel bec", "(0.5)")]
    [InlineData("--channel awgn-hard", "(1.77 dB)")]
    [InlineData("--decoder gallager-e", "(1.77 dB)")]
    [InlineData("", "(0.19 dB)")]
    public void SimulateMeasuresTheGapToTheLimitThatFits(string options, string limit) =>
        Assert.Contains(
            limit,
            Tool.Run($"simulate --k 200 --n 400 {options} --target-bler 5e-3 --errors 20")
                .Succeeded()
                .Out.Replace('\n', ' ')
        );

    [Theory]
    [InlineData("--k 100 --n 100", "from 101")]
    [InlineData("--k 1 --n 1000", "Use k = 6")]
    [InlineData("--k 100 --n 200 --bler 1", "below 1")]
    public void ImpossibleRequestsAreRefused(string arguments, string phrase) =>
        Tool.Run($"bounds {arguments}").Refused(phrase);
}
