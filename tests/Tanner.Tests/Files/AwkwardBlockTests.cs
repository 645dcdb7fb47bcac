namespace Tanner.Tests;

public sealed class AwkwardBlockTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--k 1000 --n 1200", "llr_raw_samples.npy", "llr_raw_samples.message.txt")]
    [InlineData("--k 520 --n 1040", "llr_times_four.npy", "llr_times_four.message.txt")]
    [InlineData("--k 520 --n 1040 --llr-scale auto", "llr_times_four.npy", "llr_times_four.message.txt")]
    [InlineData("--k 520 --n 780", "llr_fixed_point.txt", "llr_fixed_point.message.txt")]
    [InlineData("--k 100 --n 200 --in-format i16", "llr_int16.bin")]
    [InlineData("--k 100 --n 200", "llr.mat")]
    [InlineData("--k 100 --n 200", "llr.npz")]
    [InlineData("--k 100 --n 200", "llr_indexed.csv")]
    public void TheMessagesAreDecoded(string options, string llrs, string messages = "messages.txt")
    {
        string expected = File.ReadAllText(Input(messages));
        Assert.Equal(expected, Tool.Run($"decode {options} --in {Input(llrs)}").Succeeded().Out);
        Assert.Equal(expected, Tool.Run($"decode {options}", File.ReadAllBytes(Input(llrs))).Succeeded().Out);
    }

    [Fact]
    public void TheScaleIsToldOnceAndAFactorTurnsItsSearchOff()
    {
        string decode = $"decode --k 520 --n 1040 --in {Input("llr_times_four.npy")}";
        Assert.Single(Tool.Run(decode).Error.TrimEnd().Split('\n'), line => line.Contains("multiplied by 0.2"));
        Assert.Equal(1, Tool.Run($"{decode} --llr-scale 1").ExitCode);
    }

    [Fact]
    public void AHeaderIsSkippedWithANote()
    {
        Outcome outcome = Tool.Run($"decode --k 12 --n 36 --in {Input("llr_pandas_header.csv")}").Succeeded();
        Assert.Contains("header", outcome.Error);
        Assert.Equal(
            Tool.Run(
                "decode --k 12 --n 36",
                string.Join('\n', File.ReadLines(Input("llr_pandas_header.csv")).Skip(1))
            ).Out,
            outcome.Out
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AppendedTablesEachLoseTheirHeader(bool hasIndex)
    {
        string header = (hasIndex ? "," : "") + string.Join(',', Enumerable.Range(0, 36));
        string llrs = string.Join(',', Encoded("101100111000").TrimEnd().Select(bit => bit == '0' ? "4.5" : "-4.5"));
        string table = $"{header}\n{(hasIndex ? "0," : "")}{llrs}\n";
        Assert.Equal("101100111000\n101100111000\n", Tool.Run("decode --k 12 --n 36", table + table).Succeeded().Out);
    }

    [Theory]
    [InlineData("0,1\n0.5,-1.5\n-0.25,2.5\n")]
    [InlineData(",0,1\n0,0.5,-1.5\n1,-0.25,2.5\n")]
    [InlineData(",0\n0,(0.5-1.5j)\n1,(-0.25+2.5j)\n")]
    [InlineData("I,Q\n0.5,-1.5\nI,Q\n-0.25,2.5\n")]
    [InlineData("imag,real\n-1.5,0.5\n2.5,-0.25\n")]
    public void SamplesLoseTheirMargins(string table)
    {
        const string Demodulate = "demodulate --modulation qpsk --noise-variance 1";
        Assert.Equal(Tool.Run(Demodulate, "0.5-1.5j -0.25+2.5j").Out, Tool.Run(Demodulate, table).Succeeded().Out);
    }

    [Fact]
    public void AnIndexIsNotThePartInPhase()
    {
        Outcome outcome = Tool.Run("demodulate --modulation bpsk --noise-variance 1", "0,0.5\n1,-1.5\n2,0.7\n3,1.1\n");
        outcome.Refused("two parts");
    }

    [Theory]
    [InlineData("1.5,,-2.5,3.5", true)]
    [InlineData("1,5;;-2,5;3,5", true)]
    [InlineData("1.5,-2.5,,\n,,3.5", false)]
    [InlineData("[[1.5,-2.5],[3.5]]", false)]
    public void AnEmptyCellAmongValuesIsNamed(string start, bool hasGap)
    {
        Outcome outcome = Tool.Run("decode --k 12 --n 36", start);
        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Equal(hasGap, outcome.Error.Contains("Line 1 of the input has an empty cell"));
    }

    [Fact]
    public void AnArraysRowsAreTheBlocksWhateverItsOrderInMemory()
    {
        byte[] byColumn = File.ReadAllBytes(Input("bits_fortran_order.npy"))[128..];
        string rows = string.Concat(Enumerable.Range(0, 3200).Select(i => byColumn[(i % 40 * 80) + (i / 40)]));
        Assert.Equal(
            Tool.Run("encode --k 40 --n 120", rows).Out,
            Tool.Run($"encode --k 40 --n 120 --in {Input("bits_fortran_order.npy")}").Succeeded().Out
        );
    }

    [Fact]
    public void AShapeThatCannotTellNeedsTheAxis()
    {
        byte[] square = Tool.Run(
            "decode --k 12 --n 36 --hard --out-format mat",
            string.Concat(Enumerable.Repeat(Encoded("101100111000"), 12))
        ).Bytes;
        Tool.Run("encode --k 12 --n 36", square).Refused("(12, 12)", "--blocks-in");
        Assert.StartsWith(Encoded("101100111000"), Tool.Run("encode --k 12 --n 36 --blocks-in columns", square).Out);
        Assert.StartsWith(Encoded("111111111111"), Tool.Run("encode --k 12 --n 36 --blocks-in rows", square).Out);
    }

    [Fact]
    public void TextCanHaveItsBlocksInColumns()
    {
        string columns = string.Concat("101100111000".Zip("000111010110", (a, b) => $"{a} {b}\n"));
        Assert.Equal(
            Encoded("101100111000 000111010110"),
            Tool.Run("encode --k 12 --n 36 --blocks-in columns", columns).Succeeded().Out
        );
    }

    [Fact]
    public void AnOffsetIsTakenOff()
    {
        string unsigned = string.Join(' ', Encoded("101100111000").TrimEnd().Select(bit => bit == '0' ? 40 : 24));
        Assert.Equal("101100111000\n", Tool.Run("decode --k 12 --n 36 --llr-offset 32", unsigned).Succeeded().Out);
    }

    [Fact]
    public void ALastBlockIsPaddedOnRequest()
    {
        Tool.Run("encode --k 12 --n 36", "1011").Refused("--pad");
        Assert.Equal(
            Encoded("111111111111 101100000000"),
            Tool.Run("encode --k 12 --n 36 --pad", "111111111111 1011").Succeeded().Out
        );
    }

    [Fact]
    public void WhatIsNotLlrsIsRefused()
    {
        Tool.Run($"decode --k 12 --n 36 --in {Input("llr_spreadsheet_error.csv")}").Refused("Line 1", "#N/A");
        Tool.Run($"decode --k 100 --n 200 --in {Input("iq.npy")}").Refused("demodulate");
        Tool.Run("decode --k 12 --n 36", Encoded("101100111000")).Refused("--hard");
    }

    [Fact]
    public void ASpreadsheetOfLlrsIsToldToBeSavedAsCsv() =>
        Tool.Run($"decode --k 12 --n 36 --in {Reference.PathOf("saved/wifi.xlsx")}").Refused("spreadsheet", "CSV");

    [Theory]
    [InlineData("simulate --k 20 --n 60 --ebn0 0:4:0.5", "0:0.5:4")]
    [InlineData("simulate --k 20 --n 60 --channel bsc --modulation qpsk --p 0.2", "bits, not symbols")]
    [InlineData("simulate --k 20 --n 60 --ebn0 0 --out FOLDER/x.png", "--plot")]
    [InlineData("simulate --code FOLDER/lost.txt --puncture 8-8", "no waterfall")]
    public void ASurpriseGetsAWarning(string command, string phrase)
    {
        scratch.Write("lost.txt", "11011000\n10110100\n01110010\n");
        Outcome outcome = Tool.Run(command.Replace("FOLDER", scratch.Folder)).Succeeded();
        Assert.Contains(phrase, outcome.Error);
        Assert.InRange(outcome.Out.Count('\n'), 1, 25);
    }

    [Fact]
    public void AHammingCodeIsNotSaidToBeatTheNormalApproximation()
    {
        string output = Tool.Run(
                $"simulate --code {scratch.Write("h.txt", "1101100;1011010;0111001")} --target-bler 5e-3"
            )
            .Succeeded()
            .Out;
        Assert.Contains("too rough", output.Replace('\n', ' '));
    }

    [Fact]
    public void ALimitedBufferFollowsFromTbsLbrm()
    {
        Row row = Tool.Csv("inspect --mcs 20 --prbs 100 --tbs-lbrm 60000")[0];
        Assert.Equal(90_000 / row.Count("code_blocks"), row.Count("n_cb"));
        TransportBlockCode second = TransportBlockCode.Create(24, 0.25, options: new() { Scrambling = new(5, 0, 1) });
        string sent = Tool.Run("encode --payload 24 --rate 1/4 --rnti 5 --codeword 1 --in-format hex", "c0ffee")
            .Succeeded()
            .Out;
        Assert.Equal(Signals.Text(second.Encoded([0xC0, 0xFF, 0xEE]), 96) + "\n", sent);
    }

    private static string Input(string name) => Reference.Fixture($"inputs/{name}");

    private static string Encoded(string bits) => Tool.Run("encode --k 12 --n 36", bits).Succeeded().Out;
}
