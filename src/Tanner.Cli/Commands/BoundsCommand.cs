namespace Tanner.Cli;

internal sealed class BoundsCommand : TannerCommand
{
    private const string Group = "Bounds";

    private readonly Flag k = new(Group, "--k", "BITS", "The message bits.");
    private readonly Flag n = new(Group, "--n", "BITS", "The transmitted bits, or a list.");
    private readonly Flag rate = new(Group, "--rate", "R", "Or the rate, or a list. Then n = ceil(k/R).");
    private readonly Flag model = new(
        Group,
        "--model",
        "NAMES",
        "bpsk (default), hard, gaussian or course, or a list."
    );
    private readonly Flag bler = new(
        Group,
        "--bler",
        "BLER",
        "Where the bounds for a finite length are taken, or a list. Default: 1e-2."
    );
    private readonly Flag ebn0 = new(
        Group,
        "--ebn0",
        "POINTS",
        "The other way round: the approximation's BLER at these Eb/N0."
    );
    private readonly Flag codewords = new(
        Group,
        "--codewords",
        "W:COUNT,...",
        "Add the floor that light codewords cause, as inspect --distance lists them."
    );

    public BoundsCommand()
        : base(
            "bounds",
            "Print the Shannon limit and the normal approximation, and for BPSK the random-coding union bound and the meta-converse, as Eb/N0 in dB."
        ) => Accept(k, n, rate, model, bler, ebn0, codewords, FormatFlag);

    public override string[] Examples => ["tanner bounds --k 520 --n 1040 --model bpsk,hard --bler 1e-2,1e-4"];

    public override int Run(Given given, Terminal terminal)
    {
        RowWriter.WriteAll(given.Options.Bounds(), Format(given), terminal.Out);
        return ExitCode.Done;
    }
}
