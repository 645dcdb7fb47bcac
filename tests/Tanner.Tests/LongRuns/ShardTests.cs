using CsCheck;
using Tanner.Simulation;

namespace Tanner.Tests;

public sealed class ShardTests : IDisposable
{
    private const string Run = "simulate --k 100 --rate 1/2 --ebn0 3,4 --decoder min-star,min-sum";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void MergedShardsEqualTheWholeRunEvenWhenFilesAreGivenTwice()
    {
        string files = string.Join(' ', Enumerable.Range(1, 4).Select(index => Shard(index, 4, 1001)));
        string whole = Counts.Of(Tool.Csv($"{Run} --max-frames 1001"));
        Assert.Equal(
            whole,
            Counts.Of(
                Tool.Csv($"merge {files} {scratch["2of4-1001.csv"]} {Shard(3, 4, 500)} --out {scratch["all.csv"]}")
            )
        );
        Tool.Run($"merge {files} {scratch["all.csv"]} --out {scratch["all.csv"]}").Succeeded();
        Assert.Equal(whole, Counts.InFile(scratch["all.csv"]));
        Assert.Equal(
            Counts.Of(Tool.Csv($"{Run} --max-frames 1500")),
            Counts.Of(Tool.Csv($"{Run} --max-frames 1500 --out {scratch["all.csv"]}"))
        );
    }

    [Fact]
    public void MergingInStagesAndAcrossDifferentSplitsWorks()
    {
        Tool.Run($"merge {Shard(1, 2, 1000)} {Shard(2, 4, 1000)} --out {scratch["part.csv"]}").Succeeded();
        Assert.Equal(
            Counts.Of(Tool.Csv($"{Run} --max-frames 1000")),
            Counts.Of(Tool.Csv($"merge {scratch["part.csv"]} {Shard(4, 4, 1000)} {Shard(3, 4, 1000)}"))
        );
    }

    [Fact]
    public void ShardsThatHaveRunOnReplaceTheirEarlierMerge()
    {
        string all = scratch["all.csv"];
        Tool.Run($"merge {Shard(1, 2, 600)} {Shard(2, 2, 500)} --out {all}").Succeeded();
        Assert.Contains("another split", Tool.Run($"{Run} --out {all}").Error);
        Assert.Equal(
            Counts.Of(Tool.Csv($"{Run} --max-frames 700")),
            Counts.Of(Tool.Csv($"merge {Shard(1, 2, 700)} {Shard(2, 2, 700)} --out {all}"))
        );
    }

    [Fact]
    public void MissingShardsAreNamed() =>
        Assert.Contains(
            "no frames from shard 2/3",
            Tool.Run($"merge {Shard(1, 3, 90)} {Shard(3, 3, 90)}").Succeeded().Error
        );

    [Fact]
    public void ResultsThatPartlyOverlapAreRefused() =>
        Tool.Run($"merge {Shard(1, 2, 600)} {Shard(1, 3, 600)}").Refused("share some frames");

    [Fact]
    public void ShardsShareTheErrorsWhenNoNumberOfFramesIsGiven() =>
        Assert.Equal(25, Tool.Csv("simulate --k 100 --rate 1/2 --ebn0 1 --shard 3/4")[0].Count("frame_errors"));

    [Theory]
    [InlineData("0/4")]
    [InlineData("5/4")]
    [InlineData("2")]
    public void BadShardsAreRefused(string shard) => Tool.Run($"{Run} --shard {shard}").Refused("I from 1 to N");

    [Fact]
    public void CommonFramesAreCountedExactly()
    {
        Gen<(Shard Shard, int Frames)> part = Gen.Select(Gen.Int[1, 12], Gen.Int[0, 11], Gen.Int[1, 40])
            .Select((count, index, frames) => (new Shard((index % count) + 1, count), frames));
        Gen.Select(part, part)
            .Check(2000, pair =>
            {
                ((Shard a, int aFrames), (Shard b, int bFrames)) = pair;
                int expected = Enumerable
                    .Range(0, aFrames)
                    .Select(i => a.Frame(i))
                    .Intersect(Enumerable.Range(0, bFrames).Select(i => b.Frame(i)))
                    .Count();
                Assert.Equal(expected, FrameSet.Of(a, aFrames).CountCommon(FrameSet.Of(b, bFrames)));
            });
    }

    [Fact]
    public void AWorkerThatNeverAnswersIsWorkedAround()
    {
        PointLedger ledger = new(
            new Chunk { Run = 1 },
            new ErrorCounts(new CurveSettings()),
            errorTarget: 5,
            frameLimit: 40
        );
        Appetite appetite = new(0, 10, 10);
        Chunk lost = ledger.Deal(appetite, 2)!.Value;
        Assert.True(
            SpinWait.SpinUntil(
                () =>
                {
                    if (ledger.Deal(appetite, 2) is Chunk chunk)
                    {
                        ledger.Accept(Clean(chunk));
                    }

                    return ledger.IsDone;
                },
                TimeSpan.FromMinutes(1)
            )
        );
        ledger.Accept(Clean(lost));
        Assert.Equal(40, ledger.Counts.Frames);

        static ChunkResult Clean(Chunk chunk) =>
            new(chunk, new ErrorCounts(new CurveSettings()) { Frames = chunk.Count }, []);
    }

    private string Shard(int index, int count, int frames)
    {
        string path = scratch[$"{index}of{count}-{frames}.csv"];
        Tool.Run($"{Run} --max-frames {frames} --shard {index}/{count} --out {path}").Succeeded();
        return path;
    }
}
