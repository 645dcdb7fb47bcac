namespace Tanner.Tests;

public sealed class OrderedStatisticsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    [Trait("Category", "Vectors")]
    [Trait("Emulated", "yes")]
    public void AnOrderOfKIsMaximumLikelihood()
    {
        Random random = new(1);
        int rescued = 0;
        for (int trial = 0; trial < 30; trial++)
        {
            // A dense matrix, on which message passing mostly fails; with a dependent row, and a punctured column.
            int n = random.Next(8, 90);
            int[][] rows = [.. Enumerable.Range(0, n - 4).Select(row => Row(row, n))];
            ParityCheckMatrix matrix = ParityCheckMatrix.FromRows(
                n,
                [.. rows, rows[0].Except(rows[1]).Concat(rows[1].Except(rows[0]))]
            );
            rescued += CompareWithEnumeration(
                MatrixCode.Create(matrix, [n - 1]),
                random,
                frames: 20,
                sigma: Math.Sqrt(n) / 3
            );
        }

        Assert.InRange(rescued, 300, 600);

        int[] Row(int row, int n) => [.. Enumerable.Range(0, row + 4).Where(_ => random.Next(2) == 0).Append(row + 4)];
    }

    [Theory]
    [InlineData(12, 28, 0.9)]
    [InlineData(12, 130, 1.9)]
    public void SoIsOrderFourWithFillersAndRepetition(int k, int n, double sigma)
    {
        NrCode code = NrCode.Create(k, n, new() { Modulation = Modulation.Qpsk, Scrambling = new(5, 6) });
        Assert.InRange(CompareWithEnumeration(code, new Random(1), frames: 300, sigma), 20, 300);
    }

    [Theory]
    [Trait("Category", "Vectors")]
    [InlineData("ccsds-tc-128", 3)]
    [InlineData("wimax-576-3_4a", 1)]
    [InlineData("tanner-155", 2)]
    public void TheSieveMissesNoCandidate(string name, int order)
    {
        DecodingGraph graph = new CodeChoice { Code = name }
            .Create()
            .Block!.Graph;
        FlipSearch search = new(graph);
        Random random = new(2);
        for (int trial = 0; trial < 4; trial++)
        {
            float[] channel = Noisy(new byte[graph.TransmittedLength], graph.TransmittedLength, 0.9, random);
            float[] beliefs = Array.ConvertAll(channel, llr => llr + random.Next(-2, 3));
            search.Prepare(channel, beliefs);
            Shortlist list = new();
            list.Begin(Shortlist.LengthForCrc);
            search.Run(order, list, 0);

            IEnumerable<double> all = Subsets(graph.MessageLength, order).Select(flips => Cost(flips));
            IEnumerable<double> found = Enumerable.Range(0, list.Count).Select(place => Cost(list[place]));
            Assert.Equal(all.Order().Take(Shortlist.LengthForCrc), found);

            double Cost(ReadOnlySpan<int> flips)
            {
                bool[] word = new bool[channel.Length];
                search.Write(flips, channel, beliefs, word);
                return channel.Where((llr, bit) => word[bit] != llr < 0).Sum(llr => (double)Math.Abs(llr));
            }
        }

        static IEnumerable<int[]> Subsets(int end, int most) =>
            most == 0
                ?
                [
                    [],
                ]
                : Enumerable
                    .Range(0, end)
                    .SelectMany(last => Subsets(last, most - 1).Select(rest => (int[])[.. rest, last]))
                    .Prepend([]);
    }

    [Fact]
    public void ItChangesNoBlockThatConvergedAndAllocatesNothing()
    {
        const int Blocks = 300;
        NrCode code = NrCode.Create(64, 128);
        float[] llrs = Noisy(new byte[Blocks * 16], Blocks * 128, 0.85, new Random(3));
        (byte[] plain, byte[] rescued, byte[] words) = (
            new byte[Blocks * 8],
            new byte[Blocks * 8],
            new byte[Blocks * 72]
        );
        (DecodeResult[] before, DecodeResult[] after) = (new DecodeResult[Blocks], new DecodeResult[Blocks]);
        code.CreateDecoder().DecodeBatch(llrs, plain, before);
        LdpcDecoder decoder = code.CreateDecoder(new() { OsdOrder = 2 }, Blocks);
        decoder.DecodeBatch(llrs, rescued, after, new() { Codeword = words });
        for (int block = 0; block < Blocks; block++)
        {
            Assert.Equal(before[block] with { UsedOsd = !before[block].Converged }, after[block]);
            Assert.True(after[block].UsedOsd || plain.AsSpan(8 * block, 8).SequenceEqual(rescued.AsSpan(8 * block, 8)));
            Assert.True(code.Matrix.IsCodeword(words.AsSpan(72 * block, 72)));
        }

        Assert.InRange(after.Count(result => result.UsedOsd), 20, 200);
        long start = GC.GetAllocatedBytesForCurrentThread();
        decoder.DecodeBatch(llrs, rescued, after);
        Assert.Equal(start, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void OrderFourMeetsThePublishedMaximumLikelihood()
    {
        IEnumerable<Row> points = Reference.Csv("limits/ml.csv").Where(row => row.Number("ebn0_db") is 1.5 or 2);
        string matrix = Reference.PathOf("limits/matrices/MacKay_96.33.964.alist");
        (string Name, string Code)[] codes = [("CCSDS_128_64", "ccsds-tc-128"), ("MacKay_96.33.964", matrix)];
        IEnumerable<(string, Row)> runs =
            from code in codes
            from row in points
            where row["code"] == code.Name
            select ($"--code {code.Code} --osd 4 --ebn0 {row["ebn0_db"]}", row);
        Statistics.AssertReproduced(runs, maxFrames: 10_000);
    }

    [Fact]
    public void TheLowerBoundMeetsTheCurveOnlyWhereTheDecoderIsOptimal()
    {
        List<Row> rows = Tool.Csv("simulate --k 64 --n 128 --osd none,0,4 --ebn0 1.5 --errors 1e4 --max-frames 4000");
        Assert.Equal(
            ("", "", "1", "2"),
            (rows[0]["osd"], rows[0]["ml_errors"], rows[0]["format_version"], rows[1]["format_version"])
        );
        Assert.InRange(rows[1].Number("ml_errors") / rows[1].Number("frame_errors"), 0.01, 0.3);
        Assert.InRange(rows[2].Number("ml_errors") / rows[2].Number("frame_errors"), 0.85, 1);
        Assert.Equal(rows[0]["undetected_errors"], rows[2]["undetected_errors"]);
    }

    [Fact]
    public void ACrcChoosesAndOnlyItCanMakeABlockConverge()
    {
        List<Row> rows = Tool.Csv("simulate --payload 48 --n 128 --osd none,3 --ebn0 3 --errors 1e4 --max-frames 3000");
        Assert.InRange(rows[1].Number("bler") / rows[0].Number("bler"), 0, 0.1);
        Assert.Equal(0, rows[1].Count("undetected_errors"));
        TransportBlockCode code = TransportBlockCode.Create(48, 0.375);
        DecodeResult ofNothing = new TransportBlockDecoder(new() { OsdOrder = 1 }).Decode(
            code,
            new float[128],
            new byte[6]
        );
        Assert.Equal((false, true), (ofNothing.Converged, ofNothing.UsedOsd));
    }

    [Fact]
    public void RunsResumeShardAndMergeToTheSameCounts()
    {
        const string Command = "simulate --code ccsds-tc-128 --osd 2 --ebn0 1.5 --errors 1e4";
        string whole = Tool.Csv($"{Command} --max-frames 3000 --threads 1")[0].ToString();
        Tool.Run($"{Command} --max-frames 1100 --out {scratch["r.csv"]}").Succeeded();
        Assert.Equal(whole, Tool.Csv($"{Command} --max-frames 3000 --out {scratch["r.csv"]}")[0].ToString());
        Tool.Run($"{Command} --max-frames 3000 --shard 1/2 --out {scratch["1.csv"]}").Succeeded();
        Tool.Run($"{Command} --max-frames 3000 --shard 2/2 --out {scratch["2.csv"]}").Succeeded();
        Assert.Equal(whole, Tool.Csv($"merge {scratch["1.csv"]} {scratch["2.csv"]}")[0].ToString());
    }

    [Theory]
    [InlineData("simulate --code wifi-648-5_6 --osd 4", "--osd 3")]
    [InlineData("decode --k 8448 --n 25344 --osd 0", "No order fits")]
    [InlineData("bench --payload 8000 --rate 1/3 --osd 1", "No order fits")]
    [InlineData("simulate --k 64 --n 128 --osd 5", "from 0 to 4")]
    [InlineData("simulate --k 64 --n 128 --osd 1 --decoder majority", "hard decoder")]
    public void AnOrderThatCannotWorkIsRefused(string command, string phrase) => Tool.Run(command).Refused(phrase);

    private static float[] Noisy(byte[] sent, int length, double sigma, Random random)
    {
        return [.. Enumerable.Range(0, length).Select(bit => (float)(2 * Sample(bit) / sigma / sigma))];

        double Sample(int bit) =>
            (PackedBits.Get(sent, bit) ? -1 : 1) + MathNet.Numerics.Distributions.Normal.Sample(random, 0, sigma);
    }

    /// <summary>Returns how many frames reached ordered statistics.</summary>
    private static int CompareWithEnumeration(LdpcCode code, Random random, int frames, double sigma)
    {
        (int k, int n) = (code.MessageLength, code.TransmittedLength);
        byte[][] messages = [.. Enumerable.Range(0, 1 << k).Select(Packed)];
        byte[][] words = Array.ConvertAll(messages, Encoded);
        LdpcDecoder decoder = code.CreateDecoder(new() { OsdOrder = 4, MaxIterations = 3 });
        byte[] decoded = new byte[PackedBits.ByteCount(k)];
        int rescued = 0;
        for (int frame = 0; frame < frames; frame++)
        {
            float[] llrs = Noisy(words[random.Next(words.Length)], n, sigma, random);
            if (decoder.Decode(llrs, decoded).UsedOsd)
            {
                rescued++;
                Assert.Equal(words.Min(Cost), Cost(Encoded(decoded)), 1e-3);
            }

            double Cost(byte[] word) => Enumerable.Range(0, n).Sum(bit => PackedBits.Get(word, bit) ? llrs[bit] : 0.0);
        }

        return rescued;

        byte[] Packed(int value) =>
            new[] { (byte)((value << (16 - k)) >> 8), (byte)(value << (16 - k)) }[..PackedBits.ByteCount(k)];

        byte[] Encoded(byte[] message)
        {
            byte[] word = new byte[PackedBits.ByteCount(n)];
            code.Encode(message, word);
            return word;
        }
    }
}
