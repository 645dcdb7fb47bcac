using static Tanner.Tests.KernelCases;

namespace Tanner.Tests;

public class MatrixCodeTests
{
    private readonly Random random = new(1);

    [Theory]
    [InlineData("CCSDS_64_128.alist", 128, 64, 64, 512, 128)]
    [InlineData("WIMAX_288_576.alist", 576, 288, 288, 1824, 576)]
    [InlineData("WIFI_540_648.alist", 648, 108, 108, 2376, 648)]
    [InlineData("MACKAY_504_1008.alist", 1008, 504, 504, 3024, 1008)]
    [InlineData("10GBPS-ETHERNET_1723_2048.alist", 2048, 384, 325, 12288, 2048)]
    [InlineData("AR4JA_4096_8192.qc", 10240, 6144, 6144, 30720, 8192)]
    [InlineData("NR_2_6_52.txt", 2704, 2184, 2184, 10244, 2704)]
    [InlineData("NR_1_5_352.txt", 23936, 16192, 16192, 111232, 23936)]
    public void OutsideMatricesLoadAndEncode(string name, int columns, int rows, int rank, int ones, int n)
    {
        MatrixCode code = MatrixCode.Load(Reference.PathOf($"matrices/{name}"));
        Assert.Equal(
            (columns, rows, rank, ones, n),
            (code.Matrix.Columns, code.Matrix.Rows, code.Rank, code.Matrix.Ones, code.TransmittedLength)
        );
        RandomMatrices.AssertEncodes(code, random);
    }

    [Fact]
    public void AnyMatrixGetsItsTrueRankAndASystematicEncoder() => RandomMatrices.Any.Check(500, matrix =>
        {
            int rank = RandomMatrices.Rank(matrix);
            int k = matrix.Columns - rank;
            if (k == 0)
            {
                Assert.Contains(
                    "no message bits",
                    Assert.Throws<ArgumentException>(() => MatrixCode.Create(matrix)).Message
                );
                return;
            }

            MatrixCode code = MatrixCode.Create(matrix);
            Assert.Equal(k, code.MessageLength);
            Assert.Equal(RandomMatrices.Rank(matrix, firstColumn: k) == rank, code.MessagePositions[^1] == k - 1);
            RandomMatrices.AssertEncodes(code, random);
        });

    [Fact]
    public void ABatchEncodesAsItsMessagesDoAlone()
    {
        MatrixCode code = MatrixCode.Create(RandomMatrices.Regular(1500, random), [3, 700, 701]);
        byte[][] messages = [.. Enumerable.Range(0, 64).Select(_ => random.Bits(code.MessageLength))];
        byte[] transmitted = new byte[64 * 192];
        code.EncodeBatch([.. messages.SelectMany(message => message)], transmitted, 192);
        Assert.Equal(messages.Select(code.Encoded), transmitted.Chunk(192).Select(block => block[..188]));
        Allocations.AssertNone(() => code.Encode(messages[0], transmitted.AsSpan(0, 188)));
    }

    [Fact]
    public void ALargeRandomCodeEncodes() =>
        RandomMatrices.AssertEncodes(MatrixCode.Create(RandomMatrices.Regular(64800, random)), random);

    [Fact]
    [Trait("Category", "Vectors")]
    public void EveryDecoderMatchesItsNaiveModelOnOddMatrices()
    {
        DecoderOptions[] decoders =
        [
            .. Enum.GetValues<DecoderAlgorithm>()
                .Select(algorithm => new DecoderOptions
                {
                    Algorithm = algorithm,
                    Precision = DecoderPrecision.Int8,
                    MaxIterations = 4,
                }),
            new() { Schedule = DecoderSchedule.Flooding, MaxIterations = 4 },
        ];
        RandomMatrices.Any.Check(60, matrix => Compare(RandomMatrices.Rank(matrix) < matrix.Columns ? matrix : null));
        Compare(
            ParityCheckMatrix.FromRows(
                400,
                [
                    Enumerable.Range(0, 400),
                    Enumerable.Range(50, 300),
                    .. Enumerable.Range(1, 80).Select(row => new[] { 0, row, row + 100 }),
                ]
            )
        );

        void Compare(ParityCheckMatrix? matrix)
        {
            foreach (DecoderOptions options in matrix is null ? [] : decoders)
            {
                MatrixCode code = MatrixCode.Create(matrix!);
                sbyte[] llrs = NoisyBlocks(code, 7);
                List<(string, DecodeResult)> expected = DecodeNaively(code, options, llrs);
                Assert.All(options.IsHard ? BitSlicedShapes : Shapes(1), shape =>
                    Assert.Equal(expected, DecodeAll(code, options, shape, llrs))
                );
            }
        }
    }

