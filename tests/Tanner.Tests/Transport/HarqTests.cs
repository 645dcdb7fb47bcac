namespace Tanner.Tests;

public class HarqTests
{
    private readonly Random random = new(1);
    private readonly TransportBlockDecoder decoder = new();
    private readonly SoftBuffer buffer = new();

    [Fact]
    public void SendingTheSameVersionTwiceGainsThreeDecibels()
    {
        const string Code = "--payload 500 --rate 1/2 --errors 400";
        double once = Statistics.EbN0AtOnePercent($"{Code} --ebn0 1.4:0.2:3");
        double twice = Statistics.EbN0AtOnePercent($"{Code} --ebn0 -1.6:0.2:0 --harq 0,0");
        TestContext.Current.TestOutputHelper?.WriteLine($"{once - twice:0.000} dB");
        Assert.Equal(3.01, once - twice, 0.05);
    }

    [Theory]
    [InlineData("--payload 500 --rate 3/4 --modulation qpsk")]
    [InlineData("--k 500 --n 668 --modulation qpsk")]
    public void EachTransmissionIsCountedInBlerAndThroughput(string code)
    {
        Row row = Tool.Csv($"simulate {code} --harq 0,2,3,1 --ebn0 -2.5 --max-frames 500")[0];
        long[] errors = Array.ConvertAll(row["errors_after_transmission"].Split('|'), text => long.Parse(text, null));
        Assert.Equal(500, errors[0]);
        Assert.InRange(errors[1], 1, 499);
        Assert.Equal((0, 0), (errors[3], row.Count("frame_errors")));
        Assert.Equal(500.0 * 500 / ((500 + errors[..3].Sum()) * 668 / 2), row.Number("throughput"), 1e-5);
    }

    [Fact]
    public void AtAHighRateVersionTwoFailsAloneAndHelpsVersionZero()
    {
        (TransportBlockCode code, byte[] payload) = Make(16000, 0.9);
        TransportBlockCode second = code.WithRedundancyVersion(2);
        float[] first = random.Noisy(code.Encoded(payload), code.TransmittedLength, 0.65);
        Assert.False(Receive(code, first, null).Passed);
        Assert.False(Receive(second, Signals.Clean(second.Encoded(payload), code.TransmittedLength), buffer).Passed);
        Assert.Equal(payload, Receive(code, first, buffer).Payload);
    }

    [Fact]
    public void BlocksThatHavePassedAreKept()
    {
        (TransportBlockCode code, byte[] payload) = Make(20001, 0.5);
        float[] clean = Signals.Clean(code.Encoded(payload), code.TransmittedLength);
        int firstLength = code.RateMatchedLength(0);
        Assert.False(Receive(code, [.. new float[firstLength], .. clean[firstLength..]], buffer).Passed);
        Assert.Equal([false, true, true], decoder.CodeBlockResults.ToArray().Select(block => block.Converged));
        (bool passed, byte[] decoded) = Receive(
            code,
            [.. clean[..firstLength], .. clean[firstLength..].Select(llr => -9 * llr)],
            buffer
        );
        Assert.True(passed);
        Assert.Equal(payload, decoded);
        Assert.Equal([0, 0], decoder.CodeBlockResults[1..].ToArray().Select(block => block.Iterations));
    }

    [Fact]
    public void ThePayloadsCrcCatchesBlocksThatPassTheirOwn()
    {
        (TransportBlockCode code, byte[] payload) = Make(16000, 0.5);
        int firstLength = code.RateMatchedLength(0);
        float[] mixed =
        [
            .. Signals.Clean(code.Encoded(random.Bits(16000)), firstLength),
            .. Signals.Clean(code.Encoded(payload), code.TransmittedLength)[firstLength..],
        ];
        Assert.False(Receive(code, mixed, buffer).Passed);
        Assert.Equal(
            payload,
            Receive(code, Signals.Clean(code.Encoded(payload), code.TransmittedLength, 20), buffer).Payload
        );
    }

