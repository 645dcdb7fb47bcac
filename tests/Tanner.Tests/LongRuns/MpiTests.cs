using System.Diagnostics;

namespace Tanner.Tests;

public sealed class MpiTests : IDisposable
{
    // Loopback and shared memory only, and permission to run as root and on more ranks than cores.
    private static readonly (string, string)[] Settings =
    [
        ("OMPI_ALLOW_RUN_AS_ROOT", "1"),
        ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"),
        ("OMPI_MCA_rmaps_base_oversubscribe", "1"),
        ("PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe"),
        ("OMPI_MCA_btl", "self,tcp"),
        ("OMPI_MCA_pml", "ob1"),
        ("OMPI_MCA_btl_tcp_if_include", "127.0.0.0/8"),
        ("OMPI_MCA_oob_tcp_if_include", "127.0.0.0/8"),
        ("UCX_TLS", "self,sm"),
    ];

    private readonly Scratch scratch = new();

    public static TheoryData<string> Launchers => ["mpirun.openmpi", "mpirun.mpich"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Launchers))]
    public void AnyNumberOfRanksGivesTheLocalCounts(string launcher)
    {
        const string Run = "simulate --k 200 --rate 1/2,2/3 --target-bler 1e-3 --errors 50";
        string local = Counts.Of(Tool.Csv(Run));
        foreach (int ranks in new[] { 1, 2, 3 })
        {
            Outcome outcome = Tool.Spawn(
                    Needs.Program(launcher),
                    $"-n {ranks} {Tool.Executable} {Run} --mpi --threads {(ranks == 2 ? 2 : 1)} --format csv --out {scratch[$"{ranks}.csv"]}",
                    Settings
                )
                .Succeeded();
            Assert.Equal(local, Counts.Of(Row.Parse(outcome.Out)));
            Assert.Equal(local, Counts.InFile(scratch[$"{ranks}.csv"]));
        }
    }

    [Theory]
    [MemberData(nameof(Launchers))]
    public void ALibraryThatBuffersNothingDoesNotHang(string launcher)
    {
        const string Run = "simulate --k 100 --n 200 --ebn0 2,3 --errors 300";
        string job = $"-n 3 {Tool.Executable} {Run} --mpi --threads 3 --format csv";
        Outcome outcome = Tool.Spawn(Needs.Program(launcher), job, [.. Settings, ("TANNER_MPI_UNBUFFERED", "1")]);
        Assert.Equal(Counts.Of(Tool.Csv(Run)), Counts.Of(Row.Parse(outcome.Succeeded().Out)));
    }

    [Fact]
    public void ThreadsThatAreBoundToOneCoreGetAWarning()
    {
        string job = $"-n 1 --bind-to hwthread {Tool.Executable} simulate --k 20 --n 60 --ebn0 0 --mpi --threads 2";
        Assert.Contains("--bind-to none", Tool.Spawn(Needs.Program("mpirun.openmpi"), job, Settings).Succeeded().Error);
    }

    [Fact]
    public void ALibraryOfUnknownKindIsRefused()
    {
        string source = scratch.Write("mpi.c", "int MPI_Init_thread(void) { return 0; }");
        Tool.Spawn(Needs.Program("cc"), $"-shared -fPIC {source} -o {scratch["libmpi.so"]}").Succeeded();
        Tool.Spawn(Tool.Executable, "simulate --k 20 --n 60 --mpi", ("TANNER_MPI_LIBRARY", scratch["libmpi.so"]))
            .Refused("binary interface");
    }

    [Fact]
    public void EveryRankCarriesOnUnderTheEarlierDefault()
    {
        const string Run = "simulate --k 100 --n 200 --ebn0 3 --errors 1e9";
        Tool.Run($"{Run} --max-frames 100 --decoder min-star --out {scratch["r.csv"]}").Succeeded();
        Tool.Spawn(
                Needs.Program("mpirun.mpich"),
                $"-n 2 {Tool.Executable} {Run} --max-frames 2e6 --mpi --out {scratch["r.csv"]}",
                Settings
            )
            .Succeeded();
        Assert.Equal(
            Counts.Of(Tool.Csv($"{Run} --max-frames 2e6 --decoder min-star")),
            Counts.InFile(scratch["r.csv"])
        );
    }

    [Theory]
    [MemberData(nameof(Launchers))]
    public void AfterARankIsKilledTheJobEndsAndResumes(string launcher)
    {
        const string Run = "simulate --k 20 --rate 1/2 --ebn0 5 --errors 1e12";

        // Rank 1 tells its process number before it becomes Tanner.
        string wrapper = scratch.Write(
            "rank.sh",
            $"echo $$ > {scratch.Folder}/pid$OMPI_COMM_WORLD_RANK$PMI_RANK\nexec \"$@\"\n"
        );
        string job = $"-n 2 sh {wrapper} {Tool.Executable} {Run} --mpi --out {scratch["r.csv"]}";
        using Process process = Tool.Start(Needs.Program(launcher), $"{job} --max-frames 1e12", Settings);
        Counts.WaitForSave(scratch["r.csv"]);
        using Process rank = Process.GetProcessById(int.Parse(File.ReadAllText(scratch["pid1"]), null));
        rank.Kill();
        Assert.NotEqual(0, process.Finish().ExitCode);
        long frames = Counts.WaitForSave(scratch["r.csv"]) + 100_000;
        Tool.Spawn(Needs.Program(launcher), $"{job} --max-frames {frames}", Settings).Succeeded();
        Assert.Equal(Counts.Of(Tool.Csv($"{Run} --max-frames {frames}")), Counts.InFile(scratch["r.csv"]));
    }

    [Theory]
    [InlineData("--k 0 --rate 1/2", "--k 0 --rate 1/2", "--k is '0'")]
    [InlineData("--k 100 --rate 1/2", "--k 101 --rate 1/2", "Rank 1 has other settings")]
    [InlineData("--k 100 --rate 1/2", "--code missing.alist", "Rank 1 failed")]
    public void RankZeroAloneReportsAnError(string first, string second, string phrase)
    {
        string common = $"{Tool.Executable} simulate --mpi --ebn0 20 --max-frames 1e12";
        Outcome outcome = Tool.Spawn(
            Needs.Program("mpirun.openmpi"),
            $"-n 1 {common} {first} : -n 1 {common} {second}",
            Settings
        );
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(
            phrase,
            Assert.Single(outcome.Error.Split('\n'), line => line.StartsWith("error:", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void WithoutALibraryTheErrorSaysWhatToInstall() =>
        Tool.Spawn(Tool.Executable, "simulate --k 100 --rate 1/2 --mpi", ("TANNER_MPI_LIBRARY", "no-such-library.so"))
            .Refused("Install Open MPI or MPICH");
}
