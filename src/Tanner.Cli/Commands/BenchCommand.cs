using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class BenchCommand : TannerCommand
{
    private const string RunGroup = "Run";

    private readonly CodeFlags codes = new();
    private readonly DecoderFlags decoders = new();
    private readonly Flag batch = new(RunGroup, "--batch", "N", "The blocks in one call. Default: 1.");
    private readonly Flag ebn0 = new(RunGroup, "--ebn0", "DB", "Decode at this Eb/N0 with early stopping, and print the BLER and mean iterations too.");
    private readonly Flag threads = new(RunGroup, "--threads", "N", "Threads that run at once; their speeds add up. Default: 1.");

    public BenchCommand()
        : base("bench", "Measure encoder and decoder speed on this machine. Decoding takes noisy int8 LLRs, and without --ebn0 runs exactly --iterations.") =>
        Accept([.. codes.All, .. decoders.All.Except([decoders.NoEarlyStop]), batch, ebn0, threads, FormatFlag]);

    public override string[] Examples => ["tanner bench --code NR_1_1_384 --n 25344 --iterations 10", "tanner bench --k 520 --rate 1/2 --batch 256 --ebn0 2"];

    public override int Run(Given given, Terminal terminal)
    {
        int batchSize = given.Integer(batch, 1, CodecBenchmark.MaxBatch) ?? 1;
        int threadCount = given.Integer(threads, 1, PointRunner.MaxThreads) ?? 1;
        double? noise = given.Number(ebn0);
        DecoderOptions[] chosenDecoders = decoders.Choose(given);
        ChosenCode[] chosenCodes = codes.Choose(given);
        Column<Row>[] columns =
        [
            new("operation", row => row.Decoder is null ? "encode" : "decode"),
            new("k", row => row.Code.MessageLength),
            new("n", row => row.Code.TransmittedLength),
            new("decoder", row => row.Decoder is null ? null : Names.Of(row.Decoder.Algorithm)),
            new("iterations", row => row.Decoder?.MaxIterations),
            new("batch", _ => batchSize),
            new("threads", _ => threadCount),
            new("info_mbps", row => Cells.Round(row.BlocksPerSecond * row.Code.MessageLength / 1e6, 4)),
            new("microseconds_per_block", row => Cells.Round(1e6 / row.BlocksPerSecond, 4)),
            new("vector_bits", _ => Simd.WidestBytes * 8),
            new("ebn0_db", row => row.Quality is null ? null : noise),
            new("blocks", row => row.Quality?.Blocks),
            new("bler", row => row.Quality is { } quality ? Cells.Round(quality.Bler, 3) : null),
            new("mean_iterations", row => row.Quality is { } quality ? Cells.Round(quality.MeanIterations, 4) : null),
        ];
        using RowWriter<Row> rows = new(columns, Format(given), terminal.Out);
        foreach (IChannelCode code in chosenCodes.Select(chosen => chosen.Code))
        {
            CodecBenchmark benchmark = new(code, batchSize, noise);
            rows.Write(new Row(code, null, benchmark.EncodedBlocksPerSecond(threadCount)));
            foreach (DecoderOptions decoder in chosenDecoders)
            {
                DecodingQuality? quality = noise is null ? null : benchmark.Quality(decoder);
                rows.Write(new Row(code, decoder, benchmark.DecodedBlocksPerSecond(decoder, threadCount), quality));
            }
        }

        return ExitCode.Done;
    }

    private sealed record Row(IChannelCode Code, DecoderOptions? Decoder, double BlocksPerSecond, DecodingQuality? Quality = null);
}
