namespace Tanner.Tests;

public class Aff3ctCurveTests
{
    [Theory]
    [InlineData("SPA")]
    [InlineData("NMS")]
    [InlineData("GALA")]
    [InlineData("GALB")]
    [InlineData("GALE")]
    public void PublishedCurvesAreReproduced(string decoder) =>
        Statistics.AssertReproduced(
            Reference
                .Csv("curves/aff3ct.csv")
                .Where(row =>
                    row["decoder"] == decoder
                    && (Needs.FullValidation ? row.Number("fer") >= 1e-4 : row.Number("fer") is > 0.005 and < 0.9)
                )
                .Where(row => !DependsOnGuessing(row))
                .Spread(3)
                .Select(row => (Arguments(row), row)),
            maxFrames: Needs.FullValidation ? 1_000_000 : 20_000,
            maxErrors: 100
        );

    /// <summary>
    /// Where erasures cover a codeword, two words fit equally well. Tanner leaves those bits undecided. AFF3CT's curve
    /// is that of a decoder which guesses, and so is right half the time: giving each erasure a faint random sign
    /// reproduces it.
    /// </summary>
    [Fact]
    public void TheErasureFloorIsReproducedOnceTheDecoderGuesses()
    {
        MatrixCode code = MatrixCode.Load(Reference.PathOf("matrices/WIMAX_288_576.alist"));
        LdpcDecoder decoder = code.CreateDecoder(
            new()
            {
                Algorithm = DecoderAlgorithm.NormalizedMinSum,
                Scale = 0.825,
                Precision = DecoderPrecision.Float,
                MaxIterations = 100,
            },
            64
        );
        Random random = new(1);
        Row[] rows =
        [
            .. Reference
                .Csv("curves/aff3ct.csv")
                .Where(row => DependsOnGuessing(row) && row.Number("fer") >= (Needs.FullValidation ? 1e-4 : 2e-3)),
        ];
        Assert.NotEmpty(rows);
        foreach (Row row in rows)
        {
            (byte[] messages, byte[] decoded, byte[] sent) = (new byte[64 * 36], new byte[64 * 36], new byte[64 * 72]);
            double p = row.Number("p");
            (long frames, long errors) = (0, 0);
            for (; frames < row.Count("frames"); frames += 64)
            {
                random.NextBytes(messages);
                code.EncodeBatch(messages, sent, 72);
                decoder.DecodeBatch(
                    Array.ConvertAll(Signals.Clean(sent, 64 * 576, 20), llr =>
                        random.NextDouble() < p ? (random.Next(2) - 0.5f) / 500 : llr
                    ),
                    decoded,
                    new DecodeResult[64]
                );
                errors += messages
                    .Chunk(36)
                    .Zip(decoded.Chunk(36))
                    .Count(pair => !pair.First.SequenceEqual(pair.Second));
            }

            Assert.Null(Statistics.Disagreement(errors, frames, row.Count("frame_errors"), row.Count("frames")));
        }
    }

    private static bool DependsOnGuessing(Row row) => row["channel"] == "BEC" && row.Number("fer") < 0.01;

    private static string Arguments(Row row)
    {
        string decoder = row["decoder"] switch
        {
            "SPA" => $"sum-product --schedule {row["schedule"]}",
            "NMS" => $"normalized-min-sum --scale {row["factor"]} --precision float --schedule {row["schedule"]}",
            _ => $"gallager-{row["decoder"][^1]}",
        };
        string point =
            row["channel"] == "AWGN" ? $"--ebn0 {row["ebn0_db"]}" : $"--channel {row["channel"]} --p {row["p"]}";
        return $"--code {Reference.PathOf($"matrices/{row["matrix"]}")} --decoder {decoder} --iterations {row["iterations"]} {point}";
    }
}
