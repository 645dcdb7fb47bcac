using System.Xml.Linq;

namespace Tanner.Tests;

public class TraceTests
{
    private const string SixBits = "--matrix '1 1 0 1 0 0; 0 1 1 0 1 0; 1 0 1 0 0 1' --bits 100110";

    [Fact]
    public void OneFloodingMinSumIteration()
    {
        List<Row> rows = Tool.Csv(
            "trace --matrix '[1 1 0 1; 0 1 1 1]' --llrs 1.2,-0.8,0.5,-1.5 --decoder min-sum --schedule flooding"
        );
        Assert.Equal([0.8, -1.2, -0.8, -0.5, 0.8, -0.5], Values(rows, 1, "check_message"));
        Assert.Equal([2.0, -2.5, 1.3, -2.8], Values(rows, 1, "total"));
        Assert.Equal([0, 1, 0, 1], Values(rows, 1, "decision"));
    }

    [Theory]
    [InlineData("sum-product")]
    [InlineData("min-star")]
    [InlineData("min-sum")]
    public void ARepetitionCodeAddsItsLlrs(string decoder) =>
        Assert.Equal(
            4.2,
            Values(
                Tool.Csv($"trace --matrix 110;101 --llrs 1.8,-0.4,2.8 --decoder {decoder} --schedule flooding"),
                1,
                "total"
            )[0],
            1e-5
        );

    [Fact]
    public void SumProductFollowsTheTanhRuleFromWeakToStrongBeliefs()
    {
        foreach (double scale in new[] { 0.1, 1, 8, 15 })
        {
            double[] llrs = [1.2 * scale, -0.8 * scale, 2 * scale, 1.5 * scale];
            double[] messages = Values(
                Tool.Csv($"trace --matrix 1111 --llrs {string.Join(',', llrs)} --decoder sum-product"),
                1,
                "check_message"
            );
            foreach ((int bit, double message) in messages.Index())
            {
                Assert.Equal(
                    2
                        * Math.Atanh(
                            llrs.Where((_, other) => other != bit)
                                .Aggregate(1.0, (product, llr) => product * Math.Tanh(llr / 2))
                        ),
                    message,
                    1e-6 + (1e-5 * Math.Abs(message))
                );
            }
        }
    }

    [Fact]
    public void GreedyFlippingMendsTheWordInOneStep()
    {
        List<Row> rows = Tool.Csv($"trace {SixBits} --decoder greedy-bit-flip");
        Assert.Equal([0, 1, 1], Values(rows, 0, "syndrome"));
        Assert.Equal([1, 1, 2, 0, 1, 1], Values(rows, 1, "total"));
        Assert.Contains(
            "Converged to 101110 after 1 iteration.",
            Tool.Run($"trace {SixBits} --decoder greedy-bit-flip").Out
        );
    }

    [Fact]
    public void PlainFlippingOscillates()
    {
        List<Row> rows = Tool.Csv($"trace {SixBits} --decoder bit-flip");
        Assert.NotEqual(Values(rows, 19, "decision"), Values(rows, 20, "decision"));
        Assert.Equal(Values(rows, 18, "decision"), Values(rows, 20, "decision"));
    }

    [Fact]
    public void MajorityVotesAreShown()
    {
        List<Row> rows = Tool.Csv($"trace {SixBits} --decoder majority --iterations 1");
        Assert.Equal([-1, 1, -1, -1, -1, 1, 1, -1, -1], Values(rows, 1, "check_message"));
        Assert.Equal([-1, 1, -1, -2, 0, 0], Values(rows, 1, "total"));
    }

    [Fact]
    public void ABaseMatrixIsLiftedAndItsGraphMarksUnsatisfiedChecks()
    {
        using Scratch scratch = new();
        string file = scratch.Write(
            "base.txt",
            "1 -1 3 1 2 0 -1 -1\n2 0 -1 3 -1 0 0 -1\n-1 4 2 0 1 -1 0 0\n4 1 0 -1 2 -1 -1 0\n"
        );
        Outcome outcome = Tool.Run(
                $"trace --code {file} --z 5 --bits 1{new string('0', 39)} --plot {scratch["graph.svg"]}"
            )
            .Succeeded();
        Assert.Contains($"Converged to {new string('0', 40)}", outcome.Out);
        Assert.Contains("3 unsatisfied checks", XDocument.Load(scratch["graph.svg"]).Root!.Value);
    }

    [Theory]
    [InlineData("--matrix 110;101 --llrs 1,2,3,4", "4 values", "3 columns")]
    [InlineData("--matrix '1 1 0; 1 0' --bits 010", "--matrix", "must have 3")]
    [InlineData("--matrix 110;101 --bits 012", "0 or 1")]
    [InlineData("--code NR_2_6_52 --bits 0", "at most 200")]
    public void BadInputIsRefused(string arguments, params string[] phrases) =>
        Tool.Run($"trace {arguments}").Refused(phrases);

    private static double[] Values(List<Row> rows, int iteration, string quantity) =>
        [
            .. rows.Where(row => row.Count("iteration") == iteration && row["quantity"] == quantity)
                .Select(row => row.Number("value")),
        ];
}
