namespace Tanner.Tests;

/// <summary>What stands round the numbers of a matrix is left out, or else the user hears of it.</summary>
public sealed class MatrixMarginTests
{
    private const string Dense = "110100;011010;101001;000111";
    private const string Pairs = "1,1/1,2/1,4/2,2/2,3/2,5/3,1/3,3/3,6/4,4/4,5/4,6";
    private const string PairsFromZero = "0,0/0,1/0,3/1,1/1,2/1,4/2,0/2,2/2,5/3,3/3,4/3,5";

    [Theory]
    [InlineData("1 2 4/2 3 5/1 3 6/4 5 6", "")]
    [InlineData("1 2 4/2 3 5/1 3 6/4 5 6/-1", "")]
    [InlineData("0 1 3 -1/1 2 4 -1/0 2 5 -1/3 4 5 -1", "")]
    [InlineData("6/4/3/1 2 4/2 3 5/1 3 6/4 5 6", "3 lines, is the size")]
    [InlineData("4/6/1 2 4/2 3 5/1 3 6/4 5 6", "2 lines, is the size")]
    [InlineData("6 4 0 0/1 2 4 0/2 3 5 0/1 3 6 0/4 5 6 0", "Line 1 is the size")]
    [InlineData("3 1 2 4/3 2 3 5/3 1 3 6/3 4 5 6", "weight")]
    [InlineData("4 6/3 0 1 3/3 1 2 4/3 0 2 5/3 3 4 5", "weight")]
    [InlineData("1 1 2 4/2 2 3 5/3 1 3 6/4 4 5 6", "skipped as an index")]
    [InlineData(",0,1,2/0,1,2,4/1,2,3,5/2,1,3,6/3,4,5,6", "skipped as an index")]
    public void RowListsLoseTheirMargins(string text, string note) =>
        AssertSame(Dense, text, note, new() { Format = MatrixFormat.RowLists });

    [Theory]
    [InlineData("1 2/1 3/1 4/1 5", "11000;10100;10010;10001")]
    [InlineData("1 2/2 3/3 4/4 5", "11000;01100;00110;00011")]
    [InlineData("1/2/1 3/3 4 5 6 7", "1000000;0100000;1010000;0011111")]
    public void ListsThatOnlyResembleMarginsKeepThem(string text, string dense) =>
        AssertSame(dense, text, "", new() { Format = MatrixFormat.RowLists });

    [Theory]
    [InlineData("2 4/1 2 4/2 3 4", MatrixFormat.RowLists, true)]
    [InlineData("4 2 6/0 1 3/1 2 3", MatrixFormat.RowLists, true)]
    [InlineData("2 4/1/1 2/2/1 2", MatrixFormat.ColumnLists, true)]
    [InlineData("2 4/1 1/1 2/1 4/2 2/2 3/2 4", MatrixFormat.Pairs, true)]
    [InlineData("2 4 6/0 0/0 1/0 3/1 1/1 2/1 3", MatrixFormat.Pairs, true)]
    [InlineData("2 4/2 3/2 2/1 4/1 2/1 1", MatrixFormat.Pairs, false)]
    [InlineData("2 4 1/1 1 1/1 2 1/1 4 1/2 2 1/2 3 1", MatrixFormat.Pairs, false)]
    public void ASizeAboveIndicesIsNotOneOfThem(string text, MatrixFormat format, bool hasSize)
    {
        (ParityCheckMatrix matrix, string warnings) = Read(text, new() { Format = format });
        Assert.Equal(MatrixFile.Parse("1101;0111").Matrix.Checks(), matrix.Checks());
        Assert.Equal(hasSize, warnings.Contains("skipped as a header"));
    }

    [Theory]
    [InlineData(Pairs, "")]
    [InlineData(PairsFromZero, "")]
    [InlineData($"0,1/{Pairs}", "skipped as a header")]
    [InlineData($"0,1/{PairsFromZero}", "skipped as a header")]
    public void PairsLoseTheirHeader(string text, string note) =>
        AssertSame(Dense, text, note, new() { Format = MatrixFormat.Pairs });

    [Theory]
    [InlineData(",0,1")]
    [InlineData(",row,column")]
    public void PairsLoseTheirIndex(string header)
    {
        string numbered = string.Join('/', Pairs.Split('/').Select((pair, index) => $"{index},{pair}"));
        AssertSame(Dense, $"{header}/{numbered}", "skipped as an index", new() { Format = MatrixFormat.Pairs });
    }

    [Fact]
    public void AnAddressTableLosesItsWeights()
    {
        MatrixReadOptions options = new() { Format = MatrixFormat.Dvb };
        string[] lines = ["1 2000 14000", "5 3001 12000", "7 800 9000", "9 4000 13000"];
        (ParityCheckMatrix matrix, string warnings) = Read(
            string.Join('/', lines.Select(line => $"3 {line}")),
            options
        );
        Assert.Equal(Read(string.Join('/', lines), options).Matrix.Checks(), matrix.Checks());
        Assert.Contains("weight", warnings);
    }

