using static Tanner.Tests.KernelCases;

namespace Tanner.Tests;

[Trait("Category", "Vectors")]
public class CirculantTests
{
    [Theory]
    [InlineData("NR_2_6_52")]
    [InlineData("NR_1_7_15")]
    public void TheBlocksOfAnExpandedMatrixAreFound(string name)
    {
        ParityCheckMatrix matrix = NrCode.FromName(name).Matrix;
        ParityCheckMatrix found = Circulants.Find(matrix.Expanded());
        Assert.Equal(matrix.LiftingSize, found.LiftingSize);
        Assert.Equal(matrix.Blocks, found.Blocks);
    }

    [Fact]
    public void OneMovedOneHidesThem()
    {
        ParityCheckMatrix matrix = NrCode.FromName("NR_2_0_8").Matrix;
        int[][] rows = matrix.Checks();
        rows[^1][0] ^= 1;
        Assert.Equal(1, Circulants.Find(ParityCheckMatrix.FromRows(matrix.Columns, rows)).LiftingSize);
    }

    [Fact]
    public void WhatIsFoundHasTheSameOnes() => RandomMatrices.Any.Check(300, matrix =>
        {
            ParityCheckMatrix found = Circulants.Find(matrix.Expanded());
            Assert.Equal(matrix.Checks(), found.Checks());
            Assert.InRange(found.LiftingSize, matrix.LiftingSize, int.MaxValue);
        });

    /// <summary>
    /// The naive models know nothing of blocks. Dependent rows put a part of a block column in the message.
    /// </summary>
    [Fact]
    public void FindingThemChangesNoResult()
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
            new()
            {
                Algorithm = DecoderAlgorithm.MinStar,
                Schedule = DecoderSchedule.Flooding,
                MaxIterations = 4,
            },
        ];
        int splitColumns = 0;
        RandomMatrices.Any.Check(150, matrix =>
        {
            int rank = RandomMatrices.Rank(matrix);
            if (matrix.LiftingSize == 1 || rank == matrix.Columns)
            {
                return;
            }

            MatrixCode code = MatrixCode.Create(matrix.Expanded(), Enumerable.Range(0, rank % 2 * Math.Min(rank, 3)));
            splitColumns += code.MessageLength % matrix.LiftingSize == 0 ? 0 : 1;

            // Some erasures, so that bits are left undecided.
            sbyte[] llrs = [.. NoisyBlocks(code, 14).Select(llr => Math.Abs((int)llr) < 4 ? (sbyte)0 : llr)];
            foreach (DecoderOptions options in decoders)
            {
                List<(string, DecodeResult)> expected = DecodeNaively(code, options, llrs);
                BatchShape[] shapes = options.IsHard ? [new(16, 8)] : [new(16, 1), new(2 * Simd.WidestBytes, 4)];
                Assert.All(shapes, shape => Assert.Equal(expected, DecodeAll(code, options, shape, llrs)));
            }
        });
        Assert.NotEqual(0, splitColumns);
    }
}
