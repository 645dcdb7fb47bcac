using static Tanner.Tests.KernelCases;

namespace Tanner.Tests;

[Trait("Category", "Vectors")]
public class SoftKernelTests
{
    private static readonly DecoderAlgorithm[] Int8Rules = [DecoderAlgorithm.MinStar, DecoderAlgorithm.MinSum, DecoderAlgorithm.NormalizedMinSum, DecoderAlgorithm.OffsetMinSum];

    public static MatrixTheoryData<DecoderAlgorithm, DecoderSchedule> Int8Decoders => new(Int8Rules, Enum.GetValues<DecoderSchedule>());

    public static MatrixTheoryData<DecoderAlgorithm, DecoderSchedule> FloatDecoders => new([.. Int8Rules, DecoderAlgorithm.SumProduct], Enum.GetValues<DecoderSchedule>());

    [Theory]
    [MemberData(nameof(Int8Decoders))]
    public void Int8KernelsMatchTheNaiveModelAtEveryWidth(DecoderAlgorithm algorithm, DecoderSchedule schedule)
    {
        foreach ((NrCode code, bool stopEarly) in Codes.Select(code => (code, true)).Append((Codes[1], false)))
        {
            DecoderOptions options = new() { Algorithm = algorithm, Schedule = schedule, MaxIterations = 10, StopEarly = stopEarly };
            sbyte[] llrs = NoisyBlocks(code, 7);
            List<(string Message, DecodeResult Result)> expected = DecodeNaively(code, options, llrs);
            Assert.Contains(expected, block => block.Result.Converged);

            // Ten copies are more than the widest vector has lanes.
            foreach (BatchShape shape in Shapes(sizeof(sbyte)))
            {
                Assert.Equal(Enumerable.Repeat(expected, 10).SelectMany(copy => copy), DecodeAll(code, options, shape, [.. Enumerable.Repeat(llrs, 10).SelectMany(copy => copy)]));
            }
        }
    }

    [Theory]
    [MemberData(nameof(FloatDecoders))]
    public void FloatKernelsAgreeAtEveryWidthAndFollowTheNaiveModel(DecoderAlgorithm algorithm, DecoderSchedule schedule)
    {
        // Settings that are exact in binary, so that float and double break ties between quarter steps alike.
        DecoderOptions options = new() { Algorithm = algorithm, Schedule = schedule, Precision = DecoderPrecision.Float, MaxIterations = 8, Scale = 0.75 };
        foreach (NrCode code in Codes[1..])
        {
            sbyte[] llrs = NoisyBlocks(code, 21);
            List<(string Message, DecodeResult Result)> first = DecodeAll(code, options, new BatchShape(16, 1), llrs);
            Assert.All(Shapes(sizeof(float)), shape => Assert.Equal(first, DecodeAll(code, options, shape, llrs)));

            // Rounding sends a failing decode its own way, so only the blocks that converge are compared.
            List<(string Message, DecodeResult Result)> naive = DecodeNaively(code, options, llrs[..(7 * code.TransmittedLength)]);
            Assert.Equal(naive.Where(block => block.Result.Converged), first.Take(7).Where(block => block.Result.Converged));
            Assert.Contains(naive, block => block.Result is { Converged: true, Iterations: > 1 });
        }
    }

    [Fact]
    public void FlippingOnlyTheLastParityBitFailsTheSyndromeCheck()
    {
        foreach (NrCode named in new[] { NrCode.FromName("NR_2_6_52"), NrCode.FromName("NR_1_1_384"), NrCode.FromName("NR_2_1_3") })
        {
            int columns = named.Matrix.Columns;
            DecodingGraph whole = named.Graph with { Sent = [new BitRun(0, columns)] };
            float[] good = Signals.Clean(named.Codeword(new Random(3).Bits(named.MessageLength)), columns);
            float[] bad = [.. good[..^1], -good[^1]];
            foreach (BatchShape shape in Shapes(sizeof(sbyte)))
            {
                // An offset of 4 wipes out every message from LLRs of 4, so the decisions stay as they were loaded.
                DecoderCore core = DecoderCore.Create(whole, new() { Algorithm = DecoderAlgorithm.OffsetMinSum, Offset = 4 }, 1, shape);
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
}
