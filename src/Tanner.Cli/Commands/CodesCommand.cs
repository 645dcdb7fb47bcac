using System.CommandLine;

namespace Tanner.Cli;

internal sealed class CodesCommand : TannerCommand
{
    private readonly Argument<string[]> filter = new("[FILTER]")
    {
        Description = "Words that a name must hold, such as wifi 1/2.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public CodesCommand()
        : base("codes", "List the built-in codes. Any of these names can follow --code.")
    {
        Arguments.Add(filter);
        Accept(FormatFlag);
    }

    public override string[] Examples => ["tanner codes ccsds", "tanner codes wimax 1/2"];

    public override int Run(Given given, Terminal terminal)
    {
        string words = string.Join(' ', given.Words(filter));
        RowWriter.WriteAll(BuiltInCode.Rows(words), Format(given), terminal.Out);
        return ExitCode.Done;
    }
}
