using System.CommandLine;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>A code that the user chose, and the options that would choose it again.</summary>
internal sealed record ChosenCode(LdpcCode Code, string Options, Fraction? NominalRate = null)
{
    public Experiment Experiment => new(Code) { CodeOptions = Options, NominalRate = NominalRate };
}

/// <summary>The options that choose a code, the same in every command.</summary>
internal sealed class CodeFlags(Convention usualConvention = Convention.Standard)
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

    /// <summary>Only for the commands that simulate, so not one of <see cref="All"/>.</summary>
    public Flag ConventionFlag { get; } = new(
        Group, "--convention", "NAME", $"standard, or course: no puncturing, noise from the nominal rate, and a stop as soon as the message is right. Default: {Names.Of(usualConvention)}.");

    public Option[] All => [k, n, rate, code, baseGraph, z, rv, nref];

    public ChosenCode ChooseOne(Given given) =>
        Choose(given) is [ChosenCode one] ? one : throw Require.Error($"This command takes one code. Give a single value for --rate or --n.");

    /// <summary>A code for each rate or length in the list.</summary>
    public ChosenCode[] Choose(Given given) => Choose(given, given.Text(code), given.List(rate, Given.ParseRate));

    /// <summary>The study has codes and rates of its own, and leaves out a rate that only one of its codes can reach.</summary>
    public ChosenCode[] ChooseForStudy(Given given, Action<string> warn)
    {
        Fraction[]? rates = given.List(rate, Given.ParseRate);
        if (given.Has(k) || given.Has(n))
        {
            return Choose(given);
        }

        List<ChosenCode> chosen = [];
        List<ArgumentException> refusals = [];
        foreach (string name in given.List(code, (_, text) => text) ?? Study.Codes)
        {
            foreach (Fraction value in rates ?? Study.Rates(NrCode.FromName(name).BaseGraph))
            {
                try
                {
                    chosen.AddRange(Choose(given, name, [value]));
                }
                catch (ArgumentException refusal) when (!given.Has(code))
                {
                    refusals.Add(refusal);
                }
            }
        }

        refusals.ForEach(refusal => warn(chosen.Count > 0 ? $"{refusal.Message} It is left out." : throw refusal));
        return [.. chosen];
    }

    private ChosenCode[] Choose(Given given, string? name, Fraction[]? rates)
    {
        given.AllowOneOf(k, code);
        given.AllowOneOf(n, rate);
        string fixedOptions = $"{(name is null ? "" : $"--code {Given.Quote(name)}")} {given.Echo(All.Except([code, n, rate]))}".Trim();
        NrCode? named = name is null ? null : NrCode.FromName(name);
        if (named is not null)
        {
            given.Refuse("to a built-in code, whose name gives the graph and Z", baseGraph, z);
        }

        if ((given.Choice<Convention>(ConventionFlag) ?? usualConvention) == Convention.Course)
        {
            given.Refuse("in the course convention", rv, nref);
            return named is null || rates is null
                ? throw Require.Error($"The course convention needs a built-in code and a rate, such as --code NR_2_6_52 --rate 1/2. Otherwise use --convention standard.")
                : [.. rates.Distinct().Select(value => new ChosenCode(CourseConvention.Code(named, value), $"{fixedOptions} --rate {value}", value))];
        }

        NrCodeOptions options = new()
        {
            BaseGraph = named?.BaseGraph ?? given.Integer(baseGraph, 1, 2),
            LiftingSize = named?.LiftingSize ?? given.Integer(z, 2, BaseGraph.MaxLiftingSize),
            RedundancyVersion = given.Integer(rv, 0, 3) ?? 0,
            BufferLimit = given.Integer(nref, 1, int.MaxValue),
        };
        int messageLength = named?.MessageLength ?? given.Integer(k, NrCode.MinMessageLength, NrCode.MaxMessageLength)
            ?? throw Require.Error($"No code is chosen. Give --k with --rate or --n (such as --k 520 --rate 1/2), or --code.");
        long[] lengths = rates?.Select(value => value.DivideRoundingUp(messageLength)).ToArray()
            ?? given.List(n, (option, text) => Given.ParseInteger(option, text, 1, NrCode.MaxTransmittedLength))
            ?? [named?.TransmittedLength ?? throw Require.Error($"--k needs a length too. Add --rate (such as --rate 1/2) or --n.")];
        return [.. lengths.Distinct().Select(length => new ChosenCode(NrCode.Create(messageLength, int.CreateSaturating(length), options), $"{fixedOptions} --n {length}"))];
    }
}
