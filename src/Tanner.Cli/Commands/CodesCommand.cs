using System.CommandLine;
using Tanner.Simulation;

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
        IReadOnlyList<BuiltInCode> codes = BuiltInCode.List(words);
        if (codes.Count == 0)
        {
            const string Families = "The families are wifi, dvbs2, ccsds, wimax, tanner, ft8 and NR.";
            Require.Fail($"No built-in code matches '{words}'.{BuiltInCode.Suggest(words)} {Families}");
        }

        using RowWriter rows = new(Format(given), terminal.Out);
        foreach ((string name, int k, int n) in codes)
        {
            rows.Write(
                new OrderedDictionary<string, object?>
                {
                    ["code"] = name,
                    ["k"] = k,
                    ["n"] = n,
                    ["rate"] = Cells.Decimals((double)k / n, 4),
                }
            );
        }

        return ExitCode.Done;
    }
}
