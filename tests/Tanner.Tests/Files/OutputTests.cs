using Tanner.Simulation;

namespace Tanner.Tests;

public sealed class OutputTests : IDisposable
{
    private const string Encode = "encode --k 12 --n 36";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(">>", "old\n")]
    [InlineData(">", "")]
    public void WritingToStandardOutputByNameKeepsTheLog(string redirection, string kept)
    {
        string log = scratch.Write("log", "old\n");
        string encode = $"echo 101100111000 | {Tool.Executable} {Encode} --out /dev/stdout";
        Tool.Spawn(Needs.Program("sh"), $"-c '(echo first; {encode}; echo last) {redirection} {log}'").Succeeded();
        Assert.Equal($"{kept}first\n{Tool.Run(Encode, "101100111000").Out}last\n", File.ReadAllText(log));
    }

    [Fact]
    public void AFullNonBlockingPipeIsWaitedFor()
    {
        string input = scratch.Write("in.txt", new string('1', 12 * 20_000));
        string[] script =
        [
            "import os, subprocess, sys, time",
            "reader, writer = os.pipe()",
            "os.set_blocking(writer, False)",
            "tool = subprocess.Popen(sys.argv[1:], stdout=writer)",
            "os.close(writer)",
            "first = os.read(reader, 1)",
            "time.sleep(0.5)",
            "print(len(first + os.fdopen(reader, \"rb\").read()), tool.wait())",
        ];
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Its pipes always block.");
        string run = $"{scratch.Write("run.py", string.Join('\n', script))} {Tool.Executable} {Encode} --in {input}";
        Assert.Equal("740000 0\n", Tool.Spawn(Needs.Python("os"), run).Succeeded().Out);
    }

    [Fact]
    public void ALinkToANewFileIsFollowed()
    {
        File.CreateSymbolicLink(scratch["link"], "new.txt");
        Tool.Run($"{Encode} --out {scratch["link"]}", "101100111000").Succeeded();
        Assert.Equal(37, File.ReadAllText(scratch["new.txt"]).Length);
    }

    [Fact]
    public void TheInputIsKnownUnderAnotherName()
    {
        string input = scratch.Write("a.txt", "101100111000");
        Directory.CreateSymbolicLink(scratch["here"], ".");
        Tool.Run($"{Encode} --in {input} --out {scratch["here/a.txt"]}").Refused("two purposes");
        bool ignoresCase = File.Exists(scratch["A.txt"]);
        Assert.Equal(ignoresCase ? 2 : 0, Tool.Run($"{Encode} --in {input} --out {scratch["A.txt"]}").ExitCode);
        Assert.Equal(ignoresCase ? 2 : 0, Tool.Run($"{Encode} --in {input} --out {scratch["A.txt"]}").ExitCode);
        Assert.Equal("101100111000", File.ReadAllText(input));
    }

    [Fact]
    public void ADashPrintsTheResults() =>
        Assert.Equal(
            "100",
            Row.Parse(Tool.Run("simulate --k 20 --n 60 --ebn0 0 --out -").Succeeded().Out)[0]["frame_errors"]
        );

    [Fact]
    public void ASaveThatFailsIsTriedAgain()
    {
        // A folder in the place of the draft makes every save fail, until the first warning takes it away.
        string obstacle = Directory.CreateDirectory(scratch[".r.csv.tmp"]).FullName;
        List<string> notices = [];
        SweepOptions options = new()
        {
            Points = [0],
            ResultsPath = scratch["r.csv"],
            OnNotice = Hear,
        };
        Experiment first = new(NrCode.Create(20, 60));
        Simulator.Sweep([first, first with { Seed = 2 }], options, TestContext.Current.CancellationToken);
        Assert.Contains("keeps trying", Assert.Single(notices));
        Assert.Equal(2, ResultsFile.Read(scratch["r.csv"]).Count);

        void Hear(string notice)
        {
            notices.Add(notice);
            Directory.Delete(obstacle);
        }
    }
}
