using static Tanner.Tests.KernelCases;

namespace Tanner.Tests;

[Trait("Category", "Vectors")]
public class SoftKernelTests
{
    private static readonly DecoderAlgorithm[] Rules = Array.FindAll(Enum.GetValues<DecoderAlgorithm>(), algorithm =>
        !new DecoderOptions { Algorithm = algorithm }.IsHard
    );

    /// <summary>Null stands for flooding, which has no row order.</summary>
    public static MatrixTheoryData<DecoderAlgorithm, RowOrder?> Decoders =>
        new(Rules, [RowOrder.Natural, RowOrder.Sorted, null]);

    [Theory]
    [MemberData(nameof(Decoders))]
    public void Int8KernelsMatchTheNaiveModelAtEveryWidth(DecoderAlgorithm algorithm, RowOrder? order)
    {
        foreach ((NrCode code, bool stopEarly) in Codes.Select(code => (code, true)).Append((Codes[1], false)))
        {
            DecoderOptions options = Options(algorithm, order) with
            {
                Precision = DecoderPrecision.Int8,
                MaxIterations = 10,
                StopEarly = stopEarly,
            };
            sbyte[] llrs = NoisyBlocks(code, 7);
            List<(string Message, DecodeResult Result)> expected = DecodeNaively(code, options, llrs);
            Assert.Contains(expected, block => block.Result.Converged);

            // Ten copies are more than the widest vector has lanes.
            foreach (BatchShape shape in Shapes(sizeof(sbyte)))
            {
                Assert.Equal(
                    Enumerable.Repeat(expected, 10).SelectMany(copy => copy),
                    DecodeAll(code, options, shape, [.. Enumerable.Repeat(llrs, 10).SelectMany(copy => copy)])
                );
            }
        }
    }

    [Fact]
    [Trait("Emulated", "yes")]
    public void TheDefaultAndTheTablesMatchUnderEmulationToo()
    {
        Assert.SkipWhen(System.Runtime.Intrinsics.X86.X86Base.IsSupported, "The full theories run here.");
        Int8KernelsMatchTheNaiveModelAtEveryWidth(DecoderAlgorithm.SoftMin, RowOrder.Sorted);
        Int8KernelsMatchTheNaiveModelAtEveryWidth(DecoderAlgorithm.SumProduct, null);
        FloatKernelsAgreeAtEveryWidthAndFollowTheNaiveModel(DecoderAlgorithm.SumProduct, RowOrder.Natural);
    }

    [Theory]
    [MemberData(nameof(Decoders))]
    public void FloatKernelsAgreeAtEveryWidthAndFollowTheNaiveModel(DecoderAlgorithm algorithm, RowOrder? order)
    {
        // Settings that are exact in binary, so that float and double break ties between quarter steps alike.
        DecoderOptions options = Options(algorithm, order) with
        {
            Precision = DecoderPrecision.Float,
            MaxIterations = 8,
            Scale = 0.75,
        };
        foreach (NrCode code in Codes[1..])
        {
            sbyte[] llrs = NoisyBlocks(code, 21);
            List<(string Message, DecodeResult Result)> first = DecodeAll(code, options, new BatchShape(16, 1), llrs);
            Assert.All(Shapes(sizeof(float)), shape => Assert.Equal(first, DecodeAll(code, options, shape, llrs)));

            // Rounding sends a failing decode its own way, so only the blocks that converge are compared.
            List<(string Message, DecodeResult Result)> naive = DecodeNaively(
                code,
                options,
                llrs[..(7 * code.TransmittedLength)]
            );
            Assert.Equal(
                naive.Where(block => block.Result.Converged),
                first.Take(7).Where(block => block.Result.Converged)
            );
            Assert.Contains(naive, block => block.Result is { Converged: true, Iterations: > 1 });
        }
    }

