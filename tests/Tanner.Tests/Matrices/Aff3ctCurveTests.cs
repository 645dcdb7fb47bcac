namespace Tanner.Tests;

public class Aff3ctCurveTests
{
    [Theory]
    [InlineData("SPA")]
    [InlineData("NMS")]
    [InlineData("GALA")]
    [InlineData("GALB")]
    [InlineData("GALE")]
    public void PublishedCurvesAreReproduced(string decoder) => Statistics.AssertReproduced(
        Reference.Csv("curves/aff3ct.csv")
            .Where(row => row["decoder"] == decoder && (Needs.FullValidation ? row.Number("fer") >= 1e-4 : row.Number("fer") is > 0.005 and < 0.9))
            .Spread(3)
            .Select(row => (Arguments(row), row)),
        maxFrames: Needs.FullValidation ? 1_000_000 : 20_000,
        maxErrors: 100);

    private static string Arguments(Row row)
    {
        string decoder = row["decoder"] switch
        {
            "SPA" => $"sum-product --schedule {row["schedule"]}",
            "NMS" => $"normalized-min-sum --scale {row["factor"]} --precision float --schedule {row["schedule"]}",
            _ => $"gallager-{row["decoder"][^1]}",
        };
        string point = row["channel"] == "AWGN" ? $"--ebn0 {row["ebn0_db"]}" : $"--channel {row["channel"]} --p {row["p"]}";
        return $"--code {Reference.PathOf($"matrices/{row["matrix"]}")} --decoder {decoder} --iterations {row["iterations"]} {point}";
    }
}
