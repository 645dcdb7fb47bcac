using System.CommandLine;

namespace Tanner.Cli;

/// <summary>A command of the tool. It parses and prints; the work is done by the libraries.</summary>
internal abstract class TannerCommand(string name, string description) : Command(name, description)
{
    protected const string OutputGroup = "Output";

    public abstract string[] Examples { get; }

    protected Flag FormatFlag { get; } = new(OutputGroup, "--format", "NAME", "table (default), csv or json.");

    /// <summary>Advice on a word that is no option here, after a space; null if it has none of its own.</summary>
    public virtual string? HintFor(string unknown) => null;

    /// <returns>An <see cref="ExitCode"/>.</returns>
    public abstract int Run(Given given, Terminal terminal);

    /// <summary>Says which input an error is in, where a command has several.</summary>
    protected static T In<T>(Flag flag, Func<T> read)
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

    /// <summary>
    /// The results file that an option names. With -, there is none, and the results are printed as CSV.
    /// </summary>
    protected (string? Path, OutputFormat Format) ResultsOutput(Given given, Flag output, string figureAdvice)
    {
        string? path = given.Text(output);
        if (path == "-")
        {
            return (null, given.Choice<OutputFormat>(FormatFlag) ?? OutputFormat.Csv);
        }

        if (path is not null && FigureFlags.IsFigureOrReport(path))
        {
            given.Warn(
                $"{output.Name} writes CSV, although '{path}' is named like a figure. For a figure, {figureAdvice}."
            );
        }

        return (path, Format(given));
    }

    protected OutputFormat Format(Given given) => given.Choice<OutputFormat>(FormatFlag) ?? OutputFormat.Table;

    protected void Accept(params Option[] options) => Array.ForEach(options, Options.Add);
}
