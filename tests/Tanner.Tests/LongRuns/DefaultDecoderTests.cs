using Tanner.Simulation;

namespace Tanner.Tests;

/// <summary>What the move from min-star to soft-min, and the choice of a row order, mean for stored results.</summary>
public sealed class DefaultDecoderTests : IDisposable
{
    private const string Run = "simulate --k 100 --n 200 --ebn0 1";

    private readonly Scratch scratch = new();

    private string Results => scratch["r.csv"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheDefaultIsSortedInt8SoftMin()
    {
        Row row = Tool.Csv(Run)[0];
        Assert.Equal(
            ("soft-min", "int8", "sorted", "1"),
            (row["decoder"], row["precision"], row["row_order"], row["format_version"])
        );
        Assert.Equal(DecoderAlgorithm.SoftMin, new DecoderOptions().Algorithm);
    }

    [Fact]
    public void AReleasedFileCarriesOnUnderMinStarAndSaysSo()
    {
        File.Copy(Reference.Fixture("results-v1.csv"), Results);
        Outcome outcome = Tool.Run($"{Run} --errors 90 --out {Results}").Succeeded();
        Assert.Contains("begun under min-star", outcome.Error.ReplaceLineEndings(" "));
        List<Row> rows = Row.Parse(File.ReadAllText(Results));
        Assert.Equal(File.ReadAllLines(Reference.Fixture("results-v1.csv")).Length - 1, rows.Count);
        Assert.Equal(Tool.Csv($"{Run} --errors 90 --decoder min-star")[0].ToString(), rows[0].ToString());
    }

    [Theory]
    [InlineData("min-star,soft-min", "min-star")]
    [InlineData("soft-min,min-star", "soft-min")]
    [InlineData("min-sum", "soft-min")]
    public void TheDefaultThatCameFirstIsKept(string earlier, string expected)
    {
        Tool.Run($"{Run} --decoder {earlier} --out {Results}").Succeeded();
        Assert.Equal(expected, Tool.Csv($"{Run} --out {Results}")[0]["decoder"]);
        Assert.Equal("soft-min", Tool.Csv($"{Run} --decoder soft-min --out {Results}")[0]["decoder"]);
    }

    [Fact]
    public void AStudyCarriesOnUnderMinStar()
    {
        string study = $"study --code NR_2_0_2 --rate 1/2 --max-frames 50 --figure-format svg --out {scratch.Folder}";
        Tool.Run($"{study} --decoder min-star").Succeeded();
        Assert.Contains("begun under min-star", Tool.Run(study).Succeeded().Error.ReplaceLineEndings(" "));
        Assert.DoesNotContain("soft-min", File.ReadAllText(scratch["results.csv"]));
    }

    [Theory]
    [InlineData("--decoder min-star", "natural", 1)]
    [InlineData("--decoder min-star --row-order natural", "natural", 1)]
    [InlineData("--decoder min-star --row-order sorted", "sorted", 2)]
    [InlineData("--decoder sum-product", "natural", 1)]
    [InlineData("--decoder sum-product --precision int8", "sorted", 1)]
    [InlineData("--row-order natural", "natural", 1)]
    [InlineData("--schedule flooding", "", 1)]
    [InlineData("--decoder majority", "", 1)]
    public void TheRowOrderIsStoredAndRepeats(string options, string order, int version)
    {
        Row row = Tool.Csv($"{Run} {options} --out {Results}")[0];
        Assert.Equal((order, version), (row["row_order"], row.Count("format_version")));
        Assert.Equal(row.ToString(), Tool.Csv($"merge {Results}")[0].ToString());
        Assert.Equal(row.ToString(), Tool.Csv($"{row["command"]["tanner ".Length..]} --ebn0 1")[0].ToString());
    }

    [Theory]
    [InlineData("--row-order natural")]
    [InlineData("--decoder min-star --row-order sorted")]
    public void ARowThatLostItsOrderIsNotGuessedAt(string options)
    {
        Tool.Run($"{Run} {options} --out {Results}").Succeeded();
        string[][] lines = [.. File.ReadAllLines(Results).Select(line => line.Split(','))];
        int column = Array.IndexOf(lines[0], "row_order");
        File.WriteAllLines(Results, lines.Select(cells => string.Join(',', cells.Where((_, i) => i != column))));
        Assert.Contains("row_order", Assert.Throws<InvalidDataException>(() => ResultsFile.Read(Results)).Message);
    }

    [Theory]
    [InlineData("min-star,sum-product", "float")]
    [InlineData("soft-min,sum-product", "int8")]
    public void AReleasedListKeepsSumProductInFloat(string decoders, string precision) =>
        Assert.Equal(precision, Tool.Csv($"{Run} --decoder {decoders} --precision int8")[1]["precision"]);

    [Theory]
    [InlineData("--schedule flooding", "flooding")]
    [InlineData("--decoder majority", "hard decoder")]
    public void ARowOrderNeedsLayers(string options, string phrase) =>
        Tool.Run($"{Run} {options} --row-order sorted").Refused("--row-order", phrase);
}
