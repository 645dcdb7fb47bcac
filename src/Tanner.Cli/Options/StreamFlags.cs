using System.CommandLine;

namespace Tanner.Cli;

/// <summary>The input and output of encode and decode.</summary>
internal sealed class StreamFlags(CodeFlags codes)
{
    private const string Group = "Input and output";
    private const string Formats = "text, hex, packed, f32, f64, i8 or npy. By default text, unless the file's name ends in one of these.";

    private readonly Flag input = new(Group, "--in", "FILE", "By default, standard input.");
    private readonly Flag output = new(Group, "--out", "FILE", "By default, standard output.");
    private readonly Flag inputFormat = new(Group, "--in-format", "NAME", Formats);
    private readonly Flag outputFormat = new(Group, "--out-format", "NAME", "The same choices.");

    public Option[] All => [input, output, inputFormat, outputFormat];

    public BlockFormat InputFormat(Given given) => FormatOf(given, inputFormat, input);

    /// <summary>Opens both ends and lets <paramref name="convert"/> carry the blocks across. An output file appears only if all goes well.</summary>
    public void Run(Given given, Terminal terminal, int inputLength, bool inputIsBits, int outputLength, Action<ValueReader, BitBlockWriter> convert)
    {
        (string? inPath, string? outPath) = (PathOf(given, input), PathOf(given, output));
        (BlockFormat inFormat, BlockFormat outFormat) = (InputFormat(given), FormatOf(given, outputFormat, output));
        InputFile.RefuseSame(outPath, inPath, codes.FilePath(given));
        if (outPath is not null)
        {
            AtomicFile.CheckWritable(outPath);
        }

        using Stream source = inPath is null ? terminal.OpenInput() : File.OpenRead(InputFile.Existing(inPath));
        ValueReader reader = ValueReader.Open(source, inFormat, inputLength, inputIsBits);
        try
        {
            if (outPath is null)
            {
                WriteTo(terminal.OutputStream);
            }
            else
            {
                AtomicFile.Write(outPath, WriteTo);
            }
        }
        finally
        {
            terminal.Warn(reader.Warning);
        }

        void WriteTo(Stream stream)
        {
            using BitBlockWriter writer = new(stream, outFormat, outputLength);
            convert(reader, writer);
            writer.Complete();
        }
    }

    private static string? PathOf(Given given, Flag flag) => given.Text(flag) is string path and not "-" ? path : null;

    private static BlockFormat FormatOf(Given given, Flag format, Flag file) =>
        given.Choice<BlockFormat>(format) ?? (given.Text(file) is string path ? Names.Find<BlockFormat>(Path.GetExtension(path).TrimStart('.')) : null) ?? BlockFormat.Text;
}
