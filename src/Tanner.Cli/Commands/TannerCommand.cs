using System.CommandLine;

namespace Tanner.Cli;

/// <summary>A command of the tool. It parses and prints; the work is done by the libraries.</summary>
internal abstract class TannerCommand(string name, string description) : Command(name, description)
{
    protected const string OutputGroup = "Output";

    public abstract string[] Examples { get; }

    protected Flag FormatFlag { get; } = new(OutputGroup, "--format", "NAME", "table (default), csv or json.");

    /// <returns>An <see cref="ExitCode"/>.</returns>
    public abstract int Run(Given given, Terminal terminal);

    protected OutputFormat Format(Given given) => given.Choice<OutputFormat>(FormatFlag) ?? OutputFormat.Table;

    protected void Accept(params Option[] options) => Array.ForEach(options, Options.Add);
}
