using Tanner.Simulation;

namespace Tanner.Tests;

public class EngineTests
{
    [Theory]
    [InlineData("--k 520 --rate 1/2 --ebn0 0,1,1.5")]
    [InlineData("--k 100 --rate 1/3 --channel bsc --errors 30 --max-frames 7777")]
    public void OneSeedGivesTheSameCountsOnAnyNumberOfThreads(string arguments)
    {
        string one = string.Join('\n', Tool.Csv($"simulate {arguments} --threads 1"));
        Assert.Equal(one, string.Join('\n', Tool.Csv($"simulate {arguments} --threads 2")));
        Assert.Equal(one, string.Join('\n', Tool.Csv($"simulate {arguments} --threads 5")));
        Assert.NotEqual(
            Row.Parse(Tool.Run($"simulate {arguments} --seed 2 --format csv").Out)[1]["bit_errors"],
            Tool.Csv($"simulate {arguments}")[1]["bit_errors"]
        );
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableAVX2")]
    public void CountsDoNotDependOnTheInstructionSet(string setting)
    {
        const string Arguments = "simulate --k 200 --rate 1/2 --ebn0 1.5 --decoder min-star,sum-product";
        Assert.Equal(
            string.Join('\n', Tool.Csv(Arguments)),
            string.Join(
                '\n',
                Row.Parse(Tool.Spawn(Tool.Executable, Arguments + " --format csv", (setting, "0")).Succeeded().Out)
            )
        );
    }

    [Fact]
    public void APointEndsOnTheFrameOfItsLastError()
    {
        Experiment experiment = new(NrCode.Create(100, 200));
        ErrorCounts counts = Run(new StoppingRule { FrameErrors = 37 });
        Assert.Equal(37, counts.FrameErrors);
        Assert.Equal(counts.Frames - 37, counts.SolvedAtIteration.Sum());
        Assert.Equal(36, Run(new StoppingRule { MaxFrames = counts.Frames - 1 }).FrameErrors);

        ErrorCounts Run(StoppingRule rule) =>
            Simulator.Run(experiment, [2.5], rule, cancellationToken: TestContext.Current.CancellationToken)[0].Counts;
    }

    [Theory]
    [InlineData("--k 520 --rate 1/2")]
    [InlineData("--k 4000 --rate 0.9")]
    [InlineData("--k 40 --rate 1/20 --channel awgn-hard")]
    [InlineData("--k 300 --rate 1/2 --channel bsc")]
    [InlineData("--k 300 --rate 1/2 --channel bec")]
    public void TheWaterfallIsFoundAndFollowed(string arguments)
    {
        List<Row> rows = Tool.Csv($"simulate {arguments} --target-bler 3e-3 --errors 30");
        Assert.InRange(rows.Count, 5, 25);
        Assert.InRange(rows[0].Number("bler"), 0.6, 1);
        Assert.InRange(rows[^2].Number("bler"), 3e-3, 0.1);
        Assert.InRange(rows[^1].Number("bler"), 0, 3e-3);
    }

    [Fact]
    public void ATimeLimitEndsAPointThatHasNoErrors() =>
        Assert.NotEqual(0, Tool.Csv("simulate --k 100 --rate 1/2 --ebn0 20 --max-time 0.2")[0].Count("frames"));

    // The expected values are SciPy's beta quantiles.
    [Theory]
    [InlineData(0, 10, 0, 0.308497108)]
    [InlineData(10, 10, 0.691502892, 1)]
    [InlineData(5, 100, 0.0164318792, 0.112834911)]
    [InlineData(100, 246292, 0.000330367632, 0.000493810004)]
    [InlineData(0, 10000000000, 0, 3.68887945e-10)]
    [InlineData(100, 10000000000, 8.13639913e-09, 1.21626794e-08)]
    [InlineData(3, 10000000, 6.18672166e-08, 8.76727054e-07)]
    [InlineData(9000, 10000000, 0.000881509156, 0.000918780784)]
    [InlineData(20000, 100000, 0.197524547, 0.202492865)]
    [InlineData(20000, 100000000000, 1.97237676e-07, 2.02791336e-07)]
    [InlineData(99999995, 100000000, 0.999999883, 0.999999984)]
    public void ConfidenceLimitsAreClopperPearson(long errors, long frames, double low, double high)
    {
        Assert.Equal(low, ClopperPearson.Lower(errors, frames), low * 2e-6);
        Assert.Equal(high, ClopperPearson.Upper(errors, frames), high * 2e-6);
    }
}
