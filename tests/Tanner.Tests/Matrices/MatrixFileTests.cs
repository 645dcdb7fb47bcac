using System.Text;
using CsCheck;

namespace Tanner.Tests;

public sealed class MatrixFileTests : IDisposable
{
    private const string Alist = "4 2\n2 3\n1 2 1 2\n3 3\n1 0\n1 2\n2 0\n1 2\n1 2 4\n2 3 4\n";

    private static readonly Gen<MatrixFormat> TextFormats = Gen.Enum<MatrixFormat>()
        .Where(format => format is <= MatrixFormat.Csv or MatrixFormat.Mtx);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Alist)]
    [InlineData("# comment\r\n4 2\r\n\r\n2 3 \r\n1 2 1 2\r\n3 3\r\n1\r\n2\t1\r\n2\r\n2 1")]
    [InlineData("My code, rate 1/2\n4,2,,\n2,3,,\n1,2,1,2\n3,3,,\n1,0,,\n1,2,,\n2,0,,\n1,2,,\n,,,\n")]
    [InlineData("4 2 1\n\n0 0 -1 0\n\u22121 0 0 0\n\n1 1 1 1\n")]
    [InlineData("1 1 0 1\r0 1 1 1\r")]
    [InlineData("c1,c2,c3,c4\n\"1\",\"1\",\"0\",\"1\"\n0,1,1,1")]
    [InlineData("sep=;\n1;1;0;1\n;;;\n0;1;1;1\n")]
    [InlineData("1,0;1,0;0,0;1,0\n0,0;1,0;1,0;1,0\n")]
    [InlineData(
        "   1.0000000e+00   1.0000000e+00   0.0000000e+00   1.0000000e+00\n   0.0000000e+00   1.0000000e+00   1.0000000e+00   1.0000000e+00\n"
    )]
    [InlineData("H = [1, 1, 0, 1; 0, 1, 1, 1];")]
    [InlineData("H =\n\n[ 1 1 0 1;\n  0 1 1 1 ]")]
    [InlineData("np.array([[1, 1, 0, 1], [0, 1, 1, 1]])")]
    [InlineData("[[1. 1. 0. 1.]\n [0. 1. 1. 1.]]")]
    [InlineData("1101\n0111\n")]
    public void OneMatrixReadsTheSameHoweverItWasSaved(string text)
    {
        foreach (
            Encoding encoding in new Encoding[]
            {
                new UTF8Encoding(false),
                Encoding.UTF8,
                Encoding.Unicode,
                new UnicodeEncoding(true, false),
            }
        )
        {
            File.WriteAllText(scratch["h"], text, encoding);
            Assert.Equal(
                [
                    [0, 1, 3],
                    [1, 2, 3],
                ],
                MatrixFile.Read(scratch["h"]).Matrix.Checks()
            );
        }
    }

    [Theory]
    [InlineData("", "no numbers")]
    [InlineData("1 1 0 1\n0 1 1\n", "line 2", "must have 4")]
    [InlineData("1 x 0 1\n0 1 1 1\n", "line 1", "'x'")]
    [InlineData("N/A,1,0,1\n0,1,1,1\n", "line 1", "'N/A'")]
    [InlineData("1,1,0,1\n#DIV/0!,1,1,1\n", "line 2", "#DIV/0!")]
    [InlineData("1 1 0 1\n\n0 0.5 1 1\n", "line 3", "whole number")]
    [InlineData("1,1,,1\n,1,1,1\n", "cell 3 is empty")]
    [InlineData("1 -1 3 1\n2 0 -1 3\n", "--z")]
    [InlineData("4 2\n2 3\n1 2 1 2\n3 3\n1 0\n1 2\n2 0\n1 2\n1 2 3\n2 3 4\n", "line 9", "disagrees")]
    [InlineData("4 2\n2 3\n1 2 1 2\n3 3\n1 0\n1 3\n", "line 6", "from 1 to 2")]
    [InlineData("4 2\n2 3\n1 2 1 2\n3 3\n1 0\n1 2\n", "ends here", "column 3")]
    [InlineData("1999999 999999\n3 6\n3 3 3\n", "ends here", "1999999 columns")]
    [InlineData("2000001 5\n3 6\n", "line 1", "limit is 2000000")]
    [InlineData("4 2 1000000\n0 0 0 0\n0 0 0 0\n", "line 1", "limit is 2000000")]
    [InlineData("4 3 8\n0 0 0 0\n0 0 0 0\n", "row 3 of the 3")]
    [InlineData("PK\u0003\u0004", "damaged")]
    [InlineData("\u007FELF\u0002", "not a text file")]
    public void ABrokenFileGetsItsLineAndWhatWasExpected(string text, params string[] phrases) =>
        Tool.Run($"inspect --code {scratch.Write("h.txt", text)}").Refused(phrases);

    [Fact]
    public void ZComesFromTheNameNotFromTheLargestEntry()
    {
        new MatrixFile(NrCode.FromName("NR_2_1_384").Matrix, []).Write(
            scratch["NR_2_1_384.txt"],
            MatrixFormat.BaseMatrix
        );
        Assert.Equal(384, MatrixFile.Read(scratch["NR_2_1_384.txt"]).Matrix.LiftingSize);
        Tool.Run($"inspect --code {scratch["NR_2_1_384.txt"]} --z 100").Refused("at most 99");
    }

    [Fact]
    public void WhatIsWrittenIsReadBack() =>
        Gen.Select(RandomMatrices.Any, TextFormats, Gen.Int[0, 1])
            .Check(1500, (matrix, format, puncturedBlocks) =>
            {
                int[] punctured =
                [
                    .. Enumerable.Range(0, format == MatrixFormat.Qc ? puncturedBlocks * matrix.LiftingSize : 0),
                ];
                string text = Text(new MatrixFile(matrix, punctured), format);

                // A table of shifts that holds only 0 and 1 cannot be told from H itself.
                if (format != MatrixFormat.BaseMatrix || text.Any(letter => letter is '-' or > '1'))
                {
                    MatrixFile read = MatrixFile.Parse(
                        text,
                        new() { LiftingSize = format == MatrixFormat.BaseMatrix ? matrix.LiftingSize : null }
                    );
                    Assert.True(read.Matrix.HasSameOnes(matrix), text);
                    Assert.Equal(punctured, read.PuncturedColumns);
                }
            });

    [Fact]
    public void ADamagedFileIsReadOrRefusedClearly() =>
        Gen.Select(RandomMatrices.Any, TextFormats, Gen.Int)
            .Check(4000, (matrix, format, seed) =>
            {
                Random random = new(seed);
                string text = Text(new MatrixFile(matrix, []), format);
                int at = random.Next(text.Length);
                string[] insertions =
                [
                    "",
                    "7",
                    "-",
                    " 1",
                    "\n",
                    "x",
                    "99999999999",
                    "2147483647 ",
                    ";",
                    ",",
                    "e9",
                    "\0",
                    "]",
                ];
                string damaged =
                    text[..at]
                    + insertions[random.Next(insertions.Length)]
                    + text[Math.Min(text.Length, at + random.GetItems([0, 1, 2, 9, 9999], 1)[0])..];
                Exception? refusal = Record.Exception(() =>
                {
                    ParityCheckMatrix read = MatrixFile
                        .Parse(
                            damaged,
                            new() { LiftingSize = format == MatrixFormat.BaseMatrix ? matrix.LiftingSize : null }
                        )
                        .Matrix;

                    // An alist says everything twice, so damage past its header cannot pass for another matrix.
                    Assert.True(
                        format != MatrixFormat.Alist
                            || at < text.IndexOf('\n', text.IndexOf('\n') + 1) + 1
                            || read.HasSameOnes(matrix),
                        damaged
                    );
                });
                Assert.True(refusal is null or InvalidDataException { Message.Length: < 250 }, $"{refusal}\n{damaged}");
            });

    private static string Text(MatrixFile file, MatrixFormat format)
    {
        using MemoryStream stream = new();
        MatrixWriter.Write(file, format, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
