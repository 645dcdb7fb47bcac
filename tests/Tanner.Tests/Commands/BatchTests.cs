using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Tanner.Tests;

public class BatchTests
{
    private const string Decode = "decode --k 100 --n 200 --llr-scale 1";

    private static readonly NrCode Code = NrCode.Create(100, 200);

    [Fact]
    public void BlocksThatAreTriedAgainAlsoComeOutAsTheyWouldAlone()
    {
        const string Rescaling = "decode --k 100 --n 200 --in-format f32 --soft --whole-codeword";
        float[][] blocks = [.. Blocks(100).Select(block => Array.ConvertAll(block, llr => 9 * llr))];
        Outcome together = Tool.Run(Rescaling, Bytes(blocks));
        Assert.Contains("multiplied by", together.Error);
        Assert.Equal(string.Concat(blocks.Select(block => Tool.Run(Rescaling, Bytes([block])).Out)), together.Out);
    }

    [Fact]
    public void ManyBlocksComeOutInOrderAsTheyWouldAlone()
    {
        float[][] blocks = Blocks(3000);
        (byte[] Message, DecodeResult Result)[] alone = DecodeAlone(blocks);
        Outcome outcome = Tool.Run($"{Decode} --in-format f32 --out-format packed", Bytes(blocks));
        Assert.Equal(alone.SelectMany(block => block.Message), outcome.Bytes);
        IEnumerable<int> failed = Enumerable
            .Range(1, blocks.Length)
            .Where(number => !alone[number - 1].Result.Converged);
        Assert.Equal(
            failed.Select(number => $"block {number}: failed after 20 iterations"),
            outcome.Error.Split('\n')[..^2]
        );
        Assert.Equal(1, outcome.ExitCode);
    }

    [Fact]
    public void TheBlocksBeforeABadOneAreStillAnswered()
    {
        float[][] blocks = Blocks(50);
        Outcome outcome = Tool.Run($"{Decode} --in-format f32 --out-format packed", Bytes(blocks)[..^8]);
        Assert.Equal(DecodeAlone(blocks[..^1]).SelectMany(block => block.Message), outcome.Bytes);
        Assert.Contains("Block 50 has 198 values", outcome.Error);
        Assert.Equal(2, outcome.ExitCode);
    }

    [Theory]
    [InlineData("f32")]
    [InlineData("text")]
    public async Task ALivePipeGetsEachAnswerBeforeItSendsMore(string format)
    {
        using Process process = Tool.Start(Tool.Executable, $"{Decode} --in-format {format}");
        float[][] blocks = Blocks(5);
        foreach ((float[] block, (byte[] message, _)) in blocks.Zip(DecodeAlone(blocks)))
        {
            byte[] line = System.Text.Encoding.ASCII.GetBytes(string.Join(' ', block) + "\n");
            process.StandardInput.BaseStream.Write(format == "text" ? line : Bytes([block]));
            process.StandardInput.BaseStream.Flush();
            Task<string?> answer = process.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken).AsTask();
            Assert.Equal(
                Signals.Text(message, 100),
                await answer.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken)
            );
        }

        Assert.Empty(process.Finish().Out);
    }

    [Theory]
    [InlineData("--k 100 --n 200", "--batch 50", 2)]
    [InlineData("--payload 100 --rate 1/2 --modulation 16qam", "", 5.5)]
    public void BenchAtAnEbN0AgreesWithASimulation(string code, string batch, double ebN0)
    {
        Row bench = Tool.Csv($"bench {code} {batch} --ebn0 {ebN0}")[1];
        Row simulated = Tool.Csv($"simulate {code} --ebn0 {ebN0} --errors 1000")[0];
        long errors = (long)Math.Round(bench.Number("bler") * bench.Number("blocks"));
        Assert.Null(
            Statistics.Disagreement(
                errors,
                bench.Count("blocks"),
                simulated.Count("frame_errors"),
                simulated.Count("frames")
            )
        );
        Assert.InRange(bench.Number("mean_iterations") / simulated.Number("mean_iterations"), 0.9, 1.1);
    }

    private static float[][] Blocks(int count)
    {
        Random random = new(1);
        return [.. Enumerable.Range(0, count).Select(_ => random.Noisy(Code.Encoded(random.Bits(100)), 200, 0.8))];
    }

    private static byte[] Bytes(float[][] blocks) =>
        [.. MemoryMarshal.AsBytes<float>([.. blocks.SelectMany(block => block)])];

    private static (byte[] Message, DecodeResult Result)[] DecodeAlone(float[][] blocks)
    {
        LdpcDecoder decoder = Code.CreateDecoder();
        return Array.ConvertAll(blocks, block =>
        {
            byte[] message = new byte[13];
            return (message, decoder.Decode(block, message));
        });
    }
}
