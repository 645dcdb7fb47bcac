using System.Text.Json;
using CsCheck;

namespace Tanner.Tests;

public class TransportVectorTests
{
    [Fact]
    public void EveryOutsideVectorMatchesAndDecodesIfItCan()
    {
        List<JsonElement> lines = Reference.JsonLines("nr/transport-block.jsonl");
        Assert.Equal(402, lines.Count);
        TransportBlockDecoder decoder = new();
        int decoded = 0;
        foreach (JsonElement line in lines)
        {
            TransportBlockOptions options = new()
            {
                Modulation = (Modulation)(line.Int("qm") / 2),
                Layers = line.Int("layers"),
                RedundancyVersion = line.Int("rv"),
                BufferLimit = line.GetProperty("n_ref").ValueKind == JsonValueKind.Null ? null : line.Int("n_ref"),
            };
            Check("output", options);
            if (line.GetProperty("scrambled").ValueKind != JsonValueKind.Null)
            {
                Check("scrambled", options with { Scrambling = new(line.Int("n_rnti"), line.Int("n_id")) });
            }

            void Check(string field, TransportBlockOptions settings)
            {
                TransportBlockCode code = TransportBlockCode.Create(
                    line.Int("payload_bits"),
                    line.GetProperty("target_rate").GetDouble(),
                    line.Int("g"),
                    settings
                );
                Assert.Equal(
                    (
                        line.Int("base_graph"),
                        line.Int("code_blocks"),
                        line.Int("z"),
                        line.Int("filler_bits"),
                        line.Int("n_cb")
                    ),
                    (code.BaseGraph, code.CodeBlockCount, code.LiftingSize, code.FillerBits, code.BufferLength)
                );
                Assert.Equal(line.Bits(field), code.Encoded(line.Bits("payload")));

                // Erasure decoding says which vectors carry enough bits. The receiver must agree, and never pass a
                // wrong payload.
                byte[] payload = new byte[line.Bits("payload").Length];
                bool passed = decoder
                    .Decode(code, Signals.Clean(line.Bits(field), code.TransmittedLength, 20), payload)
                    .Converged;
                Assert.True(
                    passed || !code.Block(0).Graph.ResolvesPuncturedBits(20),
                    line.GetProperty("id").GetString()
                );
                Assert.True(!passed || payload.SequenceEqual(line.Bits("payload")));
                decoded += passed && field == "output" ? 1 : 0;
            }
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"{decoded} of {lines.Count} carry enough bits, and decode");
        Assert.InRange(decoded, lines.Count / 2, lines.Count);
    }

    [Theory]
    [InlineData("--payload 552 --rate 120/1024", 2, 1, 64, 72)]
    [InlineData("--payload 3824 --rate 0.5", 2, 1, 384, 0)]
    [InlineData("--payload 288 --rate 0.9", 2, 1, 40, 96)]
    [InlineData("--payload 8424 --rate 0.5", 1, 1, 384, 0)]
    [InlineData("--payload 8432 --rate 0.5", 1, 2, 208, 324)]
    [InlineData("--payload 24 --rate 30/1024 --n 1280", 2, 1, 7, 30)]
    [InlineData("--k 568 --rate 1/2 --base-graph 2", 2, 1, 64, 72)]
    public void SizesAtTheEdges(string arguments, int graph, int blocks, int z, int fillers)
    {
        Row row = Tool.Csv($"inspect {arguments}")[0];
        Assert.Equal(
            (graph, blocks, z, fillers),
            (row.Count("base_graph"), row.Count("code_blocks"), row.Count("z"), row.Count("filler_bits"))
        );
    }

    [Theory]
    [InlineData(1, 4224)]
    [InlineData(2, 8448)]
    [InlineData(3, 14208)]
    public void ALimitedBufferMovesTheStartingPositions(int version, int start) =>
        Assert.Equal(start, Tool.Csv($"inspect --payload 8424 --rate 0.9 --nref 16896 --rv {version}")[0].Count("k0"));

