namespace Tanner.Tests;

[Trait("Category", "Vectors")]
[Trait("Emulated", "yes")]
public class DecoderContractTests
{
    private static readonly NrCode Code = NrCode.Create(512, 1024);
    private static readonly byte[] Message = new Random(1).Bits(512);

    public static TheoryData<DecoderAlgorithm> Algorithms => [.. Enum.GetValues<DecoderAlgorithm>()];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void ZeroLlrsNeverConverge(DecoderAlgorithm algorithm) =>
        Assert.Equal(
            new DecodeResult(false, 20),
            Code.Decoded(new float[1024], new() { Algorithm = algorithm }).Result
        );

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void NoiselessPuncturedFramesDecodeAtAnyMagnitude(DecoderAlgorithm algorithm)
    {
        foreach (DecoderPrecision? precision in new DecoderPrecision?[] { null, DecoderPrecision.Float })
        {
            foreach (float magnitude in new[] { 4, 1e6f, float.PositiveInfinity })
            {
                (byte[] decoded, DecodeResult result) = Code.Decoded(
                    Signals.Clean(Code.Encoded(Message), 1024, magnitude),
                    new() { Algorithm = algorithm, Precision = precision }
                );
                Assert.True(result.Converged);
                Assert.Equal(Message, decoded);
            }
        }
    }

    [Theory]
    [InlineData(1f, 1024)]
    [InlineData(1f, 560)]
    [InlineData(1e-4f, 1024)]
    public void SmallValuesAreScaledUpForInt8(float magnitude, int n)
    {
        NrCode code = NrCode.Create(512, n);
        Assert.Equal(Message, code.Decoded(Signals.Clean(code.Encoded(Message), n, magnitude)).Message);
    }

    [Fact]
    public void RepeatedLlrsAddUpBeforeTheyAreRounded()
    {
        // At rate 1/400 each LLR is well under one int8 step.
        NrCode code = NrCode.Create(100, 40000);
        Random random = new(4);
        byte[] message = random.Bits(100);
        Assert.Equal(
            message,
            code.Decoded(random.Noisy(code.Encoded(message), 40000, Math.Sqrt(400 / (2 * 2.5)))).Message
        );
    }

    [Fact]
    public void OppositeInfinitiesForOneBitCancel()
    {
        NrCode code = NrCode.Create(40, 1000);
        byte[] message = new Random(5).Bits(40);
        float[] llrs = Signals.Clean(code.Encoded(message), 1000, float.PositiveInfinity);
        llrs[0] = -llrs[0];
        Assert.Equal(message, code.Decoded(llrs, new() { Algorithm = DecoderAlgorithm.SumProduct }).Message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(700)]
    [InlineData(1023)]
    public void NaNIsRefusedByItsIndex(int index)
    {
        float[] llrs = new float[1024];
        llrs[index] = float.NaN;
        Assert.Contains($"index {index} ", Assert.Throws<ArgumentException>(() => Code.Decoded(llrs)).Message);
    }

    [Fact]
    public void WrongSizesAreRefused()
    {
        Assert.Contains("1023", Assert.Throws<ArgumentException>(() => Code.Decoded(new float[1023])).Message);
        Assert.Throws<ArgumentException>(() => Code.CreateDecoder().Decode(new float[1024], new byte[63]));
        Assert.Throws<ArgumentException>(() => Code.Encode(new byte[65], new byte[128]));
        Assert.Throws<ArgumentException>(() => Code.Encode(new byte[64], new byte[127]));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void EncodingAndDecodingAllocateNothing(DecoderAlgorithm algorithm)
    {
        const int Blocks = 20;
        LdpcDecoder decoder = Code.CreateDecoder(new() { Algorithm = algorithm }, Blocks);
        sbyte[] bytes = KernelCases.NoisyBlocks(Code, Blocks);
        float[] floats = Array.ConvertAll(bytes, llr => llr / 4f);
        (byte[] transmitted, byte[] messages, DecodeResult[] results) = (
            new byte[128],
            new byte[64 * Blocks],
            new DecodeResult[Blocks]
        );
        Allocations.AssertNone(() =>
        {
            Code.Encode(Message, transmitted);
            decoder.Decode(floats.AsSpan(0, 1024), messages.AsSpan(0, 64));
            decoder.DecodeBatch(floats, messages, results);
            decoder.DecodeBatch(bytes, messages, results);
        });
    }
}
