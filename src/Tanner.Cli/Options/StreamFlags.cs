using System.CommandLine;

namespace Tanner.Cli;

/// <summary>
/// The input and output of a command that converts a stream. A format is its option's, or else its file's, or else
/// text.
/// </summary>
internal sealed class StreamFlags(string inputFormats, string outputFormats)
{
    public const string Group = "Input and output";
    public const string BlockFormats = "text, hex, packed, f32, f64, i8, i16, u8, u16, npy, npz or mat";
    public const string SampleFormats = "text, cf32, npy, npz or mat";

    private const string Usual = "By default text, unless the file's name ends in one of these.";

    private readonly Flag input = new(Group, "--in", "FILE", "By default, standard input.");
    private readonly Flag output = new(Group, "--out", "FILE", "By default, standard output.");
    private readonly Flag inputFormat = new(Group, "--in-format", "NAME", $"{inputFormats}. {Usual}");
    private readonly Flag outputFormat = new(Group, "--out-format", "NAME", $"{outputFormats}. {Usual}");
    private readonly Flag variable = new(
        Group,
        "--in-variable",
        "NAME",
        "The array to read, in a file that holds several."
    );
    private readonly Flag blocksIn = new(
        Group,
        "--blocks-in",
        "rows|columns",
        "Where the input's blocks lie. An array's shape tells, and anything else is read row by row."
    );

    public Option[] All => [input, output, inputFormat, outputFormat, variable, blocksIn];

    public static Stream OpenFile(string path)
    {
        Require.ExistingFile(path);
        return File.OpenRead(path);
    }

    /// <summary>A file appears only if all goes well.</summary>
    public static void WriteTo(string? path, Terminal terminal, Action<Stream> write)
    {
        if (path is null)
        {
            write(terminal.OutputStream);
        }
        else
        {
            AtomicFile.Write(path, write);
        }
    }

    /// <summary>Null for the standard stream, which - also names.</summary>
    public static string? PathOf(Given given, Flag flag) => given.Text(flag) is string path and not "-" ? path : null;

    /// <summary>Lets <paramref name="consume"/> read, and then passes on what the reader had to assume.</summary>
    public static void Reading<T>(BlockReader<T> reader, Terminal terminal, Action consume)
    {
        try
        {
            consume();
        }
        finally
        {
            reader.Warnings.ToList().ForEach(terminal.Warn);
        }
    }

    public BlockSource Source(Given given, Stream stream, int? blockLength) =>
        new(stream, blockLength) { Variable = given.Text(variable), Axis = given.Choice<BlockAxis>(blocksIn) };

    public string? InputPath(Given given) => PathOf(given, input);

    public string? OutputPath(Given given) => PathOf(given, output);

    public TFormat InputFormat<TFormat>(Given given)
        where TFormat : struct, Enum => FormatOf<TFormat>(given, inputFormat, input);

    public TFormat OutputFormat<TFormat>(Given given)
        where TFormat : struct, Enum => FormatOf<TFormat>(given, outputFormat, output);

    /// <summary>Opens the input and the output, and lets <paramref name="convert"/> carry the values across.</summary>
    /// <param name="given">The options.</param>
    /// <param name="terminal">The standard streams.</param>
    /// <param name="otherInput">Another file that the output must not replace.</param>
    /// <param name="convert">Takes the input and the output.</param>
    public void Run(Given given, Terminal terminal, string? otherInput, Action<Stream, Stream> convert)
    {
        string? inputPath = InputPath(given);
        AtomicFile.CheckOutput(OutputPath(given), inputPath, otherInput);
        using Stream source = inputPath is null ? terminal.OpenInput() : OpenFile(inputPath);
        WriteTo(OutputPath(given), terminal, target => convert(source, target));
    }

    private static TFormat FormatOf<TFormat>(Given given, Flag format, Flag file)
        where TFormat : struct, Enum
    {
        TFormat? ofFile = given.Text(file) is string path ? Names.OfExtension<TFormat>(path) : null;
        return given.Choice<TFormat>(format) ?? ofFile ?? default;
    }
}
