namespace Tanner.Tests;

public sealed class DecodeOutputTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", 1, 1)]
    [InlineData("--llr-scale 0.1", 10, 1)]
    [InlineData("--llr-sign positive-one", -1, -1)]
    public void ASingleCheckGivesTheTextbookLlrs(string options, double inputFactor, double outputFactor)
    {
        double[] llrs = [1.5, 0.5, 2];
        string command =
            $"decode --code {scratch.Write("h.txt", "1 1 1")} --decoder sum-product --soft --whole-codeword {options}";
        string[] output = Tool.Run(command, string.Join(' ', llrs.Select(llr => inputFactor * llr)))
            .Succeeded()
            .Out.Split(' ');
        double product = llrs.Aggregate(1.0, (all, llr) => all * Math.Tanh(llr / 2));
        Assert.Equal(3, output.Length);
        foreach ((double llr, string text) in llrs.Zip(output))
        {
            Assert.Equal(
                outputFactor * (llr + (2 * Math.Atanh(product / Math.Tanh(llr / 2)))),
                double.Parse(text, null),
                1e-4
            );
        }
    }

    [Fact]
    public void TheWholeCodewordHasThePuncturedAndUnsentBits()
    {
        NrCode code = NrCode.Create(30, 90);
        byte[] message = new Random(1).Bits(30);
        string sent = Signals.Text(code.Encoded(message), 90);
        string expected = Signals.Text(code.Codeword(message), code.Matrix.Columns);
        Assert.Equal(expected + "\n", Tool.Run("decode --k 30 --n 90 --hard --whole-codeword", sent).Succeeded().Out);
        string[] llrs = Tool.Run("decode --k 30 --n 90 --hard --whole-codeword --soft", sent)
            .Succeeded()
            .Out.Split(' ');
        Assert.Equal(expected, string.Concat(llrs.Select(llr => llr[0] == '-' ? '1' : '0')));
        Assert.Equal(code.FillerBits, llrs.Count(llr => llr == "Inf"));
    }

    [Theory]
    [InlineData("--k 24 --n 96", "", "")]
    [InlineData("--payload 24 --n 96", "yes", "no")]
    public void TheStatusHasARowForEachBlock(string code, string goodCrc, string badCrc)
    {
        string sent = Tool.Run($"encode {code} --in-format hex", "c0ffee").Out.TrimEnd();
        IEnumerable<int> llrs = sent.Select(bit => bit == '0' ? 5 : -5).Concat(new int[96]);
        Outcome outcome = Tool.Run($"decode {code} --status {scratch["s.csv"]}", string.Join(' ', llrs));
        List<Row> rows = Row.Parse(File.ReadAllText(scratch["s.csv"]));
        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal(
            [("1", "yes", goodCrc), ("2", "no", badCrc)],
            rows.Select(row => (row["block"], row["converged"], row["crc"]))
        );
        Assert.InRange(rows[0].Count("iterations"), 1, 5);
        Assert.Equal(20, rows[1].Count("iterations"));
    }

    [Theory]
    [InlineData("--soft --decoder majority", "hard decoder")]
    [InlineData("--soft --out-format packed", "only bits")]
    [InlineData("--status -", "cannot share")]
    [InlineData("--status same.txt --out same.txt", "two purposes")]
    public void OutputsThatCannotBeAreRefused(string options, string phrase) =>
        Tool.Run($"decode --k 12 --n 36 {options}").Refused(phrase);
}
