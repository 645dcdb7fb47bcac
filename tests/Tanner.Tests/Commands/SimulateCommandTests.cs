using System.Text.Json;
using System.Xml.Linq;
using SkiaSharp;

namespace Tanner.Tests;

public sealed class SimulateCommandTests : IDisposable
{
    private const string Quick = "simulate --k 100 --rate 1/2 --ebn0 1,2,3,12 --max-frames 2000";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void APointWithNoErrorsIsPrintedAsAnUpperBound()
    {
        string[] lines = Tool.Run(Quick).Succeeded().Out.Split('\n');
        Assert.Contains("< 1.84e-3", Assert.Single(lines, line => line.Contains("12.00")));
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 80));
    }

    [Fact]
    public void TheFileAndEveryFormatHoldTheSameCounts()
    {
        List<Row> printed = Tool.Csv($"{Quick} --out {scratch["r.csv"]}");
        Assert.Equal(string.Join('\n', printed), string.Join('\n', Row.Parse(File.ReadAllText(scratch["r.csv"]))));
        JsonElement json = JsonSerializer.Deserialize<JsonElement>(Tool.Run($"{Quick} --format json").Out);
        Assert.Equal(
            printed.Select(row => row.Count("bit_errors")),
            json.EnumerateArray().Select(point => point.GetProperty("bit_errors").GetInt64())
        );
    }

    [Fact]
    public void TheStoredCommandRepeatsEachPoint()
    {
        List<Row> rows = Tool.Csv(
            "simulate --code NR_2_2_10 --rate 1/3,2/3 --decoder normalized-min-sum,min-sum --scale 0.7 --schedule flooding --iterations 9 --seed 7 --ebn0 2"
        );
        Assert.Equal(4, rows.Count);
        Assert.All(rows, row =>
            Assert.Equal(row.ToString(), Tool.Csv($"{row["command"]["tanner ".Length..]} --ebn0 2").Single().ToString())
        );
    }

    [Fact]
    public void EsN0IsEbN0TimesTheRate() =>
        Assert.Equal(
            1 + (10 * Math.Log10(4)),
            Tool.Csv("simulate --k 100 --n 400 --esn0 1 --max-frames 10")[0].Number("ebn0_db"),
            1e-6
        );

    [Fact]
    public void FiguresAreDrawnInEachFormat()
    {
        Tool.Run($"{Quick} --out {scratch["r.csv"]} --plot {scratch["a.png"]}").Succeeded();
        Tool.Run($"plot {scratch["r.csv"]} --out {scratch["a.svg"]}").Succeeded();
        Tool.Run($"plot {scratch["r.csv"]} --out {scratch["a.pdf"]}").Succeeded();
        using SKBitmap png = SKBitmap.Decode(scratch["a.png"]);
        Assert.Contains(new SKColor(0x00, 0x72, 0xB2), png.Pixels);
        Assert.StartsWith("%PDF", File.ReadAllText(scratch["a.pdf"]));
        string[] texts =
        [
            .. XDocument
                .Load(scratch["a.svg"])
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(element => element.Value),
        ];
        Assert.Contains("Block error rate", texts);
        Assert.Contains("Shannon limit, BPSK", texts);
        Assert.Single(texts, text => text == "\u22122");
    }

    [Fact]
    public void BenchReportsBothOperations()
    {
        List<Row> rows = Tool.Csv("bench --k 100 --rate 1/2 --batch 4 --iterations 5");
        Assert.Equal(["encode", "decode"], rows.Select(row => row["operation"]));
        Assert.All(rows, row => Assert.Equal(100, row.Number("info_mbps") * row.Number("microseconds_per_block"), 0.2));
    }
}
