using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;

namespace Tanner.Tests;

public sealed class ModemCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<Modulation> Modulations => [.. Enum.GetValues<Modulation>()];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Modulations))]
    [Trait("Category", "Vectors")]
    public void LlrsMatchTheExactFormulaAtAnyNoiseAndGain(Modulation modulation)
    {
        Modem modem = new(modulation);
        int order = modem.BitsPerSymbol;
        Complex[] points = [.. Enumerable.Range(0, 1 << order).Select(label => Point(label, order))];
        Random random = new(order);
        foreach (
            (double variance, bool isMaxLog) in new[]
            {
                (30, false),
                (0.2, false),
                (0.2, true),
                (3e-3, false),
                (1e-7, false),
            }
        )
        {
            Complex[] gains = [0, 1, .. Enumerable.Range(0, 40).Select(_ => Noise(random, 1))];
            Complex[] samples = Array.ConvertAll(gains, gain =>
                (gain * points[random.Next(points.Length)]) + Noise(random, variance)
            );
            float[] llrs = new float[samples.Length * order];
            new Modem(modulation) { UsesMaxLog = isMaxLog }.Demodulate(samples, variance, llrs, gains);
            foreach ((int index, float llr) in llrs.Index())
            {
                (int i, int bit) = Math.DivRem(index, order);
                double expected = Likelihood(0) - Likelihood(1);
                Assert.Equal(expected, llr, 2e-4 + (2e-5 * Math.Abs(expected)));

                double Likelihood(int value)
                {
                    IEnumerable<Complex> fitting = points.Where(
                        (_, label) => ((label >> (order - 1 - bit)) & 1) == value
                    );
                    double[] logs =
                    [
                        .. fitting.Select(point =>
                            -Math.Pow((samples[i] - (gains[i] * point)).Magnitude, 2) / variance
                        ),
                    ];
                    double largest = logs.Max();
                    return largest + (isMaxLog ? 0 : Math.Log(logs.Sum(log => Math.Exp(log - largest))));
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Modulations))]
    public void MessagesCrossOutsideNoise(Modulation modulation)
    {
        string modem = $"--modulation {Names.Of(modulation)}";
        string code = $"--k 300 --n 720 {modem}";
        int order = modulation.BitsPerSymbol();
        Random random = new(order);
        string messages = string.Concat(Enumerable.Range(0, 5).Select(_ => Signals.Text(random.Bits(300), 300) + "\n"));
        string sent = Tool.Run($"encode {code}", messages).Succeeded().Out;
        Complex[] symbols = Samples(Tool.Run($"modulate {modem} --out-format cf32", sent).Succeeded().Bytes);
        int[] labels = [.. sent.Where(char.IsDigit).Chunk(order).Select(bits => Convert.ToInt32(new string(bits), 2))];
        Assert.Equal(labels.Length, symbols.Length);
        Assert.All(labels.Zip(symbols), pair =>
            Assert.InRange((Point(pair.First, order) - pair.Second).Magnitude, 0, 1e-6)
        );

        // 5 dB above the capacity of a Gaussian input, where plenty of bits arrive wrong.
        double variance = 1 / (3.2 * (Math.Pow(2, order * 300 / 720.0) - 1));
        IEnumerable<Complex> noisy = symbols.Select(symbol => symbol + Noise(random, variance));
        string received = string.Concat(noisy.Select(sample => $"{sample.Real} {sample.Imaginary}\n"));
        string llrs = Tool.Run($"demodulate {modem} --noise-variance {variance}", received).Succeeded().Out;
        Assert.NotEqual(sent.Where(char.IsDigit), llrs.TrimEnd().Split('\n').Select(llr => llr[0] == '-' ? '1' : '0'));
        Assert.Equal(messages, Tool.Run($"decode {code}", llrs).Succeeded().Out);
    }

    [Theory]
    [InlineData("npy", "npy")]
    [InlineData("cf32", "i8")]
    [InlineData("text", "f64")]
    public void BlocksThatEndInsideASymbolKeepTheirLength(string samples, string llrs)
    {
        const string Messages = "101100111000\n000111010110\n";
        const string Modem = "--modulation 64qam --n 37";
        byte[] sent = Tool.Run("encode --k 12 --n 37 --out-format packed", Messages).Bytes;
        byte[] symbols = Tool.Run($"modulate {Modem} --in-format packed --out-format {samples}", sent)
            .Succeeded()
            .Bytes;
        string formats = $"--in-format {samples} --out-format {llrs} --llr-sign 1";
        byte[] soft = Tool.Run($"demodulate {Modem} --noise-variance 0.02 {formats}", symbols).Succeeded().Bytes;
        Assert.Equal(Messages, Tool.Run($"decode --k 12 --n 37 --in-format {llrs} --llr-sign 1", soft).Succeeded().Out);
    }

    [Theory]
    [InlineData("0.5,-1.5\r\n-2,0.25\r\n")]
    [InlineData("I,Q\n0.5,-1.5\n-2,0.25\n")]
    [InlineData("sep=;\n0.5;-1.5\n-2;0.25\n")]
    [InlineData("0,5;-1,5\n-2;0,25\n")]
    [InlineData("# I Q\n5e-1\t-1.5 # first\n-2\t2.5E-1")]
    [InlineData(" (5.0e-01-1.5e+00j)  (-2.0e+00+2.5e-01j)\n")]
    [InlineData("(0.5+-1.5j)\n(-2+0.25j)\n")]
    [InlineData("0.5-1.5i,-2+0.25i")]
    [InlineData("   0.5000 - 1.5000i  -2.0000 + 0.2500i\n")]
    [InlineData("[ 0.5-1.5j  -2. +0.25j]")]
    [InlineData(" (0.5,-1.5) (-2,0.25)\n")]
    public void SamplesReadTheSameHoweverTheyWereSaved(string text)
    {
        const string Command = "demodulate --modulation 16qam --noise-variance 1";
        Assert.Equal(Tool.Run(Command, "0.5 -1.5\n-2 0.25\n").Out, Tool.Run(Command, text).Succeeded().Out);
    }

    [Fact]
    public void GainsAreUndoneAndMustMatchTheSamples()
    {
        string command =
            $"demodulate --modulation qpsk --noise-variance 2 --gains {scratch.Write("h.txt", "1j\n0 0\n")}";
        Assert.Equal("-1.4142135\n-1.4142135\n0\n0\n", Tool.Run(command, "1-1j 1+1j").Succeeded().Out);
        Assert.Contains("--gains has more", Tool.Run(command, "1 1").Error);
        Assert.Contains("--gains has fewer", Tool.Run(command, "1j 1j 1j").Error);
    }

    [Theory]
    [InlineData("demodulate", "1 1", "--noise-variance")]
    [InlineData("demodulate --noise-variance 0", "1 1", "noise variance is 0")]
    [InlineData("demodulate --noise-variance 1", "1\n-1\n", "two parts")]
    [InlineData("demodulate --noise-variance 1", "1 -1 1 1\n", "alone on a line")]
    [InlineData("demodulate --noise-variance 1", "NaN+NaNi\n1+1i\n", "finite")]
    [InlineData("demodulate --noise-variance 1", "nan 1\n", "finite")]
    [InlineData("demodulate --noise-variance 1 --in-format cf32", "1234", "ends inside")]
    [InlineData("demodulate --noise-variance 1 --out-format hex", "1 1", "only bits")]
    [InlineData("modulate --modulation 16qam", "011", "needs 4")]
    [InlineData("modulate --in-format hex", "ab", "--n")]
    public void BadInputIsNamed(string command, string input, string phrase) =>
        Tool.Run(command, input).Refused(phrase);

    private static Complex Noise(Random random, double variance) =>
        new Complex(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1)) * Math.Sqrt(variance / 2);

    private static Complex[] Samples(byte[] cf32) =>
        [.. MemoryMarshal.Cast<byte, float>(cf32).ToArray().Chunk(2).Select(pair => new Complex(pair[0], pair[1]))];

    /// <summary>TS 38.211 5.1.</summary>
    private static Complex Point(int label, int order)
    {
        return order == 1
            ? Sign(0) * new Complex(1, 1) / Math.Sqrt(2)
            : new Complex(Level(0), Level(1)) / Math.Sqrt(2 * ((1 << order) - 1) / 3.0);

        int Sign(int bit) => 1 - (2 * ((label >> (order - 1 - bit)) & 1));

        int Level(int bit) =>
            bit + 2 >= order ? Sign(bit) : Sign(bit) * ((1 << ((order - bit - 1) / 2)) - Level(bit + 2));
    }
}