    [Theory]
    [InlineData(true, 9000)]
    [InlineData(false, 9000)]
    [InlineData(true, null)]
    public void AReusedBufferEqualsAFreshOne(bool reset, int? bufferLimit)
    {
        (TransportBlockCode old, _) = Make(8000, 0.6);
        Array.ForEach([0, 2, 3], version =>
            Receive(
                old.WithRedundancyVersion(version),
                random.Noisy(random.Bits(old.TransmittedLength), old.TransmittedLength, 0.3),
                buffer
            )
        );
        if (reset)
        {
            buffer.Reset();
        }

        (TransportBlockCode code, byte[] payload) = Make(8000, 0.6, bufferLimit);
        SoftBuffer fresh = new();
        foreach (
            TransportBlockCode transmission in new[]
            {
                code,
                code.WithRedundancyVersion(2),
                code.WithRedundancyVersion(3),
            }
        )
        {
            float[] llrs = random.Noisy(transmission.Encoded(payload), code.TransmittedLength, 0.95);
            Assert.Equal(Receive(transmission, llrs, fresh).Payload, Receive(transmission, llrs, buffer).Payload);
        }
    }

    [Fact]
    public void ManyInfiniteTransmissionsDoNotOverflow()
    {
        (TransportBlockCode code, byte[] payload) = Make(200, 0.9);
        TransportBlockCode second = code.WithRedundancyVersion(2);
        for (int i = 0; i < 300; i++)
        {
            Assert.False(
                Receive(
                    second,
                    Signals.Clean(second.Encoded(payload), code.TransmittedLength, float.PositiveInfinity),
                    buffer
                ).Passed
            );
        }

        Assert.Equal(
            payload,
            Receive(code, Signals.Clean(code.Encoded(payload), code.TransmittedLength), buffer).Payload
        );
    }

    [Theory]
    [InlineData(100)]
    [InlineData(16000)]
    public void ZeroLlrsFailAlthoughTheZeroWordPassesTheCrc(int length)
    {
        (TransportBlockCode code, _) = Make(length, 0.5);
        Assert.False(Receive(code, new float[code.TransmittedLength], null).Passed);
        Assert.True(Receive(code, [.. Enumerable.Repeat(5f, code.TransmittedLength)], null).Passed);
    }

    [Fact]
    public void NaNIsRefusedAndLeavesTheSoftBufferAlone()
    {
        (TransportBlockCode code, _) = Make(16000, 0.5);
        float[] llrs = new float[code.TransmittedLength];
        llrs[20_000] = float.NaN;
        Assert.All(new[] { null, buffer }, softBuffer =>
            Assert.Contains(
                "index 20000 ",
                Assert.Throws<ArgumentException>(() => Receive(code, llrs, softBuffer)).Message
            )
        );
        Assert.Equal(0, buffer.Transmissions);
    }

    [Fact]
    public void StoppingOnAShortCrcAddsNoFloor() =>
        Assert.Equal(
            0,
            Tool.Csv(
                    "simulate --payload 100 --rate 1/3 --ebn0 -6 --iterations 50 --max-frames 3000 --errors 3000 --decoder offset-min-sum --offset 0.25"
                )[0]
                .Count("undetected_errors")
        );

    [Fact]
    public void AfterTheFirstBlockNothingIsAllocated()
    {
        TransportBlockCode code = TransportBlockCode.Create(
            Mcs.FromTable(20),
            new ResourceAllocation(50),
            new() { Scrambling = new(1, 2) }
        );
        byte[] payload = random.Bits(code.PayloadLength);
        byte[] transmitted = code.Encoded(payload);
        float[] llrs = Signals.Clean(transmitted, code.TransmittedLength);
        Allocations.AssertNone(() =>
        {
            code.Encode(payload, transmitted);
            buffer.Reset();
            decoder.Decode(code, llrs, payload, buffer);
        });
    }

    private (TransportBlockCode Code, byte[] Payload) Make(int length, double rate, int? bufferLimit = null) =>
        (
            TransportBlockCode.Create(
                length,
                rate,
                options: new() { Modulation = Modulation.Qpsk, BufferLimit = bufferLimit }
            ),
            random.Bits(length)
        );

    private (bool Passed, byte[] Payload) Receive(TransportBlockCode code, float[] llrs, SoftBuffer? softBuffer)
    {
        byte[] payload = new byte[(code.PayloadLength + 7) / 8];
        return (decoder.Decode(code, llrs, payload, softBuffer).Converged, payload);
    }
}
