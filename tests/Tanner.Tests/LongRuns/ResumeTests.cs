using System.Diagnostics;
using System.Text;
using Tanner.Simulation;

namespace Tanner.Tests;

public sealed class ResumeTests : IDisposable
{
    private const string Curve = "simulate --k 100 --rate 1/2";

    private readonly Scratch scratch = new();

    private string Results => scratch["r.csv"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void RaisingLimitsOrAddingPointsAndCurvesEqualsOneRun()
    {
        const string Final = $"{Curve} --ebn0 1,2,4 --decoder soft-min,min-sum --errors 60 --max-frames 5000";
        Tool.Run($"{Curve} --ebn0 2,4 --errors 20 --max-frames 1001 --out {Results}").Succeeded();
        Tool.Run($"{Final} --out {Results}").Succeeded();
        Assert.Equal(Counts.Of(Tool.Csv(Final)), Counts.InFile(Results));
    }

    [Fact]
    public void StoredFramesAreNotRunAgain()
    {
        // A count that no run could give shows whether it is kept.
        PointResult first = Simulator.Run(
            new Experiment(NrCode.Create(100, 200)),
            [20],
            new() { MaxFrames = 100 },
            cancellationToken: TestContext.Current.CancellationToken
        )[0];
        first.Counts.TotalIterations = 5_000_000_000;
        ResultsFile.Save(Results, [first]);
        Assert.Equal(
            5_000_000_000 + first.Counts.Solved.Select((count, i) => count * (i + 1)).Sum(),
            Tool.Csv($"{Curve} --ebn0 20 --max-frames 200 --out {Results}")[0].Count("total_iterations")
        );
    }

    [Fact]
    public void UnlikeRunsAreNeverAddedTogether()
    {
        string[] variants =
        [
            "",
            "--seed 2",
            "--iterations 19",
            "--schedule flooding",
            "--precision float",
            "--row-order natural",
            "--no-early-stop",
            "--channel awgn-hard",
            "--rv 3",
            "--nref 250",
            "--modulation qpsk",
            "--rnti 1",
            "--harq 0",
            "--z 20",
        ];
        Array.ForEach(variants, variant =>
            Tool.Run($"{Curve} --ebn0 2 --max-frames 50 {variant} --out {Results}").Succeeded()
        );
        Array.ForEach(["1101\n0111\n", "1110\n0111\n"], matrix =>
            Tool.Run($"simulate --code {scratch.Write("h.txt", matrix)} --ebn0 2 --max-frames 50 --out {Results}")
                .Succeeded()
        );
        Assert.Equal(
            Enumerable.Repeat(50L, variants.Length + 2),
            ResultsFile.Read(Results).Select(row => row.Counts.Frames)
        );
    }

    [Theory]
    [InlineData("format_version", "my_notes", "not a Tanner results file")]
    [InlineData(",1,sorted,", ",99,sorted,", "format version 99")]
    [InlineData("row_order", "row_order,notes", "'notes'")]
    [InlineData(",awgn,2,50,", ",awgn,2,51,", "do not add up")]
    [InlineData(",awgn,2,50,", ",awgn,2,5E+01,", "rounded frames")]
    public void AFileThatCannotBeCarriedOnIsNeverOverwritten(string from, string to, string phrase)
    {
        Tool.Run($"{Curve} --ebn0 2 --max-frames 50 --out {Results}").Succeeded();
        string text = File.ReadAllText(Results).Replace(from, to);
        File.WriteAllText(Results, text);
        Tool.Run($"{Curve} --ebn0 2 --out {Results}").Refused(phrase, "left as it is");
        Assert.Equal(text, File.ReadAllText(Results));
    }

    [Fact]
    public void ARunThatIsKilledAgainAndAgainEndsWithTheSameCounts()
    {
        const string Run =
            "simulate --k 520 --rate 1/2 --ebn0 0.5:0.25:2 --decoder min-star,offset-min-sum,min-sum,normalized-min-sum --errors 150";
        Random random = new(1);
        for (int kill = 0; kill < 20; kill++)
        {
            using Process process = Tool.Start(Tool.Executable, $"{Run} --out {Results}");
            process.WaitForExit(random.Next(100, 900));
            process.Kill();
            process.WaitForExit();
            Assert.True(!File.Exists(Results) || ResultsReader.Read(Results, ReadPurpose.Replacing).Count > 0);
        }

        Tool.Run($"{Run} --out {Results}").Succeeded();
        Assert.Equal(Counts.Of(Tool.Csv(Run)), Counts.InFile(Results));
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void ASignalSavesAndASecondProcessIsRefused(string signal)
    {
        string kill = Needs.Program("kill");
        using Process process = Tool.Start(
            Needs.Program("env"),
            $"--default-signal=INT {Tool.Executable} {Curve} --ebn0 20 --max-frames 1e12 --threads 1 --out {Results}"
        );
        long saved = Counts.WaitForSave(Results);
        Tool.Run($"{Curve} --ebn0 1 --out {Results}").Refused("in use by another run");
        Tool.Spawn(kill, $"-{signal} {process.Id}").Succeeded();
        Outcome outcome = process.Finish();
        Assert.Equal(130, outcome.ExitCode);
        long frames = ResultsFile.Read(Results)[0].Counts.Frames;
        Assert.True(frames > saved);
        Assert.Contains($" {frames} ", outcome.Out);
    }

    [Fact]
    public void AFolderThatStaysAwayIsAnErrorAtTheEndWithTheCountsPrinted()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows does not let an open folder be moved.");
        Directory.CreateDirectory(scratch["here"]);
        using Process process = Tool.Start(
            Tool.Executable,
            $"{Curve} --ebn0 20 --max-time 8 --threads 1 --format csv --out {scratch["here/r.csv"]}"
        );
        long saved = Counts.WaitForSave(scratch["here/r.csv"]);
        Directory.Move(scratch["here"], scratch["gone"]);
        Outcome outcome = process.Finish();
        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches("(?s)^warning: .*keeps trying.*error: .*folder does not exist", outcome.Error);
        Assert.True(Row.Parse(outcome.Out).Single().Count("frames") > saved);
        Assert.Single(ResultsFile.Read(scratch["gone/r.csv"]));
    }

    [Fact]
    public void AWriteThatFailsHalfwayLeavesTheOldFile()
    {
        scratch.Write("r.csv", "old");
        IOException error = Assert.Throws<IOException>(() => AtomicFile.Write(Results, stream =>
            {
                stream.Write("new"u8);
                throw new IOException("No space left on device : 'draft'");
            }));
        Assert.Contains("No space left on device", error.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    /// <summary>
    /// If this fails, stored runs no longer resume to the counts of unbroken ones, and the format needs a new version.
    /// </summary>
    [Fact]
    [Trait("Emulated", "yes")]
    public void AVersionOneFileOpensWholeAndItsPointsRepeat()
    {
        string fixture = Reference.Fixture("results-v1.csv");
        ResultsFile.Save(Results, ResultsReader.Read(fixture, ReadPurpose.Replacing));

        // Saving only adds columns at the end.
        int added = ResultColumns.All.Count - File.ReadLines(fixture).First().Split(',').Length;
        Assert.Equal(
            File.ReadAllLines(fixture),
            File.ReadAllLines(Results).Select(line => string.Join(',', line.Split(',')[..^added]))
        );
        foreach (Row row in Row.Parse(File.ReadAllText(Results)).Where(row => row["shards"] == ""))
        {
            string point = row["p"] == "" ? $"--ebn0 {row["ebn0_db"]}" : $"--p {row["p"]}";
            Assert.Equal(
                row.ToString(),
                Tool.Csv(
                        $"{row["command"]["tanner ".Length..]} {point} --max-frames {row["frames"]} --errors {row["frames"]}"
                    )[0]
                    .ToString()
            );
        }
    }

    [Fact]
    public void AFileThatWentThroughASpreadsheetStillPlots()
    {
        string matrix = scratch.Write("=cmd|x;y.txt", "1101\n0111\n");
        Tool.Run($"simulate --code '{matrix}' --ebn0 -0.5,2.25 --out {Results}").Succeeded();
        List<Row> rows = Row.Parse(File.ReadAllText(Results));
        Assert.Equal("'=cmd|x;y", rows[0]["code"]);
        string[] columns = [.. ResultColumns.All.Select(column => column.Name).Reverse()];
        IEnumerable<string> lines = rows.Select(row =>
            string.Join(
                ';',
                columns.Select(column =>
                    double.TryParse(row[column], out _) ? row[column].Replace('.', ',') : $"\"{row[column]}\""
                )
            )
        );
        string saved = $"sep=;\r\n{string.Join(';', columns)}\r\n{string.Join("\r\n", lines)}\r\n;;;\r\n";
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            File.WriteAllText(scratch["excel.csv"], saved, encoding);
            Assert.Equal("=cmd|x;y", ResultsFile.Read(scratch["excel.csv"])[0].Curve.CodeName);
            Assert.Equal(Counts.Of(rows), Counts.Of(Tool.Csv($"merge {scratch["excel.csv"]}")));
            Tool.Run($"plot {scratch["excel.csv"]} --out {scratch["a.svg"]}").Succeeded();
        }

        Tool.Run($"plot {scratch.Write("date.csv", saved.Replace(";2,25;", ";Feb 25;"))}")
            .Refused("line 4", "ebn0_db", "date");
    }
}
