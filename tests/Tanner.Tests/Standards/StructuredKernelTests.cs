using static Tanner.Tests.KernelCases;

namespace Tanner.Tests;

/// <summary>Sums of circulants, shortened columns and DVB's folded staircase, against the naive models.</summary>
[Trait("Category", "Vectors")]
public class StructuredKernelTests
{
    private static readonly Dictionary<string, Func<MatrixCode>> Codes = new()
    {
        ["telecommand"] = () => Named("ccsds-tc-128"),
        ["sums of three"] = () =>
            MatrixCode.Create(
                MatrixFile.Parse("0+2+7 3 5+6 -1 1\n4 1+9 -1 0+3 2+8", new() { LiftingSize = 11 }).Matrix
            ),
        ["shortened"] = () => Named("wifi-648-1_2").Shorten([.. Enumerable.Range(20, 50), 100, 323]),
        ["folded"] = () =>
            MatrixCode.Create(
                DvbTable
                    .Draft(
                        [
                            [0, 303, 700, 1001],
                            [1079, 5, 611, 42],
                        ],
                        1800
                    )
                    .Build()
            ),
    };

    public static MatrixTheoryData<string, string> SoftCases =>
        new(Codes.Keys, ["soft-min", "soft-min flooding", "offset-min-sum", "sum-product"]);

    public static MatrixTheoryData<string, DecoderAlgorithm> HardCases =>
        new(Codes.Keys, [DecoderAlgorithm.Majority, DecoderAlgorithm.BitFlip, DecoderAlgorithm.GallagerE]);

    [Theory]
    [MemberData(nameof(SoftCases))]
    public void Int8KernelsMatchTheNaiveModelAtEveryWidth(string name, string decoder)
    {
        MatrixCode code = Codes[name]();
        DecoderOptions options = new()
        {
            Algorithm = Names.Find<DecoderAlgorithm>(decoder.Split(' ')[0])!.Value,
            Schedule = decoder.Contains(' ') ? DecoderSchedule.Flooding : DecoderSchedule.Layered,
            Precision = DecoderPrecision.Int8,
            MaxIterations = 30,
        };
        sbyte[] noisy = NoisyBlocks(code, 7);
        sbyte[] llrs =
        [
            .. noisy,
            .. noisy[..(3 * code.TransmittedLength)].Select(llr => sbyte.CreateSaturating(5 * llr)),
        ];
        List<(string Message, DecodeResult Result)> expected = DecodeNaively(code, options, llrs);
        Assert.Contains(expected, block => block.Result.Converged);
        Assert.Contains(expected, block => !block.Result.Converged);
        Assert.All(Shapes(sizeof(sbyte)), shape => Assert.Equal(expected, DecodeAll(code, options, shape, llrs)));
    }

    [Theory]
    [MemberData(nameof(HardCases))]
    public void SoDoHardOnes(string name, DecoderAlgorithm algorithm)
    {
        MatrixCode code = Codes[name]();
        DecoderOptions options = new() { Algorithm = algorithm, MaxIterations = 8 };
        sbyte[] llrs = NoisyBlocks(code, 7, stepDb: 2);
        List<(string Message, DecodeResult Result)> expected = DecodeNaively(code, options, llrs);
        Assert.Contains(expected, block => block.Result.Converged);
        Assert.All(BitSlicedShapes, shape => Assert.Equal(expected, DecodeAll(code, options, shape, llrs)));
    }

    /// <summary>Flooding has no order of rows, so the structure may change nothing but rounding.</summary>
    [Theory]
    [InlineData("folded")]
    [InlineData("sums of three")]
    public void FloodingGivesTheBeliefsOfThePlainMatrix(string name)
    {
        MatrixCode code = Codes[name]();
        MatrixCode plain = MatrixCode.Create(ParityCheckMatrix.FromRows(code.Matrix.Columns, code.Matrix.Checks()));
        DecoderOptions options = new()
        {
            Algorithm = DecoderAlgorithm.SumProduct,
            Schedule = DecoderSchedule.Flooding,
            MaxIterations = 5,
        };
        sbyte[] llrs = NoisyBlocks(code, 1);
        Assert.All(Beliefs(code).Zip(Beliefs(plain)), pair => Assert.Equal(pair.Second, pair.First, 1e-3));

        float[] Beliefs(LdpcCode own)
        {
            float[] beliefs = new float[own.Matrix.Columns];
            own.CreateDecoder(options)
                .Decode(llrs, new byte[PackedBits.ByteCount(own.MessageLength)], new() { CodewordLlrs = beliefs });
            return beliefs;
        }
    }

    private static MatrixCode Named(string name) =>
        (MatrixCode)
            new CodeChoice { Code = name }
                .Create()
                .Block!;
}
