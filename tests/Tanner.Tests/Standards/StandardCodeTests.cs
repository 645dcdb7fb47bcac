using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Tanner.Tests;

public class StandardCodeTests
{
    public static TheoryData<string> Families => ["wifi", "dvbs2", "ccsds", "wimax", "tanner", "ft8"];

    [Theory]
    [MemberData(nameof(Families))]
    public void EveryMatrixAndEncoderVectorMatches(string family)
    {
        List<Row> index = Reference
            .Csv("standards/index.csv")
            .FindAll(row => row["name"].StartsWith(family, StringComparison.Ordinal) && IsBuiltIn(row["name"]));
        ILookup<string, JsonElement> vectors = Reference
            .JsonLines("standards/vectors.jsonl")
            .ToLookup(line => line.GetProperty("code").GetString()!);
        Assert.Equal(
            index
                .Select(row => new BuiltInCode(row["name"], (int)row.Count("message_bits"), (int)row.Count("n")))
                .ToHashSet(),
            BuiltInCode.List(family).ToHashSet()
        );
        foreach (Row row in index)
        {
            MatrixCode code = Named(row["name"]);
            string ones = string.Concat(
                code.Matrix.Checks().SelectMany((check, i) => check.Order().Select(column => $"{i},{column}\n"))
            );
            Assert.Equal(row["sha256"], Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(ones))));
            Assert.Equal(
                [row.Count("message_bits"), row.Count("n"), row.Count("columns") - row.Count("k")],
                new long[] { code.MessageLength, code.TransmittedLength, code.Rank }
            );
            Assert.All(vectors[row["name"]], line =>
                Assert.Equal(line.Bits("codeword"), code.Encoded(line.Bits("message")))
            );
            RandomMatrices.AssertEncodes(code, new Random(1));
        }
    }

    [Fact]
    public void EveryDvbTableFoldsToItsOwnMatrixAndOneMoreOne()
    {
        foreach (BuiltInCode listed in BuiltInCode.List("dvbs2").Spread(4))
        {
            ParityCheckMatrix matrix = Named(listed.Name).Matrix;
            Folding folding = matrix.Folding!;
            int[][] folded = folding.Matrix.Checks();
            Assert.Equal(matrix.Columns - 1, folded[0][^1]);
            folded[0] = folded[0][..^1];
            int q = folding.Matrix.BlockRows;
            Assert.All(matrix.Checks().Index(), row =>
                Assert.Equal(
                    row.Item.Select(folding.PlaceOf).Order(),
                    folded[(row.Index % q * 360) + (row.Index / q)].Order()
                )
            );
        }
    }

    [Theory]
    [InlineData("wifi")]
    [InlineData("dvbs2")]
    [InlineData("ccsds")]
    [InlineData("wimax")]
    public void PublishedCurvesAreReproduced(string family)
    {
        IEnumerable<Row> points = Reference
            .Csv("standards/curves.csv")
            .Where(row =>
                row["code"].StartsWith(family, StringComparison.Ordinal)
                && IsBuiltIn(row["code"])
                && row["decoder"] is "SPA" or "NMS"
            )
            .Where(row => row.Number("bler") >= (Needs.FullValidation ? 1e-3 : 0.03) && row.Number("bler") < 0.99);
        Statistics.AssertReproduced(points.Spread(3).Select(row => (Arguments(row), row)), maxFrames: 200_000);

        static string Arguments(Row row)
        {
            string decoder = row["decoder"] == "SPA" ? "sum-product" : $"normalized-min-sum --scale {row["factor"]}";
            string stopping = row["early_stop"] == "yes" ? "" : "--no-early-stop";
            return $"--code {row["code"]} --decoder {decoder} --precision float --schedule {row["schedule"]} --iterations {row["iterations"]} {stopping} --ebn0 {row["ebn0_db"]}";
        }
    }

    [Theory]
    [InlineData("WiFi-648-1/2")]
    [InlineData("dvbs2-short-1_2 --shorten 1-100,7000-7100")]
    [InlineData("dvbs2-short-8_9 --puncture 16100-16200")]
    [InlineData("ccsds-ar4ja-1024-4_5")]
    [InlineData("ccsds-c2-8160")]
    [InlineData("tanner-155 --shorten 10")]
    [InlineData("wimax-576-2_3a --shorten 570-576")]
    [InlineData("ft8-174")]
    public void ACodeWorksInEveryCommand(string code)
    {
        Row sizes = Tool.Csv($"inspect --code {code}")[0];
        int k = (int)sizes.Count("k");
        string message = Signals.Text(new Random(1).Bits(k), k) + "\n";
        char[] sent = [.. Tool.Run($"encode --code {code}", message).Succeeded().Out.TrimEnd()];
        Assert.Equal(sizes.Count("n"), sent.Length);
        sent[5] ^= (char)1;
        foreach (string decoder in new[] { "soft-min", "sum-product", "gallager-e" })
        {
            Assert.Equal(message, Tool.Run($"decode --code {code} --hard --decoder {decoder}", new string(sent)).Out);
        }

        Row point = Tool.Csv($"simulate --code {code} --ebn0 6 --max-frames 70")[0];
        Assert.Equal(0, point.Count("frame_errors"));
        Assert.Equal(
            point.ToString(),
            Tool.Csv($"{point["command"]["tanner ".Length..]} --ebn0 6 --max-frames 70")[0].ToString()
        );
    }

    [Fact]
    public void AShortenedCodewordIsTheLongOneWithoutItsZeros()
    {
        JsonElement example = Reference
            .JsonLines("standards/vectors.jsonl")
            .Single(line => line.GetProperty("id").GetString() == "wifi-1944-3_4.ieee");
        string whole = Signals.Text(example.Bits("codeword"), 1944);
        Assert.Equal(
            whole[..816] + whole[1458..] + "\n",
            Tool.Run("encode --code wifi-1944-3/4 --shorten 817-1458", whole[..816]).Succeeded().Out
        );
    }

    [Theory]
    [InlineData("wi-fi 1/2", 3)]
    [InlineData("DVB-S2", 21)]
    [InlineData("ar4ja 4096", 3)]
    [InlineData("wimax", 114)]
    [InlineData("", 265)]
    public void TheListIsFiltered(string filter, int count) => Assert.Equal(count, Tool.Csv($"codes {filter}").Count);

    [Theory]
    [InlineData("inspect --code wifi-648", "Did you mean wifi-648-1_2 or")]
    [InlineData("inspect --code dvb-s2-normal-1/2", "Did you mean dvbs2-normal-1_2")]
    [InlineData("inspect --code wimax-2304-2/3", "wimax-2304-2_3a or wimax-2304-2_3b")]
    [InlineData("inspect --code zzz", "tanner codes")]
    [InlineData("codes zzz", "The families are")]
    [InlineData("inspect --code wifi-648-1_2 --rate 1/2", "--rate does not apply")]
    [InlineData("inspect --code wifi-648-1_2 --shorten 324", "no message bits")]
    [InlineData("inspect --code NR_2_6_52 --shorten 4", "--k")]
    public void AWrongChoiceGetsAdvice(string arguments, string phrase) => Tool.Run(arguments).Refused(phrase);

    private static bool IsBuiltIn(string name) => !name.EndsWith("-alt", StringComparison.Ordinal);

    private static MatrixCode Named(string name) =>
        (MatrixCode)
            new CodeChoice { Code = name }
                .Create()
                .Block!;
}
