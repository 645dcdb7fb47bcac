using Tanner.Reporting;

namespace Tanner.Cli;

internal sealed class TraceCommand : TannerCommand
{
    private const string Group = "Input";

    // That of a channel which flips about one bit in twenty.
    private const float LlrOfBit = 3;

    private readonly Flag matrix = new(Group, "--matrix", "ROWS", "H, typed with semicolons between rows: \"1 1 0 1; 0 1 1 1\" or \"1101;0111\".");
    private readonly Flag code = new(Group, "--code", "FILE", "Or a matrix file, or the name of a small built-in code.");
    private readonly Flag z = new(Group, "--z", "Z", "The lifting size, for a base matrix of shifts.");
    private readonly Flag llrs = new(Group, "--llrs", "VALUES", "An LLR for each column; positive means 0.");
    private readonly Flag bits = new(Group, "--bits", "BITS", "Or the received bits, such as 100110. A soft decoder takes them as LLRs of 3 and -3.");
    private readonly DecoderFlags decoders = new();
    private readonly Flag plot = new(OutputGroup, "--plot", "FILE", "The Tanner graph, with unsatisfied checks marked: .png, .svg or .pdf.");

    public TraceCommand()
        : base("trace", "Show one small decode, message by message. Here the precision is float unless you ask for int8.") =>
        Accept([matrix, code, z, llrs, bits, .. decoders.All, plot, FormatFlag]);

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
        string? figure = FigureFile.Checked(given, plot);
        DecoderOptions options = decoders.ChooseOne(given);
        float[] received = ReadReceived(given);
        DecoderTrace trace = DecoderTrace.Run(ReadMatrix(given), received, options with { Precision = options.Precision ?? DecoderPrecision.Float });
        TracePrinter.Write(trace, received, options, format, terminal.Out);
        if (figure is not null)
        {
            TannerGraphFigure.Create(trace).Save(figure);
        }

        return ExitCode.Done;
    }

    private ParityCheckMatrix ReadMatrix(Given given)
    {
        int? liftingSize = given.Integer(z, 1, MatrixLimits.MaxSize);
        string source = given.Text(matrix) ?? given.Text(code) ?? throw Require.Error($"No matrix is given. Type one, as in --matrix '1101;0111', or name a file with --code.");
        if (File.Exists(source))
        {
            return MatrixFile.Read(source, liftingSize).Matrix;
        }

        return given.Has(matrix) ? Inline(matrix, () => MatrixReader.Read(new StringReader(source), liftingSize).Matrix)
            : NrCode.ParseName(source) is null ? throw InputFile.MissingCode(source)
            : NrCode.FromName(source).Matrix;
    }

    private float[] ReadReceived(Given given)
    {
        Flag flag = given.Has(bits) ? bits : llrs;
        string text = given.Text(flag) ?? throw Require.Error($"No received word is given. Add --llrs, such as 1.2,-0.8,0.5, or --bits, such as 010.");
        TextValueReader reader = new(new StringReader(text), bits: flag == bits);
        float[] values = Inline(flag, () => reader.ReadAll(text.Length));
        return Array.ConvertAll(values, value => flag == bits ? LlrOfBit * (1 - (2 * value)) : value + 0f);
    }

    private static T Inline<T>(Flag flag, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"Cannot read {flag.Name}: {error.Message}", error);
        }
    }
}
