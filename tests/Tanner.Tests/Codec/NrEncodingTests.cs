using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using CsCheck;

namespace Tanner.Tests;

public class NrEncodingTests
{
    private static IEnumerable<NrCode> AllCodes =>
        BaseGraph.LiftingSizes.SelectMany(z =>
            new[] { NrCode.FromName(NrCode.NameOf(1, z)), NrCode.FromName(NrCode.NameOf(2, z)) }
        );

    [Fact]
    public void CodewordsMatchOutsideVectors()
    {
        List<JsonElement> lines = Reference.JsonLines("nr/encode.jsonl");
        Assert.Equal(102, lines.Count);
        foreach (JsonElement line in lines)
        {
            int z = line.Int("z");
            NrCode code = NrCode.Create(
                Math.Max(12, line.Int("message_bits")),
                line.Int("codeword_bits"),
                new() { BaseGraph = line.Int("base_graph"), LiftingSize = z }
            );
            bool[] codeword = Signals.Unpack(code.Codeword(line.Bits("message")), code.Matrix.Columns);
            Assert.Equal(line.Bits("codeword"), Signals.Pack(codeword[(2 * z)..]));
            Assert.Equal($"NR_{line.Int("base_graph")}_{line.Int("set_index")}_{z}", code.Name);
        }
    }

    [Fact]
    public void RateMatchingMatchesOutsideVectors()
    {
        List<JsonElement> lines = Reference.JsonLines("nr/rate-matched.jsonl");
        Assert.Equal(28, lines.Count);
        foreach (JsonElement line in lines)
        {
            NrCode code = NrCode.Create(line.Int("message_bits"), line.Int("output_bits"));
            Assert.Equal(
                (line.Int("base_graph"), line.Int("z"), line.Int("filler_bits")),
                (code.BaseGraph, code.LiftingSize, code.FillerBits)
            );
            Outcome encoded = Tool.Run(
                $"encode --k {code.MessageLength} --n {code.TransmittedLength}",
                Signals.Text(line.Bits("message"), code.MessageLength)
            );
            Assert.Equal(Signals.Text(line.Bits("output"), code.TransmittedLength) + "\n", encoded.Succeeded().Out);
        }
    }

    [Fact]
    public void BaseGraphsAreTheStandardsTables()
    {
        string tables = string.Join(',', BaseGraphTables.Graph1.ToArray().Concat(BaseGraphTables.Graph2.ToArray()));
        Assert.Equal(
            "de45776775a7311976d8937a6e408bb8",
            Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(tables)))[..32]
        );
    }

    [Fact]
    public void EveryCodeSatisfiesItsChecks()
    {
        Random random = new(1);
        Assert.Equal(102, AllCodes.Count());
        foreach (NrCode code in AllCodes)
        {
            byte[] message = random.Bits(code.MessageLength);
            byte[] codeword = code.Codeword(message);
            bool[] bits = Signals.Unpack(codeword, code.Matrix.Columns);
            Assert.Equal(message, Signals.Pack(bits[..code.MessageLength]));
            Assert.DoesNotContain(code.Matrix.Checks(), check => check.Count(column => bits[column]) % 2 == 1);
            Assert.True(code.Matrix.IsCodeword(codeword));
            PackedBits.Set(codeword, bits.Length - 1, !bits[^1]);
            Assert.False(code.Matrix.IsCodeword(codeword));
        }
    }

    [Fact]
    public void BitSelectionFollowsTheClauseAndDecodes()
    {
        Gen.Select(Gen.OneOf(Gen.Int[12, 700], Gen.Int[12, 8448]), Gen.Double[0.04, 0.85], Gen.Int)
            .Check(200, (k, rate, seed) =>
            {
                NrCode code = NrCode.Create(k, (int)Math.Ceiling(k / rate));
                byte[] message = new Random(seed).Bits(k);
                bool[] codeword = Signals.Unpack(code.Codeword(message), code.Matrix.Columns);
                bool[] buffer =
                [
                    .. codeword.Where((_, i) => i >= 2 * code.LiftingSize && (i < k || i >= k + code.FillerBits)),
                ];
                byte[] transmitted = code.Encoded(message);
                Assert.Equal(
                    Signals.Pack([
                        .. Enumerable.Range(0, code.TransmittedLength).Select(i => buffer[i % buffer.Length]),
                    ]),
                    transmitted
                );
                Assert.Equal(message, code.Decoded(Signals.Clean(transmitted, code.TransmittedLength)).Message);
            });
    }

    [Theory]
    [InlineData(8448, 84480, 1, 384)]
    [InlineData(3840, 19200, 2, 384)]
    [InlineData(3841, 19205, 1, 176)]
    [InlineData(568, 1136, 2, 64)]
    [InlineData(12, 36, 2, 2)]
    public void GraphAndLiftingSizeFollowFromTheLengths(int k, int n, int graph, int z)
    {
        NrCode code = NrCode.Create(k, n);
        Assert.Equal((graph, z), (code.BaseGraph, code.LiftingSize));
    }

    [Fact]
    public void TheHighestRateThatIsOfferedDecodes()
    {
        Random random = new(2);
        foreach (int k in Enumerable.Range(0, 60).Select(i => 12 + (int)(8436 * Math.Pow(i / 59.0, 3))))
        {
            string refusal = Assert.Throws<ArgumentException>(() => NrCode.Create(k, k)).Message;
            int n = int.Parse(refusal.Split("use n = ")[1].Split(' ')[0], null);
            Assert.Throws<ArgumentException>(() => NrCode.Create(k, n - 1));
            NrCode code = NrCode.Create(k, n);
            byte[] message = random.Bits(k);
            Assert.Equal(message, code.Decoded(Signals.Clean(code.Encoded(message), n, 100)).Message);
        }
    }

    [Fact]
    public void OnlyTheRowsThatTheRateNeedsAreDecoded() =>
        Assert.Equal(12, NrCode.FromName("NR_2_6_52", 1040).Graph.Matrix.BlockRows);

    [Fact]
    public void AppendingBitsMatchesCopyingThemOneByOne()
    {
        Gen.Select(Gen.Int[0, 70], Gen.Int[0, 70], Gen.Int[0, 700], Gen.Int)
            .Check(2000, (from, to, count, seed) =>
            {
                Random random = new(seed);
                byte[] source = random.Bits(from + count);
                byte[] destination = random.Bits(to + count);
                bool[] expected = [.. Signals.Unpack(destination, to), .. Signals.Unpack(source, from + count)[from..]];
                PackedBits.Append(source, from, destination, to, count);
                Assert.Equal(Signals.Pack(expected), destination);
            });
    }
}