    [Fact]
    public void RepeatedBitsAddUp()
    {
        TransportBlockCode code = TransportBlockCode.Create(24, 30.0 / 1024, 1280);
        byte[] payload = [0xC0, 0xFF, 0xEE];
        float[] llrs = Signals.Clean(code.Encoded(payload), 1280, 1);
        Assert.All(llrs.Chunk(320), copy => Assert.Equal(llrs[..320], copy));

        // Three copies say the wrong thing quietly, and one the right thing loudly.
        foreach (int loud in Enumerable.Range(0, 4))
        {
            byte[] decoded = new byte[3];
            Assert.True(
                new TransportBlockDecoder()
                    .Decode(code, [.. llrs.Select((llr, i) => llr * (i / 320 == loud ? 40 : -12))], decoded)
                    .Converged
            );
            Assert.Equal(payload, decoded);
        }
    }

    [Fact]
    public void ATransmissionMayEndBeforeTheFillers()
    {
        byte[] payload = new Random(1).Bits(1000);
        TransportBlockCode code = TransportBlockCode.Create(1000, 0.5, 600);
        Assert.Equal(
            Signals.Unpack(payload, 1000)[(2 * code.LiftingSize)..][..600],
            Signals.Unpack(code.Encoded(payload), 600)
        );
    }

    [Fact]
    public void APayloadThatDoesNotSplitIsRefusedWithItsNeighbours() =>
        Tool.Run("inspect --payload 20000 --rate 1/2").Refused("3 equal code blocks", "19998 and 20001");

    [Fact]
    [Trait("Category", "Vectors")]
    public void CrcsMatchLongDivision()
    {
        (Crc Crc, int[] Powers)[] definitions =
        [
            (Crc.Crc16, [16, 12, 5, 0]),
            (Crc.Crc24A, [24, 23, 18, 17, 14, 11, 10, 7, 6, 5, 4, 3, 1, 0]),
            (Crc.Crc24B, [24, 23, 6, 5, 1, 0]),
        ];
        Gen.Select(Gen.Int[0, 2], Gen.Int[1, 2500], Gen.Int)
            .Check(600, (which, length, seed) =>
            {
                (Crc crc, int[] powers) = definitions[which];
                byte[] bits = new Random(seed).Bits(length + crc.Length);
                bool[] message = Signals.Unpack(bits, length);
                bool[] rest = [.. message, .. new bool[crc.Length]];
                for (int i = 0; i < length; i++)
                {
                    Array.ForEach(rest[i] ? powers : [], power => rest[i + crc.Length - power] ^= true);
                }

                crc.Attach(bits, length);
                Assert.Equal(Signals.Pack([.. message, .. rest[length..]]), bits);
            });
    }

    [Fact]
    [Trait("Category", "Vectors")]
    public void InterleavingFollowsTheClauseAndIsUndone()
    {
        Gen.Select(Gen.Enum<Modulation>(), Gen.Int[1, 90], Gen.Int[0, 70], Gen.Int)
            .Check(600, (modulation, columns, start, seed) =>
            {
                int rows = modulation.BitsPerSymbol();
                int length = rows * columns;
                byte[] bits = new Random(seed).Bits(length);
                bool[] selected = Signals.Unpack(bits, length);
                BitMapping mapping = new(modulation, new Scrambling(seed & 0xFFFF, 7), start + length);
                byte[] output = new byte[(start + length + 7) / 8];
                mapping.Append(bits, length, output, start);
                Assert.Equal(
                    Enumerable.Range(0, length).Select(i => selected[(i % rows * columns) + (i / rows)]),
                    Signals.Unpack(output, start + length)[start..]
                );
                mapping.Scramble(output);
                Assert.Equal(
                    Signals.Clean(bits, length),
                    mapping
                        .Undo(Signals.Clean(output, start + length).AsSpan(start), start, new float[2 * length])
                        .ToArray()
                );
            });
    }
}