    [Theory]
    [InlineData(DecoderAlgorithm.SumProduct)]
    [InlineData(DecoderAlgorithm.SoftMin)]
    [InlineData(DecoderAlgorithm.MinStar)]
    [InlineData(DecoderAlgorithm.MinSum)]
    public void FloatDecodersTakeEmptySingleAndHeavyRows(DecoderAlgorithm algorithm)
    {
        MatrixCode code = MatrixCode.Create(
            ParityCheckMatrix.FromRows(
                602,
                [
                    [],
                    [0],
                    Enumerable.Range(1, 600),
                ]
            )
        );
        byte[] message = random.Bits(600);
        float[] llrs = Signals.Clean(code.Encoded(message), 602, 12);
        (llrs[0], llrs[300]) = (-12, -llrs[300] / 6);
        (byte[] decoded, DecodeResult result) = code.Decoded(
            llrs,
            new() { Algorithm = algorithm, Precision = DecoderPrecision.Float }
        );
        Assert.Equal(new DecodeResult(true, 1), result);
        Assert.Equal(message, decoded);
    }

    [Fact]
    public void TheWorkedExamplesEncode()
    {
        using Scratch scratch = new();
        string hamming = scratch.Write("hamming.txt", "1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1\n0 1 1 0 1 1 0\n");
        Assert.Equal("1011010\n", Tool.Run($"encode --code {hamming}", "1011").Succeeded().Out);
        MatrixCode lifted = MatrixCode.Load(
            scratch.Write(
                "base.txt",
                "[1 -1 3 1 2 0 -1 -1; 2 0 -1 3 -1 0 0 -1; -1 4 2 0 1 -1 0 0; 4 1 0 -1 2 -1 -1 0]"
            ),
            5
        );
        Assert.Equal((20, 40), (lifted.MessageLength, lifted.TransmittedLength));
        RandomMatrices.AssertEncodes(lifted, random);
    }

    [Theory]
    [InlineData("h.alist", "--puncture 416")]
    [InlineData("h.qc", "")]
    [InlineData("h.txt", "--z 208 --puncture 1-416")]
    public void AnExportedNrCodeGivesTheSameCodewordsAndCounts(string name, string options)
    {
        using Scratch scratch = new();
        Tool.Run($"inspect --code NR_2_6_208 --export {scratch[name]}").Succeeded();
        string message = Signals.Text(random.Bits(2080), 2080);
        Assert.Equal(
            Tool.Run("encode --code NR_2_6_208", message).Out,
            Tool.Run($"encode --code {scratch[name]} {options}", message).Succeeded().Out
        );
        Assert.Equal(Counts("NR_2_6_208"), Counts($"{scratch[name]} {options}"));

        static IEnumerable<string> Counts(string code) =>
            Tool.Csv($"simulate --code {code} --ebn0 -0.4,-0.1 --errors 30")
                .Select(row => $"{row["frames"]} {row["bit_errors"]}");
    }

    [Fact]
    public void AFileNamedAndFilledLikeABuiltInCodeIsThatCode()
    {
        const string Run = "--rate 1/4 --convention course --ebn0 1";
        string file = Reference.PathOf("matrices/NR_2_6_52.txt");
        Assert.Equal(
            Tool.Csv($"simulate --code NR_2_6_52 {Run}")[0].ToString(),
            Tool.Csv($"simulate --code {file} {Run}")[0].ToString()
        );
        using Scratch scratch = new();
        Tool.Run($"simulate --code {scratch.Write("NR_2_6_52.txt", " 38" + File.ReadAllText(file)[3..])} {Run}")
            .Refused("matrix of your own");
    }
}
