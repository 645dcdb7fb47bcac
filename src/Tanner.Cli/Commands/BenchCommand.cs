using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class BenchCommand : TannerCommand
{
    private const string RunGroup = "Run";

    private readonly CodeFlags codes = new();
    private readonly DecoderFlags decoders = new();
    private readonly Flag batch = new(RunGroup, "--batch", "N", "The blocks in one call. Default: 1.");
    private readonly Flag ebn0 = new(
        RunGroup,
        "--ebn0",
        "DB",
        "Decode at this Eb/N0 with early stopping, and print the BLER and mean iterations too."
    );
    private readonly Flag threads = new(
        RunGroup,
        "--threads",
        "N",
        "Threads that run at once; their speeds add up. Default: 1."
    );

    public BenchCommand()
        : base(
            "bench",
            "Measure encoder and decoder speed on this machine. Decoding takes noisy int8 LLRs, and without --ebn0 runs exactly --iterations."
        ) => Accept([.. codes.All, .. decoders.All.Except([decoders.NoEarlyStop]), batch, ebn0, threads, FormatFlag]);

    public override string[] Examples =>
        [
            "tanner bench --code NR_1_1_384 --n 25344 --iterations 10",
            "tanner bench --k 520 --rate 1/2 --batch 256 --ebn0 2",
        ];

    public override int Run(Given given, Terminal terminal)
    {
        int batchSize = given.Integer(batch, 1, CodecBenchmark.MaxBatch) ?? 1;
        int threadCount = given.Integer(threads, 1, SweepOptions.MaxThreads) ?? 1;
        double? noise = given.Number(ebn0);
        IReadOnlyList<DecoderOptions> chosenDecoders = given.Options.Decoders();
        IReadOnlyList<ChosenCode> chosenCodes = given.Options.Codes();
        foreach (
            (ChosenCode code, DecoderOptions decoder) in chosenCodes.SelectMany(code =>
                chosenDecoders.Select(decoder => (code, decoder))
            )
        )
        {
            code.CheckFits(decoder);
        }

        using RowWriter rows = new(Format(given), terminal.Out);
        foreach (ChosenCode code in chosenCodes)
        {
            CodecBenchmark benchmark = new(code, batchSize, noise);
            rows.Write(benchmark.Measure(null, threadCount));
            foreach (DecoderOptions decoder in chosenDecoders)
            {
                rows.Write(benchmark.Measure(decoder, threadCount));
            }
        }

        return ExitCode.Done;
    }
}
