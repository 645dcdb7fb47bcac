using System.IO.Compression;

namespace Tanner.Tests;

public sealed class DamageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Samples =>
        [
            "h.mtx",
            "h.npy",
            "h.npz",
            "h.pchk",
            "h.alist.gz",
            "h_sparse.mat",
            "octave_sparse.txt",
            "no_weights.alist",
            "pandas_index.csv",
        ];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Samples))]
    public void ADamagedMatrixIsReadOrRefusedClearly(string name) =>
        Damaging.AssertHandled(Reference.Fixture($"inputs/{name}"), 400, path => MatrixFile.Read(path));

    [Theory]
    [InlineData("pairs.txt", MatrixFormat.Pairs)]
    [InlineData("row_lists.txt", MatrixFormat.RowLists)]
    [InlineData("row_lists.txt", MatrixFormat.Dvb)]
    public void SoIsADamagedList(string name, MatrixFormat format) =>
        Damaging.AssertHandled(Reference.Fixture($"inputs/{name}"), 400, path =>
            MatrixFile.ReadWith(path, new() { Format = format })
        );

    [Theory]
    [InlineData("h.npz")]
    [InlineData("h.alist.gz")]
    public void AFileWithAChecksumIsNeverMisread(string name)
    {
        int[][] expected = MatrixFile.Read(Reference.Fixture("inputs/good.alist")).Matrix.Checks();
        Damaging.AssertHandled(Reference.Fixture($"inputs/{name}"), 400, path =>
            Assert.Equal(expected, MatrixFile.Read(path).Matrix.Checks())
        );
    }

    [Fact]
    public void AGzipFileThatUnpacksPastTheLimitIsRefused()
    {
        using (GZipStream packed = new(File.Create(scratch["h.gz"]), CompressionLevel.Fastest))
        {
            byte[] zeros = new byte[1 << 20];
            for (int i = 0; i <= 1024; i++)
            {
                packed.Write(zeros);
            }
        }

        Capped($"inspect --code {scratch["h.gz"]}").Refused("1 GB");
    }

    [Theory]
    [InlineData("u1", 2_000_001, 2, "limit is 2000000")]
    [InlineData("u1", 100_000, 200_000, "1 GB")]
    [InlineData("u1", 4000, 5001, "limit is 20000000")]
    public void AnArrayPastALimitIsRefusedUnderAMemoryCap(string type, long rows, long columns, string limit)
    {
        using (ZipArchive zip = ZipFile.Open(scratch["h.npz"], ZipArchiveMode.Create))
        {
            using Stream part = zip.CreateEntry("H.npy", CompressionLevel.Fastest).Open();
            byte[] ones = new byte[Math.Min(rows * columns, 21_000_000)];
            Array.Fill(ones, (byte)1);
            part.Write(NpyFile.Header(type, [rows, columns]));
            part.Write(ones);
        }

        Capped($"inspect --code {scratch["h.npz"]}").Refused(limit);
    }

    private static Outcome Capped(string arguments) =>
        Tool.Spawn(Tool.Executable, arguments, ("DOTNET_GCHeapHardLimit", "0x40000000"));
}
