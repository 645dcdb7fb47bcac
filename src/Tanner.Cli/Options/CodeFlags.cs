using System.CommandLine;

namespace Tanner.Cli;

/// <summary>A code that the user chose, and the options that would choose it again.</summary>
internal sealed record ChosenCode(LdpcCode Code, string Options);

/// <summary>The options that choose a code, the same in every command.</summary>
internal sealed class CodeFlags
{
    private const string Group = "Code";

    private readonly Flag k = new(Group, "--k", "BITS", "The message bits of one NR code block, from 12 to 8448.");
    private readonly Flag n = new(Group, "--n", "BITS", "The transmitted bits.");
    private readonly Flag rate = new(Group, "--rate", "R", "The code rate, such as 1/2 or 0.75. Then n = ceil(k/R).");
    private readonly Flag code = new(Group, "--code", "NAME", "A built-in code, named by graph, set and Z, such as NR_2_6_52.");
    private readonly Flag baseGraph = new(Group, "--base-graph", "1|2", "The NR base graph. By default, the standard's choice.");
    private readonly Flag z = new(Group, "--z", "Z", "The lifting size. By default, the standard's choice.");
    private readonly Flag rv = new(Group, "--rv", "0..3", "The redundancy version. Default: 0.");
    private readonly Flag nref = new(Group, "--nref", "BITS", "The length of a limited circular buffer. By default it is whole.");

    public Option[] All => [k, n, rate, code, baseGraph, z, rv, nref];

    public ChosenCode ChooseOne(Given given) =>
        Choose(given) is [ChosenCode one] ? one : throw Require.Error($"This command takes one code. Give a single value for --rate or --n.");

    /// <summary>A code for each rate or length in the list.</summary>
    public ChosenCode[] Choose(Given given)
    {
        given.AllowOneOf(k, code);
        given.AllowOneOf(n, rate);
        NrCodeOptions options = new()
        {
            BaseGraph = given.Integer(baseGraph, 1, 2),
            LiftingSize = given.Integer(z, 2, BaseGraph.MaxLiftingSize),
            RedundancyVersion = given.Integer(rv, 0, 3) ?? 0,
            BufferLimit = given.Integer(nref, 1, int.MaxValue),
        };
        int? wholeLength = null;
        int messageLength;
        if (given.Text(code) is string name)
        {
            given.Refuse("to a built-in code, whose name gives the graph and Z", baseGraph, z);
            NrCode named = NrCode.FromName(name);
            (messageLength, wholeLength) = (named.MessageLength, named.TransmittedLength);
            options = options with { BaseGraph = named.BaseGraph, LiftingSize = named.LiftingSize };
        }
        else
        {
            messageLength = given.Integer(k, NrCode.MinMessageLength, NrCode.MaxMessageLength)
                ?? throw Require.Error($"No code is chosen. Give --k with --rate or --n (such as --k 520 --rate 1/2), or --code.");
        }

        string fixedOptions = given.Echo(All.Except([n, rate]));
        long[] lengths = given.List(rate, Given.ParseRate)?.Select(value => value.DivideRoundingUp(messageLength)).ToArray()
            ?? given.List(n, (option, text) => Given.ParseInteger(option, text, 1, NrCode.MaxTransmittedLength))
            ?? [wholeLength ?? throw Require.Error($"--k needs a length too. Add --rate (such as --rate 1/2) or --n.")];
        return [.. lengths.Distinct().Select(length => new ChosenCode(NrCode.Create(messageLength, int.CreateSaturating(length), options), $"{fixedOptions} --n {length}"))];
    }
}