    /// <summary>
    /// LLRs four times too large give frames that fill their totals and stay wrong until they are rebuilt.
    /// </summary>
    [Theory]
    [InlineData(DecoderAlgorithm.SoftMin, 50, true)]
    [InlineData(DecoderAlgorithm.SoftMin, 30, false)]
    [InlineData(DecoderAlgorithm.SoftMin, 29, true)]
    [InlineData(DecoderAlgorithm.SumProduct, 30, true)]
    [InlineData(DecoderAlgorithm.MinStar, 30, true)]
    public void SaturatedFramesMatchTheNaiveModel(DecoderAlgorithm algorithm, int iterations, bool stopEarly)
    {
        DecoderOptions options = new()
        {
            Algorithm = algorithm,
            Precision = DecoderPrecision.Int8,
            MaxIterations = iterations,
            StopEarly = stopEarly,
        };
        NrCode code = Codes[1];
        sbyte[] llrs = Array.ConvertAll(NoisyBlocks(code, 14), llr => sbyte.CreateSaturating(4 * llr));
        List<(string Message, DecodeResult Result)> expected = DecodeNaively(code, options, llrs);
        Assert.Contains(expected, block => !block.Result.Converged);
        Assert.All(Shapes(sizeof(sbyte)), shape => Assert.Equal(expected, DecodeAll(code, options, shape, llrs)));
    }

    [Theory]
    [InlineData(4, 42)]
    [InlineData(5, 63)]
    public void BytesAndFloatsAreRoundedAlike(int scale, sbyte messageLimit)
    {
        foreach (int length in new[] { 7, 256 + 3 })
        {
            sbyte[] quarters = [.. Enumerable.Range(-2, length).Select(i => (sbyte)i)];
            float[] llrs = [.. quarters.Select(llr => llr / 4f), float.NegativeInfinity, 1e30f, -1e30f];
            sbyte[] expected =
            [
                .. llrs.Select(llr =>
                    (sbyte)Math.Clamp(Math.Round((double)llr * scale), 1 - messageLimit, messageLimit - 1)
                ),
            ];
            sbyte[] actual = new sbyte[llrs.Length];
            Llrs.Rescale(quarters, new Int8Format(scale, messageLimit), actual);
            Assert.Equal(expected[..length], actual[..length]);
            Llrs.Quantize(llrs, scale, messageLimit - 1, actual);
            Assert.Equal(expected, actual);
        }
    }

    [Fact]
    public void FlippingOnlyTheLastParityBitFailsTheSyndromeCheck()
    {
        foreach (
            NrCode named in new[]
            {
                NrCode.FromName("NR_2_6_52"),
                NrCode.FromName("NR_1_1_384"),
                NrCode.FromName("NR_2_1_3"),
            }
        )
        {
            int columns = named.Matrix.Columns;
            DecodingGraph whole = named.Graph with { Sent = [new BitRun(0, columns)] };
            float[] good = Signals.Clean(named.Codeword(new Random(3).Bits(named.MessageLength)), columns);
            float[] bad = [.. good[..^1], -good[^1]];
            foreach (BatchShape shape in Shapes(sizeof(sbyte)))
            {
                // An offset of 4 wipes out every message from LLRs of 4, so the decisions stay as they were loaded.
                DecoderCore core = DecoderCores.Create(
                    whole,
                    new() { Algorithm = DecoderAlgorithm.OffsetMinSum, Offset = 4 },
                    1,
                    shape
                );
                foreach (int badLane in new[] { -1, 0, core.Lanes - 1 })
                {
                    bool[] passed = new bool[core.Lanes];
                    for (int lane = 0; lane < core.Lanes; lane++)
                    {
                        core.Load(lane, Array.ConvertAll(lane == badLane ? bad : good, llr => (sbyte)(2 * llr)));
                        passed[lane] = true;
                    }

                    core.Iterate();
                    core.KeepCodewords(passed);
                    Assert.Equal(Enumerable.Range(0, core.Lanes).Select(lane => lane != badLane), passed);
                }
            }
        }
    }

    private static DecoderOptions Options(DecoderAlgorithm algorithm, RowOrder? order) =>
        new()
        {
            Algorithm = algorithm,
            RowOrder = order,
            Schedule = order is null ? DecoderSchedule.Flooding : DecoderSchedule.Layered,
        };
}
