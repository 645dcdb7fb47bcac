using System.Xml.Linq;
using Tanner.Simulation;

namespace Tanner.Tests;

public sealed class ConstructionTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--n 1008 --regular 3,6", 8, "3(x1008)", "6(x504)")]
    [InlineData("--n 1008 --regular 3,6 --seed 2", 8, "3(x1008)", "6(x504)")]
    [InlineData("--n 96 --regular 3,6", 6, "3(x96)", "6(x48)")]
    [InlineData("--n 12 --regular 4,6", 4, "4(x12)", "6(x8)")]
    [InlineData("--n 1000 --degrees 2:0.5,3:0.3,8:0.2 --rate 1/2", 6, "2(x500) 3(x300) 8(x200)", "7(x500)")]
    [InlineData("--n 500 --degrees 2:0.4,3:0.6 --per-edge --rate 0.6", 6, "2(x250) 3(x250)", "6(x150) 7(x50)")]
    [InlineData("--protograph 111111;111111;111111 --z 64", 8, "3(x384)", "6(x192)")]
    [InlineData("--protograph 1111;1111;1111 --z 100", 10, "3(x400)", "4(x300)")]
    [InlineData("--protograph 3,3 --z 50", 6, "3(x100)", "6(x50)")]
    [InlineData(
        "--protograph 0,0,1,0,2;1,1,0,1,1;1,2,0,2,1 --z 64",
        8,
        "1(x64) 2(x64) 3(x128) 4(x64)",
        "3(x64) 4(x64) 6(x64)"
    )]
    public void TheMatrixHasItsWeightsAndItsGirth(string options, int girth, string columnWeights, string rowWeights)
    {
        Row printed = Tool.Csv($"construct {options} --out {scratch["h.qc"]}")[0];
        Row read = Tool.Csv($"inspect --code {scratch["h.qc"]}")[0];
        Assert.Equal((columnWeights, rowWeights), (read["column_weights"], read["row_weights"]));
        Assert.InRange(read.Count("girth"), girth, 100);
        Assert.Equal(
            (read["girth"], read["threshold_awgn_ebn0_db"]),
            (printed["girth"], printed["threshold_awgn_ebn0_db"])
        );
    }

    [Fact]
    public void ASeedFixesTheMatrix()
    {
        Func<ConstructionOptions, ParityCheckMatrix>[] methods =
        [
            options => DegreeDistribution.Regular(3, 6).Construct(96, options),
            options => Protograph.Parse("1 1 1; 1 1 1").Lift(9, options),
        ];
        foreach (Func<ConstructionOptions, ParityCheckMatrix> construct in methods)
        {
            Assert.True(construct(new()).HasSameOnes(construct(new())));
            Assert.False(construct(new()).HasSameOnes(construct(new() { Seed = 2 })));
            Assert.ThrowsAny<OperationCanceledException>(() =>
                construct(new() { CancellationToken = new(canceled: true) })
            );
        }
    }

    [Fact]
    public void TheWalksThatCloseAreTheCycles() => RandomMatrices.Any.Check(200, matrix =>
        {
            (int Row, Circulant Block)[] blocks =
            [
                .. Enumerable
                    .Range(0, matrix.BlockRows)
                    .SelectMany(row => matrix.BlockRow(row).ToArray().Select(block => (row, block))),
            ];
            if (blocks.Length > 0)
            {
                WalkCounter counter = new(
                    Array.ConvertAll(blocks, edge => (edge.Row, edge.Block.BlockColumn)),
                    matrix.LiftingSize
                );
                int[] shifts = Array.ConvertAll(blocks, edge => edge.Block.Shift);
                float through = Enumerable.Range(0, blocks.Length).Sum(edge => counter.Closed(edge, shifts, 2)[1]);
                Assert.Equal(4 * new ShortCycles(matrix).FourCycles, (long)through * matrix.LiftingSize);
            }
        });

    [Theory]
    [InlineData("--n 1001 --regular 3,6", "1000 or 1002")]
    [InlineData("--n 4 --regular 3,6", "too few")]
    [InlineData("--n 100 --regular 6,3", "row weight is 3")]
    [InlineData("--n 3000000 --regular 3,6", "2000000")]
    [InlineData("--n 2000000 --regular 20,40", "20000000")]
    [InlineData("--n 100 --degrees 2:0.5,3:0.3 --rate 1/2", "add up to 0.8")]
    [InlineData("--n 100 --degrees 2:0.5,2:0.5 --rate 1/2", "each weight once")]
    [InlineData("--n 100 --degrees 3:1 --rate 1", "a row would have")]
    [InlineData("--n 100 --degrees 3:1", "--rate")]
    [InlineData("--protograph 3,3 --z 2", "from 3")]
    [InlineData("--protograph 1,-1,1 --z 8", "not shifts")]
    [InlineData("--protograph 1,1;1,1 --z 8", "more columns than rows")]
    [InlineData("--protograph 1,1,1 --z 8 --n 24", "--n does not apply")]
    [InlineData("--regular 3,6", "--n")]
    public void WhatCannotBeBuiltIsRefused(string options, string phrase)
    {
        Tool.Run($"construct {options} --out {scratch["h.alist"]}").Refused(phrase);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    /// <summary>
    /// Richardson, Shokrollahi and Urbanke's rate-1/2 code of largest weight 4 has the threshold σ = 0.9114.
    /// </summary>
    [Fact]
    public void AnIrregularFamilyHasItsKnownThreshold() =>
        Assert.Equal(
            0.9114,
            Tool.Csv("inspect --degrees 2:0.38354,3:0.04237,4:0.57409 --per-edge --rate 1/2")[0]
                .Number("threshold_awgn_sigma"),
            0.005
        );

    [Theory]
    [InlineData(-0.05)]
    [InlineData(0.05)]
    public void TheTunnelClosesAtTheThreshold(double offsetDb)
    {
        double threshold = Tool.Csv("inspect --regular 3,6")[0].Number("threshold_awgn_ebn0_db");
        ExitChart chart = ExitChart.Of(DegreeDistribution.Regular(3, 6), threshold + offsetDb);
        bool isOpen = Enumerable
            .Range(0, 1000)
            .Select(i => i / 1000.0)
            .All(heard => chart.FromChecks(chart.FromBits(heard)) > heard);
        Assert.Equal((offsetDb > 0, offsetDb > 0), (isOpen, chart.IsOpen));
        Assert.Equal(chart.FromBits(chart.Trajectory[0].FromChecks), chart.Trajectory[1].FromBits, 1e-9);
    }

    [Theory]
    [InlineData("--regular 3,6 --ebn0 0.5", "decoding stops")]
    [InlineData("--code ccsds-ar4ja-1024-1_2", "gets through")]
    public void TheChartIsDrawn(string options, string phrase)
    {
        Tool.Run($"inspect {options} --exit {scratch["exit.svg"]}").Succeeded();
        Assert.Contains(phrase, XDocument.Load(scratch["exit.svg"]).Root!.Value);
    }
}
