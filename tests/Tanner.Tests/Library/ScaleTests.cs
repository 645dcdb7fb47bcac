using Tanner.Simulation;

namespace Tanner.Tests;

public class ScaleTests
{
    /// <summary>The points are in each waterfall. A tenth of the LLRs may be erased.</summary>
    [Theory]
    [InlineData("k=520 n=1040", ChannelKind.Awgn, 1.3)]
    [InlineData("k=1040 n=5200", ChannelKind.Awgn, 0.1)]
    [InlineData("k=1800 n=2000", ChannelKind.Awgn, 4)]
    [InlineData("k=200 n=2400", ChannelKind.Awgn, 0.3)]
    [InlineData("k=520 n=1040", ChannelKind.Awgn, 2.3, 10)]
    [InlineData("k=2400 n=4800 modulation=64qam", ChannelKind.Awgn, 5.5)]
    [InlineData("k=1000 n=2000", ChannelKind.Rayleigh, 2.9)]
    [InlineData("k=1000 n=1200 modulation=64qam", ChannelKind.Rayleigh, 14.7)]
    [InlineData("payload=9000 rate=2/3 modulation=64qam rnti=3", ChannelKind.Awgn, 7.65)]
    [InlineData("payload=1000 rate=1/10", ChannelKind.Rayleigh, 0.8, 10)]
    public void LlrsOfAnyScaleDecodeAsWellAsTrueOnes(
        string options,
        ChannelKind kind,
        double ebn0,
        int erasedOneIn = int.MaxValue
    )
    {
        ChosenCode code = options
            .Split(' ')
            .Select(option => option.Split('='))
            .Aggregate(new CodeChoice(), (choice, pair) => choice.With(pair[0], pair[1]))
            .Create();
        int blocks = Needs.FullValidation ? 3000 : 400;
        ChannelModel channel = ChannelModel.Create(
            new Experiment(code) { Channel = kind }
                .Describe()
                .ChannelSettings,
            ebn0
        );
        Random random = new(1);
        byte[][] messages = [.. Enumerable.Range(0, blocks).Select(_ => random.Bits(code.MessageLength))];
        float[] llrs = [.. messages.SelectMany(Received).Select(llr => random.Next(erasedOneIn) == 0 ? 0 : llr)];
        int atTrueScale = Failures(1, LlrScaling.Never);
        int[] scaled =
        [
            .. new[] { 0.001f, 0.3f, 3, 10_000 }.Select(factor => Failures(factor, LlrScaling.OnFailure)),
            Failures(7, LlrScaling.Always),
        ];
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{options} {kind}: {atTrueScale} of {blocks}; {string.Join(' ', scaled)}"
        );
        Assert.InRange(atTrueScale, blocks / 40, blocks / 2);
        Assert.All(scaled, failures => Assert.InRange(failures, 0, 1.3 * atTrueScale));

        float[] Received(byte[] message, int frame)
        {
            byte[] sent = ChannelModel.BitBuffer(code.TransmittedLength);
            code.Code.Encoded(message).CopyTo(sent, 0);
            return channel.Transmit(sent, new FrameRandom(1, frame)).ToArray();
        }

        int Failures(float factor, LlrScaling scaling)
        {
            Receiver receiver = code.CreateReceiver();
            receiver.Scaling = scaling;
            byte[] decoded = new byte[blocks * messages[0].Length];
            receiver.Decode(Array.ConvertAll(llrs, llr => llr * factor), decoded, new DecodeResult[blocks]);
            return decoded
                .Chunk(messages[0].Length)
                .Zip(messages)
                .Count(pair => !pair.First.SequenceEqual(pair.Second));
        }
    }

    [Fact]
    public void TheFactorUndoesAnyScaleAndIgnoresWhatIsCertain()
    {
        NrCode block = NrCode.Create(520, 1040);
        ChosenCode code = new(block);
        float[] llrs = new Random(1).Noisy(new byte[130], 1040, 0.85);
        float factor = code.FindLlrScale(llrs);
        Assert.InRange(factor, 0.8, 1.25);
        Assert.Equal(factor, 1e9 * code.FindLlrScale(Array.ConvertAll(llrs, llr => 1e9f * llr)), 0.02);
        Assert.InRange(
            code.FindLlrScale([.. Enumerable.Repeat(float.PositiveInfinity, 50), .. llrs[50..]]),
            0.8 * factor,
            factor
        );
        Assert.Equal(1, code.FindLlrScale(new float[1040]));
    }
}
