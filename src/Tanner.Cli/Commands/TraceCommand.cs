using Tanner.Reporting;

namespace Tanner.Cli;

internal sealed class TraceCommand : TannerCommand
{
    private const string Group = "Input";

    // That of a channel which flips about one bit in twenty.
    private const float LlrOfBit = 3;

    private readonly Flag matrix = new(
        Group,
        "--matrix",
        "ROWS",
        "H, typed with semicolons between rows: \"1 1 0 1; 0 1 1 1\" or \"1101;0111\"."
    );
    private readonly Flag code = new(
        Group,
        "--code",
        "FILE",
        "Or a matrix file, or the name of a small built-in code."
    );
    private readonly Flag z = new(Group, "--z", "Z", "The lifting size, for a base matrix of shifts.");
    private readonly Flag llrs = new(Group, "--llrs", "VALUES", "An LLR for each column; positive means 0.");
    private readonly Flag bits = new(
        Group,
        "--bits",
        "BITS",
        "Or the received bits, such as 100110. A soft decoder takes them as LLRs of 3 and -3."
    );
    private readonly MatrixFlags file = new();
    private readonly DecoderFlags decoders = new();
    private readonly Flag plot = new(
        OutputGroup,
        "--plot",
        "FILE",
        "The Tanner graph, with unsatisfied checks marked: .png, .svg or .pdf."
    );

    public TraceCommand()
        : base(
            "trace",
            "Show one small decode, message by message. Here the precision is float unless you ask for int8."
        ) =>
        Accept([matrix, code, z, llrs, bits, .. file.All, .. decoders.All.Except([decoders.Osd]), plot, FormatFlag]);

    public override string[] Examples =>
        [
            "tanner trace --matrix '1101;0111' --llrs 1.2,-0.8,0.5,-1.5 --decoder min-sum",
            "tanner trace --matrix '110100;011010;101001' --bits 100110 --decoder bit-flip",
        ];

    public override int Run(Given given, Terminal terminal)
    {
        given.AllowOneOf(matrix, code);
        given.AllowOneOf(llrs, bits);
        OutputFormat format = Format(given);
        string? figure = FigureFlags.PathOf(given, plot);
        AtomicFile.CheckOutput(figure);
        DecoderOptions chosen = given.Options.OneDecoder();
        float[] received = ReadReceived(given);
        DecoderTrace trace = DecoderTrace.Run(ReadMatrix(given), received, chosen);
        if (format == OutputFormat.Table)
        {
            new TracePrinter(trace, chosen, terminal.Out).Write(received);
        }
        else
        {
            TraceRows.Write(trace, format, terminal.Out);
        }

        if (figure is not null)
        {
            Figure.OfTrace(trace).Save(figure);
        }

        return ExitCode.Done;
    }

    private ParityCheckMatrix ReadMatrix(Given given)
    {
        CodeChoice choice = CodeFlags.ChoiceOf(given, [z, .. file.All]);
        if (given.Text(matrix) is string typed && !File.Exists(typed))
        {
            return In(matrix, () => MatrixFile.Parse(typed, choice.ReadOptions(given.Warn)).Matrix);
        }

        choice = choice with { Code = given.Text(matrix) ?? given.Text(code) };
        const string Remedy = "Type one, as in --matrix '1101;0111', or name a file with --code.";
        return choice.ReadMatrix(given.Warn) ?? throw Require.Error($"No matrix is given. {Remedy}");
    }

    private float[] ReadReceived(Given given)
    {
        bool isBits = given.Has(bits);
        Flag flag = isBits ? bits : llrs;
        if (given.Text(flag) is not string text)
        {
            throw Require.Error(
                $"No received word is given. Add --llrs, such as 1.2,-0.8,0.5, or --bits, such as 010."
            );
        }

        TextValueReader reader = new(new StringReader(text), isBits) { IsTable = false };
        float[] values = new float[text.Length];
        int count = In(flag, () => reader.Read(values));
        Llrs.MultiplyAdd(values, isBits ? -2 * LlrOfBit : 1, isBits ? LlrOfBit : 0);
        return values[..count];
    }
}
