using System.CommandLine;

namespace Tanner.Cli;

/// <summary>
/// The options that choose a code, the same in every command. Their rules are those of <see cref="CodeChoice"/>.
/// </summary>
internal sealed class CodeFlags(Convention usualConvention = Convention.Standard)
{
    public const string Group = "Code";
    private const string SizeGroup = "Transport block";
    private const string DetailGroup = "NR details";

    private readonly Flag k = new(Group, "--k", "BITS", "The message bits of one NR code block, from 12 to 8448.");
    private readonly Flag n = new(Group, "--n", "BITS", "The transmitted bits.");
    private readonly Flag rate = new(
        Group,
        "--rate",
        "R",
        "The code rate, such as 1/2 or 0.75. Then n = ceil(k/R), in whole symbols."
    );
    private readonly Flag code = new(
        Group,
        "--code",
        "NAME|FILE",
        "A matrix file, or a name from tanner codes, such as NR_2_6_52 or wifi-648-1/2."
    );
    private readonly Flag baseGraph = new(
        Group,
        "--base-graph",
        "1|2",
        "The NR base graph. By default, the standard's choice."
    );
    private readonly Flag z = new(Group, "--z", "Z", "The lifting size, for --k or for a table of shifts.");
    private readonly Flag puncture = new(
        Group,
        "--puncture",
        "COLUMNS",
        "Columns of a matrix that are not sent: a number N for the first N, ranges counted from 1 such as 1-52,600-624, or none."
    );
    private readonly Flag shorten = new(
        Group,
        "--shorten",
        "COLUMNS",
        "Columns of a matrix that are fixed at 0 and not sent, written in the same way."
    );
    private readonly MatrixFlags file = new();
    private readonly Flag payload = new(
        SizeGroup,
        "--payload",
        "BITS",
        "A transport block of A bits. --rate selects its graph, and sets G unless --n does."
    );
    private readonly Flag mcs = new(
        SizeGroup,
        "--mcs",
        "INDEX",
        "Or one that TS 38.214 sizes from this MCS and --prbs."
    );
    private readonly Flag mcsTable = new(
        SizeGroup,
        "--mcs-table",
        "1..4",
        "1: 64QAM (default); 2: 256QAM; 3: low rates; 4: 1024QAM."
    );
    private readonly Flag prbs = new(SizeGroup, "--prbs", "N", "The resource blocks, from 1 to 275.");
    private readonly Flag symbols = new(SizeGroup, "--symbols", "N", "The OFDM symbols. Default: 14.");
    private readonly Flag dmrs = new(
        SizeGroup,
        "--dmrs",
        "N",
        "The DM-RS resource elements in a resource block. Default: 12."
    );
    private readonly Flag overhead = new(
        SizeGroup,
        "--overhead",
        "N",
        "Other elements in a resource block that carry no data. They shrink G too. Default: 0."
    );
    private readonly Flag layers = new(SizeGroup, "--layers", "1..4", "Default: 1.");
    private readonly Flag modulation = new(
        DetailGroup,
        "--modulation",
        "NAME",
        "bpsk (default), qpsk, 16qam, 64qam, 256qam or 1024qam."
    );
    private readonly Switch noInterleaver = new(
        DetailGroup,
        "--no-interleaver",
        "Leave out the bit interleaver of a single code block."
    );
    private readonly Flag nref = new(
        DetailGroup,
        "--nref",
        "BITS",
        "The length of a limited circular buffer. By default it is whole."
    );
    private readonly Flag tbsLbrm = new(
        DetailGroup,
        "--tbs-lbrm",
        "BITS",
        "Or work that out from TBS_LBRM. PDSCH always has a limited buffer."
    );
    private readonly Flag codeword = new(DetailGroup, "--codeword", "0|1", "The scrambler's q. Default: 0.");
    private readonly Flag rnti = new(
        DetailGroup,
        "--rnti",
        "N",
        "Scramble, with this n_RNTI. By default there is no scrambling."
    );
    private readonly Flag scramblingId = new(
        DetailGroup,
        "--scrambling-id",
        "N",
        "Scramble, with this n_ID. If only one of the two is given, the other is 0."
    );

    /// <summary>Only for the commands that simulate, so not one of <see cref="All"/>.</summary>
    public Flag ConventionFlag { get; } =
        new(
            Group,
            "--convention",
            "NAME",
            $"standard, or course: no puncturing, noise from the nominal rate, and a stop as soon as the message is right. Default: {Names.Of(usualConvention)}."
        );

    private readonly Flag rv = new(DetailGroup, "--rv", "0..3", "The redundancy version. Default: 0.");

    public Option[] All => [.. OfBlock, .. file.All, .. OfTransportBlock, .. Details];

    private Option[] OfBlock => [k, n, rate, code, baseGraph, z, puncture, shorten];

    private Option[] OfTransportBlock => [payload, mcs, mcsTable, prbs, symbols, dmrs, overhead, layers];

    private Option[] Details => [modulation, noInterleaver, rv, nref, tbsLbrm, rnti, scramblingId, codeword];

    /// <summary>The choice that some options make, each of which has one value.</summary>
    public static CodeChoice ChoiceOf(Given given, IEnumerable<Option> options)
    {
        CodeChoice choice = new();
        foreach (Option option in options.Where(given.Has))
        {
            string value = option is Flag flag ? given.Text(flag)! : "true";
            choice = choice.With(option.Name, value);
        }

        return choice;
    }

    public Flag Rate => rate;

    /// <summary>What --code says, which may name a file.</summary>
    public string? FilePath(Given given) => given.Text(code);

    /// <summary>The study also takes a list of codes, and leaves open what is not given.</summary>
    public CodeChoice[] ChoicesForStudy(Given given)
    {
        CodeChoice[] choices = given.Options.CodeChoices();
        if (given.Text(code) is not string names || File.Exists(names))
        {
            return choices;
        }

        return [.. from name in names.Split(',') from choice in choices select choice with { Code = name }];
    }
}
