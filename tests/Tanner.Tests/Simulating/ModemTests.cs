using Tanner.Simulation;

namespace Tanner.Tests;

public class ModemTests
{
    public static TheoryData<Modulation> Qams =>
        [Modulation.Qpsk, Modulation.Qam16, Modulation.Qam64, Modulation.Qam256, Modulation.Qam1024];

    [Theory]
    [MemberData(nameof(Qams))]
    public void ConstellationsAreTheStandardsFormulas(Modulation modulation)
    {
        Constellation constellation = new(modulation);
        int order = constellation.BitsPerSymbol;
        for (int symbol = 0; symbol < 2 << order; symbol++)
        {
            int dimension = symbol >> order;
            int S(int bit) => 1 - (2 * ((symbol >> (order - 1 - bit - dimension)) & 1));
            double expected = order switch
            {
                2 => S(0) / Math.Sqrt(2),
                4 => S(0) * (2 - S(2)) / Math.Sqrt(10),
                6 => S(0) * (4 - (S(2) * (2 - S(4)))) / Math.Sqrt(42),
                8 => S(0) * (8 - (S(2) * (4 - (S(4) * (2 - S(6)))))) / Math.Sqrt(170),
                _ => S(0) * (16 - (S(2) * (8 - (S(4) * (4 - (S(6) * (2 - S(8)))))))) / Math.Sqrt(682),
            };
            Assert.Equal(
                expected,
                constellation.Amplitude(symbol % (1 << order), dimension) * constellation.Unit,
                1e-12
            );
        }
    }

    [Theory]
    [MemberData(nameof(Qams))]
    [Trait("Category", "Vectors")]
    public void BothDemappersMatchTheirDefinitions(Modulation modulation)
    {
        Constellation constellation = new(modulation);
        int bits = constellation.BitsPerDimension;
        Random random = new(bits);
        float[] received =
        [
            .. Enumerable.Range(0, 640).Select(_ => (float)((random.NextDouble() - 0.5) * 2.5 * (1 << bits))),
        ];
        float[] precisions = [.. received.Select(_ => (float)Math.Pow(10, (3 * random.NextDouble()) - 2.5))];
        foreach (Demapper method in Enum.GetValues<Demapper>())
        {
            float[] planes = new float[bits * received.Length];
            AmplitudeDemapper job = new(constellation, method == Demapper.MaxLog, received, precisions, planes);
            Simd.Run(ref job);
            foreach ((int index, float llr) in planes.Index())
            {
                (int bit, int i) = Math.DivRem(index, received.Length);
                double Likelihood(int value)
                {
                    double[] logs =
                    [
                        .. Enumerable
                            .Range(0, 1 << bits)
                            .Where(label => ((label >> (bits - 1 - bit)) & 1) == value)
                            .Select(label =>
                                -Math.Pow(received[i] - constellation.Amplitude(label), 2) * precisions[i]
                            ),
                    ];
                    return logs.Max()
                        + (method == Demapper.Exact ? Math.Log(logs.Sum(log => Math.Exp(log - logs.Max()))) : 0);
                }

                Assert.Equal(Math.Clamp(Likelihood(0) - Likelihood(1), -60, 60), Math.Clamp(llr, -60, 60), 1e-4);
            }
        }
    }

    [Theory]
    [InlineData("bpsk")]
    [InlineData("qpsk")]
    public void RayleighFadingHasTheTextbookBitErrorRate(string modulation)
    {
        Row row = Tool.Csv(
            $"simulate --k 500 --n 1000 --modulation {modulation} --channel rayleigh --ebn0 8 --max-frames 4000"
        )[0];
        double snr = Math.Pow(10, 0.8) / 2;
        Statistics.AssertProportion((1 - Math.Sqrt(snr / (1 + snr))) / 2, row.Count("channel_bit_errors"), 4_000_000);
        Assert.Equal(0, row.Count("frame_errors"));
    }

    [Theory]
    [InlineData("--modulation 16qam", "Gaussian input")]
    [InlineData("--modulation qpsk", "for BPSK")]
    [InlineData("--channel rayleigh", null)]
    [InlineData("--harq 0,2", null)]
    public void OnlyBoundsThatHoldAreGiven(string options, string? bound)
    {
        string output = Tool.Run($"simulate --k 200 --n 400 {options} --ebn0 -3:1:8 --target-bler 5e-3 --errors 10")
            .Succeeded()
            .Out.Replace('\n', ' ');
        Assert.Contains(bound ?? "BLER 1e-2 at", output);
        Assert.Equal(bound is not null, output.Contains("Shannon"));
    }

    [Fact]
    public void SionnasSixteenQamCurvesAreReproduced() =>
        Statistics.AssertReproduced(
            Reference
                .Csv("curves/nr.csv")
                .Where(row =>
                    row["modulation"] == "16QAM"
                    && row["decoder"] == "SPA"
                    && (Needs.FullValidation || row.Number("fer") is > 0.003 and < 0.95)
                )
                .Select(row =>
                    (
                        $"--k 600 --n 1200 --modulation 16qam {(row["interleaver"] == "none" ? "--no-interleaver" : "")} --decoder sum-product --schedule flooding --ebn0 {row["ebn0_db"]}",
                        row
                    )
                ),
            maxFrames: Needs.FullValidation ? 100_000 : 10_000
        );

    [Theory]
    [InlineData("--k 2400 --rate 1/2 --modulation 64qam --ebn0 5.3:0.1:7")]
    [InlineData("--k 2400 --rate 5/6 --modulation 64qam --ebn0 10:0.1:12")]
    [InlineData("--k 2400 --rate 2/3 --modulation 256qam --ebn0 11:0.1:13")]
    [InlineData("--k 2400 --rate 0.92 --modulation 256qam --ebn0 16:0.1:18")]
    public void Int8LosesLittleOnLargeConstellations(string arguments)
    {
        arguments += Needs.FullValidation ? " --errors 400" : " --errors 50";
        double gap =
            Statistics.EbN0AtOnePercent(arguments) - Statistics.EbN0AtOnePercent(arguments + " --decoder sum-product");
        TestContext.Current.TestOutputHelper?.WriteLine($"{arguments}: {gap:0.000} dB");
        Assert.InRange(gap, -0.05, 0.15);
    }
}
