namespace Tanner.Tests;

/// <summary>Each file stands for a kind that people really bring. Most hold the matrix of good.alist.</summary>
public sealed class AwkwardMatrixTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("no_weights.alist")]
    [InlineData("zero_based.alist")]
    [InlineData("h.mtx")]
    [InlineData("octave_sparse.txt")]
    [InlineData("h_sparse.mat")]
    [InlineData("h.npy")]
    [InlineData("h.npz")]
    [InlineData("h.pchk")]
    [InlineData("h.alist.gz")]
    [InlineData("dash.txt --z 5")]
    [InlineData("rows_first.alist --transpose")]
    [InlineData("pairs.txt --matrix-format pairs")]
    [InlineData("pairs_1based.csv --matrix-format pairs")]
    [InlineData("triples.txt --matrix-format pairs")]
    [InlineData("shifts_for_larger_z.txt --z 5 --mod-z", "", "1 3 -1 2 0 -1;4 -1 2 0 0 0;-1 2 4 1 -1 0")]
    [InlineData("shifts_for_larger_z.txt --z 5 --z0 30", "", "0 1 -1 2 0 -1;1 -1 2 0 0 0;-1 2 4 4 -1 0")]
    [InlineData("scaled_shifts.qc --z0 20")]
    [InlineData(
        "scaled_shifts.qc",
        "--mod-z for s mod Z, as in NR, or --z0",
        "0 3 -1 0 0 -1;3 -1 4 0 0 0;-1 1 2 1 -1 0"
    )]
    [InlineData("matlab_script.m --z 5", "not run")]
    [InlineData("pandas_header.csv", "header")]
    [InlineData("pandas_index.csv", "index")]
    [InlineData("z_first_header.txt", "Z = 5")]
    [InlineData("rows_first_header.qc", "Z = 5")]
    public void TheMatrixIsRead(string arguments, string warning = "", string? shifts = null)
    {
        Outcome outcome = Tool.Run($"inspect --code {Input(arguments)} --export {scratch["h.alist"]}").Succeeded();
        MatrixFile expected = shifts is null
            ? MatrixFile.Read(Input("good.alist"))
            : MatrixFile.Parse(shifts, new() { LiftingSize = 5 });
        Assert.Equal(expected.Matrix.Checks(), MatrixFile.Read(scratch["h.alist"]).Matrix.Checks());
        Assert.Contains(warning, outcome.Error);
        Assert.Equal(warning.Length == 0, outcome.Error.Length == 0);
    }

    [Theory]
    [InlineData("rows_first_dependent.alist", 16, 1, "--transpose")]
    [InlineData("transposed_dependent.txt", 16, 1, "--transpose")]
    [InlineData("rows_first_dependent.alist --transpose", 30, 15)]
    [InlineData("transposed_dependent.txt --transpose", 30, 15)]
    [InlineData("n9_k6_gen_matrix.alist", 9, 3, "--generator")]
    [InlineData("n9_k6_gen_matrix.alist --generator", 9, 6)]
    [InlineData("pandas_base_header.csv --z 7", 42, 21, "header")]
    [InlineData("row_lists.txt --matrix-format row-lists", 20, 11)]
    [InlineData("multi_edge.txt --z 5", 30, 15)]
    public void TheCodeHasItsSize(string arguments, int n, int k, string warning = "") =>
        AssertSize(Input(arguments), n, k, warning);

    [Theory]
    [InlineData("two-variables.mat", "", 200, 100)]
    [InlineData("workspace.mat", "", 204, 102)]
    [InlineData("wifi.xlsx", "--z 54", 1296, 648)]
    [InlineData("steane.mtx", "", 7, 4)]
    [InlineData("surface.npz", "", 13, 7)]
    [InlineData("golay-no-weights.txt", "", 23, 12)]
    [InlineData("rows-first.alist", "--transpose", 1408, 1024)]
    [InlineData("dvb-addresses.csv", "--matrix-format dvb", 16200, 7200)]
    public void OtherPeoplesFilesHaveTheirSize(string file, string options, int n, int k) =>
        AssertSize($"{Reference.PathOf($"saved/{file}")} {options}", n, k, "");

    [Theory]
    [InlineData("rows_first.alist", "--transpose")]
    [InlineData("shifts_for_larger_z.txt --z 5", "--mod-z", "--z0")]
    [InlineData("row_lists.txt", "give --matrix-format row-lists.")]
    [InlineData("pairs.txt", "give --matrix-format pairs.")]
    [InlineData("pairs_1based.csv", "give --matrix-format pairs.")]
    [InlineData("triples.txt", "give --matrix-format pairs.")]
    [InlineData("table_3gpp_style.csv", "3GPP", "--code NR_g_s_Z")]
    [InlineData("gf16.alist", "not binary")]
    [InlineData("h_sparse.mat --variable G", "no 'G'", "H (15 x 30)")]
    [InlineData("h.npy --variable H", "--variable does not apply")]
    [InlineData("good.alist --mod-z", "--mod-z does not apply")]
    [InlineData("good.alist --matrix-format mat", "not a .mat")]
    public void ARefusalNamesTheWayOn(string arguments, params string[] phrases) =>
        Tool.Run($"inspect --code {Input(arguments)}").Refused(phrases);

    [Theory]
    [InlineData("2 4\n1 1 0 1\n0 1 1 1\n")]
    [InlineData("4 2\n1 2 1 2\n3 3\n1\n1 2\n2\n1 2\n")]
    [InlineData("4 2\n2 3\n1 2 1 2\n3 3\n0 -1\n0 1\n1 -1\n0 1\n0 1 3\n1 2 3\n")]
    [InlineData("4 2\n2 3\n1 2 1 2\n3 3\n0 0\n0 1\n1 0\n0 1\n")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,1,0,1\n\"2\",0,1,1,1\n")]
    [InlineData("% A code\nn = 4;\nH = [1 1 ...\n 0 1\n 0 1 1 1];\n")]
    [InlineData("G = [1 0 1 1];\nH = [1 1 0 1; 0 1 1 1];\nP = [1 1];", null, "H")]
    [InlineData("{{1, 1, 0, 1}, {0, 1, 1, 1}}")]
    [InlineData("((1, 1, 0, 1), (0, 1, 1, 1))")]
    [InlineData("// A code\nint H[2][4] = {{1, 1, 0, 1}, // first\n  {0, 1, 1, 1}};\n")]
    [InlineData("(0, 0)\t1\n(0, 1)\t1\n(0, 3)\t1\n(1, 1)\t1\n(1, 2)\t1\n(1, 3)\t1\n", MatrixFormat.Pairs)]
    [InlineData("[(1, 1), (1, 2), (1, 4), (2, 2), (2, 3), (2, 4)]", MatrixFormat.Pairs)]
    [InlineData("1 2 4\n2 3 4\n", MatrixFormat.RowLists)]
    [InlineData("3 1 0\n3 2 1\n", MatrixFormat.RowLists)]
    [InlineData("1 0\n1 2\n2 0\n1 2\n", MatrixFormat.ColumnLists)]
    [InlineData("0\n0 1\n1\n0 1\n", MatrixFormat.ColumnLists)]
    [InlineData("0 0 -1 0\n-1 0 0 0\n", MatrixFormat.BaseMatrix, null, 1)]
    public void ADialectReadsAsThePlainMatrix(
        string text,
        MatrixFormat? format = null,
        string? variable = null,
        int? z = null
    )
    {
        MatrixFile file = MatrixFile.Parse(
            text,
            new()
            {
                Format = format,
                Variable = variable,
                LiftingSize = z,
            }
        );
        Assert.Equal(MatrixFile.Parse("1101;0111").Matrix.Checks(), file.Matrix.Checks());
    }

    [Theory]
    [InlineData("margulis-2640.txt", 2640, 1320)]
    [InlineData("ft8-174.txt", 174, 91)]
    public void PublishedRowListsHaveTheirSize(string file, int n, int k) =>
        AssertSize($"{Reference.PathOf($"standards/other/{file}")} --matrix-format row-lists", n, k, "header");

    [Theory]
    [InlineData("short-1_2", 16200, 7200)]
    [InlineData("normal-9_10", 64800, 58320)]
    public void PublishedAddressTablesHaveTheirSize(string name, int n, int k)
    {
        string path = Reference.PathOf($"standards/dvbs2/{name}.txt");
        Tool.Run($"inspect --code {path}").Refused("give --matrix-format dvb.");
        AssertSize($"{path} --matrix-format dvb", n, k, "");
    }

    [Fact]
    public void AnAddressTableMustFitItsSizes()
    {
        const string Table = "1 2000 9000 15000\n5 3001 12000\n";
        MatrixReadOptions options = new() { Format = MatrixFormat.Dvb };
        ParityCheckMatrix sized = MatrixFile.Parse($"16200 720 43\n{Table}", options).Matrix;
        Assert.Equal(MatrixFile.Parse(Table, options).Matrix.Checks(), sized.Checks());
        Exception error = Assert.Throws<InvalidDataException>(() => MatrixFile.Parse($"16200 1080\n{Table}", options));
        Assert.Contains("k = 720", error.Message);
    }

    [Theory]
    [InlineData(",1,1\n1,1,\n", "cell 1 is empty")]
    [InlineData(",0,1,2,3,4\n0,1,1,0,1,\n1,0,1,1,1,\n2,1,0,1,0,\n", "numbers 5 columns")]
    [InlineData("G = [1 0 1 1];\nH = [1 1 0 1; 0 1 1 1];", "--variable")]
    [InlineData("[[1 0 ... 0 1]\n ...\n [0 1 ... 1 1]]", "'...'")]
    [InlineData("%%MatrixMarket matrix coordinate integer general\n2 4 2\n1 1 1\n2 2 3\n", "binary")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n2 4 2\n1 1\n1 1\n", "twice")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n2 4 3\n1 1\n2 2\n", "promises 3")]
    public void WhatWouldBeAnotherCodeIsRefused(string text, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<InvalidDataException>(() => MatrixFile.Parse(text)).Message);

    [Fact]
    public void AnArrayCodesFirstRowIsNoHeader() =>
        Assert.Equal(10, MatrixFile.Parse("0,1,2,3,4\n0,2,4,1,3\n", new() { LiftingSize = 5 }).Matrix.Rows);

    [Fact]
    public void ASumOfShiftsHasTheOnesOfBoth() =>
        Assert.Equal(
            [
                [0, 2, 4],
                [0, 1, 5],
                [1, 2, 3],
            ],
            MatrixFile.Parse("0+2 1", new() { LiftingSize = 3 }).Matrix.Expanded().Checks()
        );

    [Fact]
    public void EveryRowOfAGeneratorPassesTheChecksThatAreMadeFromIt()
    {
        string path = Reference.PathOf("saved/workspace.mat");
        ParityCheckMatrix generator = MatrixFile.ReadWith(path, new() { Variable = "G" }).Matrix;
        ParityCheckMatrix checks = MatrixFile.ReadWith(path, new() { IsGenerator = true }).Matrix;
        Assert.Equal(102, MatrixCode.Create(checks).MessageLength);
        Assert.All(generator.Checks(), row =>
            Assert.True(checks.IsCodeword(Signals.Pack([.. Enumerable.Range(0, 204).Select(row.Contains)])))
        );
    }

    private static string Input(string name) => Reference.Fixture($"inputs/{name}");

    private static void AssertSize(string arguments, int n, int k, string warning)
    {
        Outcome outcome = Tool.Run($"inspect --code {arguments} --format csv").Succeeded();
        Row row = Row.Parse(outcome.Out)[0];
        Assert.Equal<(long, long)>((n, k), (row.Count("n"), row.Count("k")));
        Assert.Contains(warning, outcome.Error);
        Assert.Equal(warning.Length == 0, outcome.Error.Length == 0);
    }
}
