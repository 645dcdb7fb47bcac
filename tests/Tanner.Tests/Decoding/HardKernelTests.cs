using static Tanner.Tests.KernelCases;

namespace Tanner.Tests;

[Trait("Category", "Vectors")]
[Trait("Emulated", "yes")]
public class HardKernelTests
{
    public static TheoryData<DecoderAlgorithm> Algorithms =>
        [.. Enum.GetValues<DecoderAlgorithm>().Where(algorithm => new DecoderOptions { Algorithm = algorithm }.IsHard)];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void BitSlicedKernelsMatchTheNaiveModelAtEveryWidth(DecoderAlgorithm algorithm)
    {
        DecoderOptions options = new() { Algorithm = algorithm, MaxIterations = 6 };
        foreach (NrCode code in Codes)
        {
            sbyte[] llrs = NoisyBlocks(code, 7, stepDb: 3);
            List<(string Message, DecodeResult Result)> expected = DecodeNaively(code, options, llrs);
            foreach (BatchShape shape in BitSlicedShapes)
            {
                int copies = (shape.Lanes / 7) + 2;
                Assert.Equal(
                    Enumerable.Repeat(expected, copies).SelectMany(copy => copy),
                    DecodeAll(code, options, shape, [.. Enumerable.Repeat(llrs, copies).SelectMany(copy => copy)])
                );
            }
        }
    }
}
