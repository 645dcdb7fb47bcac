using System.CommandLine;
using System.Diagnostics;
using Tanner.Cli;

namespace Tanner.Tests;

public sealed class InterfaceTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Scripts rely on all that is in the record. Add to it freely, but never take a word out.</summary>
    [Fact]
    public void EveryRecordedFlagColumnAndChoiceIsStillThere()
    {
        string results = scratch["r.csv"];
        string[] runs =
        [
            $"simulate --k 12 --n 36 --ebn0 0 --out {results}",
            $"merge {results}",
            "bounds --k 50 --n 100",
            "inspect --k 12 --n 36",
            "trace --matrix 11 --bits 01",
            "bench --k 12 --n 36",
            "codes",
            $"construct --n 24 --regular 3,6 --out {scratch["h.alist"]}",
        ];
        string[] lines =
        [
            .. App.CreateRoot()
                .Subcommands.Select(command =>
                    $"{command.Name} flags: {string.Join(' ', command.Options.Select(option => option.Name))}"
                ),
            .. runs.Select(run =>
                $"{run.Split(' ')[0]} columns: {Tool.Run(run + " --format csv").Succeeded().Out.Split('\n')[0].Replace(',', ' ')}"
            ),
            Choices<DecoderAlgorithm>(),
            Choices<DecoderSchedule>(),
            Choices<DecoderPrecision>(),
            Choices<RowOrder>(),
            Choices<Modulation>(),
            Choices<MatrixFormat>(),
            Choices<BlockFormat>(),
            Choices<Simulation.ChannelKind>(),
            Choices<Simulation.Demapper>(),
            Choices<Simulation.BoundModel>(),
            Choices<Convention>(),
            Choices<Reporting.FigureKind>(),
            Choices<Reporting.FigureFormat>(),
            Choices<Simulation.SnrAxis>(),
            Choices<SampleFormat>(),
            Choices<BlockAxis>(),
            Choices<OutputFormat>(),
            Choices<Simulation.LlrSign>(),
            Choices<Simulation.SimulationMethod>(),
        ];
        HashSet<string> recorded = Entries(File.ReadAllLines(Reference.Fixture("interface.txt")));
        Assert.Empty(recorded.Except(Entries(lines)));
        Assert.True(
            recorded.IsSupersetOf(Entries(lines)),
            $"Record the additions in interface.txt:\n{string.Join('\n', lines)}"
        );

        static string Choices<TEnum>()
            where TEnum : struct, Enum => $"{typeof(TEnum).Name} choices: {string.Join(' ', Names.All<TEnum>())}";
        static HashSet<string> Entries(string[] lines) =>
            [
                .. lines
                    .Select(line => line.Split(": "))
                    .SelectMany(parts => parts[1].Split(' ').Select(word => $"{parts[0]}: {word}")),
            ];
    }

    [Fact]
    public void EveryHelpFitsEightyColumnsAndHasExamplesThatParse()
    {
        Command root = App.CreateRoot();
        foreach (TannerCommand command in root.Subcommands.Cast<TannerCommand>())
        {
            string help = Tool.Run($"{command.Name} --help").Succeeded().Out;
            Assert.All(help.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
            Assert.Contains($"tanner {command.Name} ", help.Split("Examples:")[1]);
            Assert.All(command.Examples.SelectMany(example => example.Split("tanner ")[1..]), arguments =>
                Assert.Empty(root.Parse(arguments.TrimEnd(' ', '|')).Errors)
            );
        }
    }

    [Theory]
    [InlineData("de_DE.UTF-8")]
    [InlineData("tr_TR.UTF-8")]
    public void OutputIsTheSameInEveryLocale(string locale)
    {
        Assert.Equal(Everything("C"), Everything(locale));

        string Everything(string name)
        {
            string[] commands =
            [
                $"simulate --k 100 --rate 0.5 --ebn0 1.5,2.5,9 --decoder MIN-STAR,bit-flip --max-frames 1e3 --plot {scratch["a.html"]}",
                "inspect --mcs 3 --prbs 2 --format json",
                "bounds --k 100 --n 200 --format csv",
                "trace --matrix 111 --llrs 0.5,-1.25,2",
                "simulate --k 0.5",
                "decode --help",
            ];
            return string.Concat(
                    commands
                        .Select(command => Tool.Spawn(Tool.Executable, command, ("LC_ALL", name), ("LANG", name)))
                        .Select(outcome => outcome.Out + outcome.Error)
                ) + File.ReadAllText(scratch["a.html"]);
        }
    }

    [Fact]
    public void AClosedPipeEndsARunQuietly()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows does not report a closed pipe.");
        using Process process = Tool.Start(
            Needs.Program("sh"),
            $"-c 'yes 101100111000 2>/dev/null | {Tool.Executable} encode --k 12 --n 36 | head -1'"
        );
        Outcome outcome = process.Finish();
        Assert.Equal((0, 37, ""), (outcome.ExitCode, outcome.Out.Length, outcome.Error));
    }

    [Fact]
    public void AClosedPipeDoesNotCutAResultsFileShort()
    {
        Tool.Spawn(
                Needs.Program("sh"),
                $"-c '{Tool.Executable} simulate --k 40 --n 120 --ebn0 0:0.5:3 --out {scratch["r.csv"]} | head -1'"
            )
            .Succeeded();
        Assert.Equal(7, Simulation.ResultsFile.Read(scratch["r.csv"]).Count);
    }

    [Fact]
    public void ANamedPipeIsWrittenToAndNotReplaced()
    {
        string pipe = scratch["pipe"];
        Tool.Spawn(Needs.Program("mkfifo"), pipe).Succeeded();
        using Process reader = Tool.Start(Needs.Program("cat"), pipe);
        Tool.Run($"encode --k 12 --n 36 --out {pipe}", "101100111000").Succeeded();
        Assert.Equal(37, reader.Finish().Out.Length);
    }

    [Fact]
    public void OutputNeverOverwritesTheMatrix() =>
        Tool.Run($"encode --code {scratch.Write("h.txt", "1101\n0111\n")} --out {scratch["h.txt"]}", "10")
            .Refused("two purposes");

    [Theory]
    [InlineData("simulate --k 8449 --rate 1/2", "8448")]
    [InlineData("simulate --k 100 --n 4194305", "4194304")]
    [InlineData("simulate --payload 2097153 --rate 1/2", "2097152")]
    [InlineData("simulate --payload 100 --rate 1/2 --n 16777217", "16777216")]
    [InlineData("simulate --mcs 1 --prbs 276", "275")]
    [InlineData("simulate --k 100 --n 200 --iterations 2001", "2000")]
    [InlineData("simulate --k 100 --n 200 --ebn0 0:0.01:10", "1000")]
    [InlineData("simulate --k 100 --n 200 --threads 1025", "1024")]
    [InlineData("simulate --k 100 --n 200 --max-frames 1000000000000001", "1000000000000000")]
    [InlineData("simulate --k 100 --n 200 --seed 4294967296", "4294967295")]
    [InlineData("simulate --k 100 --n 200 --shard 1/9001", "9000")]
    [InlineData("simulate --k 100 --n 200 --harq 0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0", "16")]
    [InlineData("bench --k 100 --n 200 --batch 4097", "4096")]
    [InlineData("bench --k 100 --n 4194304 --batch 33", "32")]
    public void OnePastEachLimitIsRefusedUnderAMemoryCap(string arguments, string limit) =>
        Capped(arguments).Refused(limit);

    [Theory]
    [InlineData("plot", (64L << 20) + 1, "64 MB")]
    [InlineData("inspect --code", (1L << 30) + 1, "1 GB")]
    public void AFileOnePastItsLimitIsRefusedUnderAMemoryCap(string command, long bytes, string limit)
    {
        using (FileStream file = File.Create(scratch["large.csv"]))
        {
            file.SetLength(bytes);
        }

        Capped($"{command} {scratch["large.csv"]}").Refused(limit);
    }

    private static Outcome Capped(string arguments) =>
        Tool.Spawn(Tool.Executable, arguments, ("DOTNET_GCHeapHardLimit", "0x40000000"));
}
