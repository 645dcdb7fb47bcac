using System.Runtime.InteropServices;
using System.Text;
using Tanner.Cli;

namespace Tanner.Tests;

public class StreamTests
{
    private const string Code = "--k 21 --n 61";

    private static readonly string Messages = "101100111000101011110\n000111010110100101011\n";
    private static readonly string Codewords = Tool.Run($"encode {Code}", Messages).Out;
    private static readonly float[] Llrs =
    [
        .. Codewords
            .Where(char.IsDigit)
            .Select((bit, i) => (bit == '0' ? 1 : -1) * (i % 17 == 3 ? -0.5f : 2.25f + (i % 4))),
    ];

    public static TheoryData<string> Formats => [.. Names.All<BlockFormat>()];

    public static TheoryData<string, string> SavedTexts =>
        new()
        {
            { "row", Join("0.00", " ") },
            { "column, CRLF", Join("0.00", "\r\n") + "\r\n" },
            { "old Mac", Join("0.00", "\r") },
            { "MATLAB", "   " + Join("0.0000000e+00", "  ") + "\n" },
            { "NumPy", "# llrs\n" + Join("0.000000000000000000e+00", "\n") },
            { "Python", $"[{Join("0.0#", ", ")}]" },
            { "CSV", Join("0.##", ",") + ",,\n\n" },
            { "whole numbers", string.Join(',', Llrs.Select(llr => (int)llr)) },
            { "semicolons", Join("0.##", ";").Replace('.', ',') },
            { "tabs with decimal commas", Join("0.00E+00", "\t").Replace('.', ',') },
            { "column with decimal commas", Join("0.##", "\r\n").Replace('.', ',') },
            {
                "quoted decimal commas",
                string.Join(',', Llrs.Select(llr => llr == (int)llr ? $"{llr}" : $"\"{llr}\"".Replace('.', ',')))
            },
            { "typographic minus", Join("0.00", " ").Replace('-', '\u2212') },
            { "infinities", Join("0.00", " ").Replace("5.25", "Inf").Replace("4.25", "inf") },
        };

    [Theory]
    [MemberData(nameof(Formats))]
    public void EveryFormatCarriesBitsBothWays(string format)
    {
        byte[] codewords = Tool.Run($"encode {Code} --out-format {format}", Messages).Succeeded().Bytes;
        byte[] messages = Tool.Run($"decode {Code} --hard --in-format {format} --out-format {format}", codewords)
            .Succeeded()
            .Bytes;
        Assert.Equal(Codewords, Tool.Run($"encode {Code} --in-format {format}", messages).Succeeded().Out);
    }

    [Fact]
    public void HexIsPaddedToWholeBytes() =>
        Assert.Equal("b38af0\n1d6958\n", Tool.Run($"decode {Code} --hard --out-format hex", Codewords).Out);

    [Theory]
    [MemberData(nameof(SavedTexts))]
    public void LlrsReadTheSameHoweverTheyWereSaved(string form, string text)
    {
        foreach (
            Encoding encoding in new Encoding[]
            {
                new UTF8Encoding(false),
                Encoding.UTF8,
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                new UnicodeEncoding(false, false),
            }
        )
        {
            Outcome outcome = Tool.Run($"decode {Code}", [.. encoding.Preamble, .. encoding.GetBytes(text)]);
            Assert.True(outcome.Out == Messages, $"{form}, {encoding.WebName}: {outcome.Error}");
        }
    }

    [Theory]
    [InlineData("<f4", "(2, 61)", false)]
    [InlineData("<f8", "(122,)", false)]
    [InlineData(">f8", "(61, 2)", true)]
    [InlineData("|i1", "(2, 61)", false)]
    public void NumPyArraysDecode(string type, string shape, bool fortran) =>
        Assert.Equal(Messages, Tool.Run($"decode {Code} --in-format npy", Npy(type, shape, fortran)).Succeeded().Out);

    [Fact]
    public void NumPyArraysThatCannotBeRightAreRefused()
    {
        Tool.Run($"decode {Code} --in-format npy", Npy("<f4", "(60, 2)", false)).Refused("(60, 2)", "needs 61");
        Tool.Run($"decode {Code} --in-format npy", Npy("<c8", "(61,)", false)).Refused("real numbers");
        Tool.Run($"decode {Code} --in-format npy", Npy("<f4", "(2, 61)", false)[..200]).Refused("promises 122");
        Tool.Run($"decode {Code} --in-format npy", "1 2 3").Refused("not a .npy");
    }

    [Fact]
    public void TheOtherSignConventionIsAnOption()
    {
        byte[] negated = MemoryMarshal.AsBytes(Array.ConvertAll(Llrs, llr => -llr).AsSpan()).ToArray();
        Assert.Equal(
            Messages,
            Tool.Run($"decode {Code} --in-format f32 --llr-sign positive-one", negated).Succeeded().Out
        );
    }

    [Fact]
    public void AFailedBlockIsReportedAndTheRestAreWritten()
    {
        Outcome outcome = Tool.Run(
            $"decode {Code}",
            string.Join(' ', Llrs[..61].Concat(new float[61]).Concat(Llrs[61..]))
        );
        Assert.Equal(1, outcome.ExitCode);
        Assert.StartsWith("block 2: failed", outcome.Error);
        Assert.Equal(
            Messages,
            string.Concat(outcome.Out.Split('\n').Where((_, i) => i is 0 or 2).Select(line => line + "\n"))
        );
    }

    [Fact]
    public void BitsGivenAsLlrsGetAWarning() =>
        Assert.Contains("--hard", Tool.Run($"decode {Code}", string.Join(' ', Codewords.ToCharArray())).Error);

    [Fact]
    public void UnsignedLlrsGetAWarning() =>
        Assert.Contains("No LLR", Tool.Run($"decode {Code}", string.Join(' ', Llrs.Select(llr => llr + 128))).Error);

    [Fact]
    public void ABlockInEachColumnGetsAWarning() =>
        Assert.Contains(
            "transpose",
            Tool.Run($"encode {Code}", string.Concat(Messages[..21].Zip(Messages[22..], (a, b) => $"{a} {b}\n"))).Error
        );

    [Fact]
    public void LlrsThatAreTooLargeAreNoticedAndCanBeScaled()
    {
        const string Large = "--k 520 --n 1040";
        Random random = new(1);
        byte[] message = random.Bits(520);
        string llrs = string.Join(
            ' ',
            random.Noisy(NrCode.Create(520, 1040).Encoded(message), 1040, 0.75).Select(llr => 256 * llr)
        );
        Assert.Contains("--llr-scale", Tool.Run($"decode {Large}", llrs).Error);
        Assert.Equal(
            Signals.Text(message, 520) + "\n",
            Tool.Run($"decode {Large} --llr-scale 0.00390625", llrs).Succeeded().Out
        );
    }

    [Fact]
    public void AShortLastBlockGivesBothLengthsAndLeavesTheOldOutput()
    {
        using Scratch scratch = new();
        Tool.Run($"encode {Code} --out {scratch.Write("out.txt", "old")}", Messages + "10110")
            .Refused("Block 3 has 5 values", "needs 21");
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Theory]
    [InlineData("encode", "0101 2", "'2'")]
    [InlineData("encode", "", "empty")]
    [InlineData("encode --in-format hex", "abc\n", "odd number")]
    [InlineData("decode", "1.5\nNaN", "Line 2", "NaN")]
    [InlineData("decode", "1.5 (2.5)", "'(2.5)'")]
    [InlineData("decode", "1.5\nllr\n1.5", "'llr'", "#")]
    [InlineData("decode --in-format f32", "12345", "ends inside")]
    public void BadInputIsNamed(string command, string input, params string[] phrases) =>
        Tool.Run($"{command} {Code}", input).Refused(phrases);

    [Theory]
    [InlineData("--mcs 20 --prbs 30 --layers 2 --rnti 77 --scrambling-id 5")]
    [InlineData("--k 300 --n 600 --modulation 64qam --rnti 9")]
    public void NrDetailsReachBothEnds(string code)
    {
        int k = (int)Tool.Csv($"inspect {code}")[0].Count("k");
        string payload = Signals.Text(new Random(1).Bits(k), k) + "\n";
        string transmitted = Tool.Run($"encode {code}", payload).Succeeded().Out;
        Assert.Equal(payload, Tool.Run($"decode {code} --hard", transmitted).Succeeded().Out);
        Assert.Equal(1, Tool.Run($"decode {code}1 --hard", transmitted).ExitCode);
    }

    private static string Join(string format, string separator) =>
        string.Join(separator, Llrs.Select(llr => llr.ToString(format, null)));

    private static byte[] Npy(string type, string shape, bool fortran)
    {
        string header = $"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': {shape}, }}".PadRight(117) + "\n";
        IEnumerable<byte[]> values = Llrs.Select(llr =>
            type[2] == '1' ? [(byte)(sbyte)(4 * llr)]
            : type[2] == '4' ? BitConverter.GetBytes(llr)
            : BitConverter.GetBytes((double)llr)
        );
        return
        [
            0x93,
            .. "NUMPY"u8,
            1,
            0,
            118,
            0,
            .. Encoding.ASCII.GetBytes(header),
            .. values.SelectMany(bytes => type[0] == '>' ? bytes.Reverse() : bytes),
        ];
    }
}