    [Theory]
    [InlineData("H = [1 1 0; 0 1 1];/G = [1 1 1];/s = H * G';/H == 1/Hb = 2", "")]
    [InlineData("H = sparse(logical([1 1 0; 0 1 1]));", "")]
    [InlineData("H = np.array([[1, 1, 0], [0, 1, 1]], dtype=np.uint8)", "")]
    [InlineData("%{/H = [1 0 1; 1 1 1];/%{/%}/H = [1 1];/%}/H = [1 1 0; 0 1 1];", "")]
    [InlineData("H = [1 1 0; 0 1 1];/H = [1 0 1; 1 1 1];", "Line 2 changes H")]
    [InlineData("H = [1 1 0; 0 1 1]; H(H == 0) = -1;", "Line 1 changes H")]
    [InlineData("H = [[1, 1, 0], [0, 1, 1]]/H[0][0] -= 1", "Line 2 changes H")]
    [InlineData("H = fliplr([1 1 0; 0 1 1]);", "calls fliplr")]
    [InlineData("H = sparse([1 1 0; 0 1 1])';", "transposes")]
    public void CodeThatCouldChangeTheMatrixIsNamed(string text, string note) =>
        AssertSame("110;011", text, note, new() { Variable = "H" });

    [Theory]
    [InlineData("1 1 0 0//0 1 1 0//0 0 1 1", "")]
    [InlineData("/1 1 0 0/0 1 1 0/0 0 1 1//", "")]
    [InlineData("1 1 0 0/0 1 1 0//0 0 1 1", "from line 4 on stand apart")]
    [InlineData("1 1 0 0/0 1 1 0/# another code/0 0 1 1", "from line 4 on stand apart")]
    [InlineData("puncture [0]:/1 1 0 0/0 1 1 0/0 0 1 1", "")]
    [InlineData("puncture [1]: 3/1 1 0 0/0 1 1 0/0 0 1 1", "--puncture")]
    public void WhatCouldBeMoreThanOneTableIsNamed(string text, string note) =>
        AssertSame("1100;0110;0011", text, note, new());

    [Theory]
    [InlineData("0,1,2/1,3,4/2,4,5/3,5,6", MatrixFormat.RowLists, null, "like a header")]
    [InlineData("0,1/0,2/1,0/1,2", MatrixFormat.Pairs, null, "like a header")]
    [InlineData("1 3 5/2 4 6/3 1 6/4 2 5", MatrixFormat.RowLists, null, "seem to be numbered")]
    [InlineData("1 255 3 255 2/255 4 255 0 1", null, 5, "entries are 255")]
    [InlineData("2 0 0 3 0 0 0 1/0 0 4 0 0 1 0 0/0 1 0 0 0 0 0 0/0 0 0 0 2 0 0 0", null, 5, "entries are 0")]
    [InlineData("0 1 20/2 3 20/4 5 20/6 7 20/8 9 20/10 11 19", MatrixFormat.RowLists, null, "5 lists end in 20")]
    [InlineData("H = 1 1 0 0/0 1 1 0/0 0 1 1", null, null, "ends like a row")]
    [InlineData("3 6/1 2 4/2 3 6", MatrixFormat.RowLists, null, "does not fit the 2 lines")]
    [InlineData("1 2 40/2 3 9", MatrixFormat.RowLists, null, "35 columns with no 1")]
    public void WhatTheNumbersCannotProveGetsAWarning(string text, MatrixFormat? format, int? z, string note)
    {
        MatrixReadOptions options = new() { Format = format, LiftingSize = z };
        Assert.Contains(note, Read(text, options with { ModZ = z is not null }).Warnings);
    }

    [Fact]
    public void TheZerosOfAnArrayCodeAreShifts() =>
        Assert.Empty(Read("0 0 0 0 0/0 1 2 3 4/0 2 4 1 3", new() { LiftingSize = 5 }).Warnings);

    [Theory]
    [InlineData("H = [2 1 0; 0 3 1] - 1;", 5, "computes with the matrix")]
    [InlineData("1 1 0/%{/0 1 1", null, "never ends")]
    [InlineData("1 9999 3 9999 2/9999 4 9999 0 1", 5, "must be -1")]
    [InlineData("1 2 0 0 0/0 3 1 1 1/0 1 2 2 1", null, "--protograph")]
    [InlineData("0 1 3 7/1 2 4 -1/0 2 5 6/3 4 5 -1", null, "row-lists")]
    [InlineData("(0,2) 1 -1 3/2 (1,3) 0 -1", 5, "3+17")]
    public void ARefusalNamesTheWayOn(string text, int? z, string phrase)
    {
        Exception error = Assert.Throws<InvalidDataException>(() => Read(text, new() { LiftingSize = z }));
        Assert.Contains(phrase, error.Message);
    }

    private static (ParityCheckMatrix Matrix, string Warnings) Read(string lines, MatrixReadOptions options)
    {
        List<string> warnings = [];
        MatrixFile file = MatrixFile.Parse(lines.Replace('/', '\n'), options with { OnWarning = warnings.Add });
        return (file.Matrix, string.Join('\n', warnings));
    }

    private static void AssertSame(string dense, string lines, string note, MatrixReadOptions options)
    {
        (ParityCheckMatrix matrix, string warnings) = Read(lines, options);
        Assert.Equal(MatrixFile.Parse(dense).Matrix.Checks(), matrix.Checks());
        Assert.Contains(note, warnings);
        Assert.Equal(note.Length == 0, warnings.Length == 0);
    }
}
