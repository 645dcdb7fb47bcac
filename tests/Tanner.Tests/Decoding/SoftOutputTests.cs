using static Tanner.Tests.KernelCases;

namespace Tanner.Tests;

[Trait("Category", "Vectors")]
public class SoftOutputTests
{
    public static TheoryData<DecoderAlgorithm> Algorithms => [.. Enum.GetValues<DecoderAlgorithm>()];

    [Theory]
    [InlineData(DecoderAlgorithm.SumProduct, DecoderPrecision.Float, DecoderSchedule.Layered)]
    [InlineData(DecoderAlgorithm.SumProduct, DecoderPrecision.Float, DecoderSchedule.Flooding)]
    [InlineData(DecoderAlgorithm.SoftMin, DecoderPrecision.Int8, DecoderSchedule.Flooding)]
    [InlineData(DecoderAlgorithm.MinStar, DecoderPrecision.Int8, DecoderSchedule.Layered)]
    public void LlrsAreThoseOfTheNaiveDecoderAtEveryWidth(
        DecoderAlgorithm algorithm,
        DecoderPrecision precision,
        DecoderSchedule schedule
    )
    {
        DecoderOptions options = new()
        {
            Algorithm = algorithm,
            Precision = precision,
            Schedule = schedule,
            MaxIterations = 4,
        };
        foreach (NrCode code in Codes[1..])
        {
            const int Blocks = 5;
            sbyte[] llrs = NoisyBlocks(code, Blocks, stepDb: 0.75);
            NaiveSoftDecoder naive = new(code.Graph, options);
            double[][] expected = [.. llrs.Chunk(code.TransmittedLength).Select(Totals)];
            foreach (BatchShape shape in Shapes(precision == DecoderPrecision.Float ? sizeof(float) : sizeof(sbyte)))
            {
                Decoded actual = Decode(new LdpcDecoder(code.Graph, options, 1, shape), code, llrs, wantsLlrs: true);
                foreach (
                    (double[] totals, float[] whole, float[] message) in expected.Zip(
                        actual.CodewordLlrs,
                        actual.MessageLlrs
                    )
                )
                {
                    Assert.Equal(whole[..code.MessageLength], message);
                    IEnumerable<int> fillers = BitRun.Positions(code.Graph.Fillers);
                    Assert.All(fillers, bit => Assert.Equal(float.PositiveInfinity, whole[bit]));
                    double worst = Enumerable
                        .Range(0, totals.Length)
                        .Except(fillers)
                        .Max(bit => Math.Abs(totals[bit] - whole[bit]) / (1 + Math.Abs(totals[bit])));
                    Assert.InRange(worst, 0, precision == DecoderPrecision.Float ? 1e-4 : 1e-6);
                }
            }

            double[] Totals(sbyte[] block)
            {
                naive.Decode(block);
                return naive.Totals;
            }
        }
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void AskingChangesNoDecisionAndGivesTheCodewordThatWasSent(DecoderAlgorithm algorithm)
    {
        DecoderOptions options = new() { Algorithm = algorithm };
        foreach ((NrCode code, int batch) in new[] { (Codes[2], 1), (Codes[4], 64) })
        {
            sbyte[] llrs = NoisyBlocks(code, 70, stepDb: 2.5);
            LdpcDecoder decoder = code.CreateDecoder(options, batch);
            Decoded asked = Decode(decoder, code, llrs, wantsLlrs: !options.IsHard);
            DecodeResult[] results = new DecodeResult[70];
            byte[] messages = new byte[70 * PackedBits.ByteCount(code.MessageLength)];
            decoder.DecodeBatch(llrs, messages, results);
            Assert.Equal(results, asked.Results);
            Assert.Equal(messages, asked.Messages.SelectMany(message => message));
            Assert.True(options.IsHard || results.Any(result => result.Converged));
            foreach (int block in Enumerable.Range(0, 70).Where(block => results[block].Converged))
            {
                Assert.Equal(code.Codeword(asked.Messages[block]), asked.Codewords[block]);
            }

            foreach ((float[] soft, byte[] hard) in asked.CodewordLlrs.Zip(asked.Codewords))
            {
                Assert.Equal(hard, Signals.Pack(Array.ConvertAll(soft, float.IsNegative)));
            }
        }
    }

    [Fact]
    public void ATransportBlockGivesThePayloadsLlrsWithoutItsCrcs()
    {
        ChosenCode code = new CodeChoice
        {
            Payload = 9000,
            Rate = "1/2",
            Rnti = 7,
        }.Create();
        Random random = new(4);
        byte[] payload = random.Bits(9000);
        float[] llrs = random.Noisy(code.Code.Encoded(payload), code.TransmittedLength, 0.7);
        float[] soft = new float[9000];
        byte[] whole = new byte[PackedBits.ByteCount(code.CodewordLength)];
        DecodeResult[] result = new DecodeResult[1];
        Receiver receiver = code.CreateReceiver();
        receiver.Decode(llrs, new byte[payload.Length], result, new() { MessageLlrs = soft, Codeword = whole });
        Assert.True(result[0].Converged);
        Assert.Equal(2, receiver.CodeBlockResults.Length);
        Assert.Equal(payload, Signals.Pack(Array.ConvertAll(soft, llr => llr < 0)));
        Assert.Equal(payload[..500], whole[..500]);
    }

    [Fact]
    public void AWrongBufferOrAHardDecoderIsRefused()
    {
        NrCode code = Codes[0];
        float[] llrs = new float[code.TransmittedLength];
        Assert.Contains("must have 12", Refusal(new(), 11));
        Assert.Contains("hard decoder", Refusal(new() { Algorithm = DecoderAlgorithm.BitFlip }, 12));

        string Refusal(DecoderOptions options, int length) =>
            Assert
                .Throws<ArgumentException>(() =>
                    code.CreateDecoder(options).Decode(llrs, new byte[2], new() { MessageLlrs = new float[length] })
                )
                .Message;
    }

    private static Decoded Decode(LdpcDecoder decoder, LdpcCode code, sbyte[] llrs, bool wantsLlrs)
    {
        int blocks = llrs.Length / code.TransmittedLength;
        (int k, int columns) = (code.MessageLength, code.Matrix.Columns);
        byte[] messages = new byte[blocks * PackedBits.ByteCount(k)];
        byte[] codewords = new byte[blocks * PackedBits.ByteCount(columns)];
        float[] messageLlrs = new float[wantsLlrs ? blocks * k : 0];
        float[] codewordLlrs = new float[wantsLlrs ? blocks * columns : 0];
        DecodeResult[] results = new DecodeResult[blocks];
        decoder.DecodeBatch(
            llrs,
            messages,
            results,
            new()
            {
                MessageLlrs = messageLlrs,
                CodewordLlrs = codewordLlrs,
                Codeword = codewords,
            }
        );
        return new(
            results,
            [.. messages.Chunk(messages.Length / blocks)],
            [.. codewords.Chunk(codewords.Length / blocks)],
            [.. messageLlrs.Chunk(k)],
            [.. codewordLlrs.Chunk(columns)]
        );
    }

    private sealed record Decoded(
        DecodeResult[] Results,
        byte[][] Messages,
        byte[][] Codewords,
        float[][] MessageLlrs,
        float[][] CodewordLlrs
    );
}
