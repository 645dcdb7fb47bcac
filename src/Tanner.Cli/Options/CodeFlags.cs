using System.CommandLine;
using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>A code that the user chose, and the options that would choose it again.</summary>
internal sealed record ChosenCode(IChannelCode Code, Modulation Modulation, string Options, Fraction? NominalRate = null)
{
    public Experiment Experiment => new(Code) { Modulation = Modulation, CodeOptions = Options, NominalRate = NominalRate };
}

/// <summary>The options that choose a code, the same in every command.</summary>
internal sealed class CodeFlags(Convention usualConvention = Convention.Standard)
{
    public const string Group = "Code";

    private readonly Flag k = new(Group, "--k", "BITS", "The message bits of one NR code block, from 12 to 8448.");
    private readonly Flag n = new(Group, "--n", "BITS", "The transmitted bits.");
    private readonly Flag rate = new(Group, "--rate", "R", "The code rate, such as 1/2 or 0.75. Then n = ceil(k/R), in whole symbols.");
    private readonly Flag code = new(Group, "--code", "NAME|FILE", "A built-in code, named by graph, set and Z, such as NR_2_6_52. Or a matrix: alist, .qc, a table of shifts, or of 0 and 1.");
    private readonly Flag baseGraph = new(Group, "--base-graph", "1|2", "The NR base graph. By default, the standard's choice.");
    private readonly Flag z = new(Group, "--z", "Z", "The lifting size, for --k or for a table of shifts.");
    private readonly Flag puncture = new(Group, "--puncture", "COLUMNS", "Columns of a matrix that are not sent: a number N for the first N, ranges counted from 1 such as 1-52,600-624, or none.");
    private readonly NrFlags nr = new();

    /// <summary>Only for the commands that simulate, so not one of <see cref="All"/>.</summary>
    public Flag ConventionFlag { get; } = new(
        Group, "--convention", "NAME", $"standard, or course: no puncturing, noise from the nominal rate, and a stop as soon as the message is right. Default: {Names.Of(usualConvention)}.");

    public Flag RedundancyVersion => nr.RedundancyVersion;

    public Option[] All => [k, n, rate, code, baseGraph, z, puncture, .. nr.All];

    /// <summary>What --code says, which may name a file.</summary>
    public string? FilePath(Given given) => given.Text(code);

    public ChosenCode ChooseOne(Given given) =>
        Choose(given) is [ChosenCode one] ? one : throw Require.Error($"This command takes one code. Give a single value for --rate, --n or --mcs.");

    /// <summary>A code for each rate, length or MCS in the list.</summary>
    public ChosenCode[] Choose(Given given) => Choose(given, given.Text(code), null);

    /// <summary>The study has codes and rates of its own, and leaves out a rate that only one of its codes can reach.</summary>
    public ChosenCode[] ChooseForStudy(Given given, Action<string> warn)
    {
        if (given.Has(k) || nr.ChoosesTransportBlock(given))
        {
            return Choose(given);
        }

        if (given.Text(code) is string text)
        {
            return [.. (File.Exists(text) ? [text] : text.Split(',')).SelectMany(name => Choose(given, name, Study.Rates))];
        }

        List<ChosenCode> chosen = [];
        List<ArgumentException> refusals = [];
        foreach (string name in Study.Codes)
        {
            foreach (Fraction value in given.List(rate, Given.ParseRate) ?? Study.Rates(NrCode.FromName(name).BaseGraph))
            {
                try
                {
                    chosen.AddRange(NrBlocks(given, name, NrCode.FromName(name), [value]));
                }
                catch (ArgumentException refusal)
                {
                    refusals.Add(refusal);
                }
            }
        }

        refusals.ForEach(refusal => warn(chosen.Count > 0 ? $"{refusal.Message} It is left out." : throw refusal));
        return [.. chosen];
    }

    private ChosenCode[] Choose(Given given, string? name, Func<int, Fraction[]>? usualRates)
    {
        given.AllowOneOf([k, code, .. nr.TransportBlockChoices]);
        given.LimitCombinations(ResultFigures.MaxCurves, [n, rate, .. nr.TransportBlockChoices]);
        Fraction[]? rates = given.List(rate, Given.ParseRate);
        if (nr.ChoosesTransportBlock(given))
        {
            given.Refuse("to a transport block, whose sizes all follow from the standard", baseGraph, z, puncture);
            RefuseCourse(given);
            return nr.TransportBlocks(given, rate, rates, Lengths(given), given.Echo(All.Except([n, rate, .. nr.TransportBlockChoices])));
        }

        nr.RefuseTransportBlockDetails(given);
        NrCode? named = null;
        if (name is not null && (File.Exists(name) || NrCode.ParseName(name) is null))
        {
            MatrixFile file = MatrixFile.Read(File.Exists(name) ? name : throw InputFile.MissingCode(name), given.Integer(z, 1, MatrixLimits.MaxSize));
            named = NrCode.Matching(Path.GetFileNameWithoutExtension(name), file.Matrix);
            bool puncturesAsBuiltIn = file.PuncturedColumns.Count == 0 || file.PuncturedColumns.SequenceEqual(Enumerable.Range(0, named?.Shape.PuncturedLength ?? 0));
            if (named is null || given.Has(puncture) || !puncturesAsBuiltIn)
            {
                return [OwnMatrix(given, name, file)];
            }
        }

        named ??= name is null ? null : NrCode.FromName(name);
        return NrBlocks(given, named?.Name, named, rates ?? (named is null || given.Has(n) ? null : usualRates?.Invoke(named.BaseGraph)));
    }

    private ChosenCode OwnMatrix(Given given, string path, MatrixFile file)
    {
        given.Refuse("to a matrix of your own, whose rate follows from it and from --puncture", [n, rate, baseGraph, .. nr.RateMatching]);
        RefuseCourse(given);
        IEnumerable<int> punctured = given.Has(puncture) ? ColumnList.Read(given, puncture, file.Matrix.Columns) : file.PuncturedColumns;
        return new ChosenCode(MatrixCode.Create(file.Matrix, punctured, Path.GetFileNameWithoutExtension(path)), nr.Modulation(given), Echo(given, path));
    }

    private ChosenCode[] NrBlocks(Given given, string? name, NrCode? named, Fraction[]? rates)
    {
        given.AllowOneOf(n, rate);
        given.Refuse("to an NR code, which punctures as the standard says", puncture);
        if (named is not null && ((given.Integer(baseGraph, 1, 2) ?? named.BaseGraph) != named.BaseGraph || (given.Integer(z, 1, int.MaxValue) ?? named.LiftingSize) != named.LiftingSize))
        {
            Require.Fail($"{named.Name} has graph {named.BaseGraph} and Z = {named.LiftingSize}. Leave --base-graph and --z out.");
        }

        Modulation modulation = nr.Modulation(given);
        if (named is not null && rates is not null && IsCourse(given))
        {
            given.Refuse("in the course convention", nr.RateMatching);
            return [.. rates.Distinct().Select(value => new ChosenCode(CourseConvention.Code(named, value), modulation, $"{Echo(given, name)} --rate {value}", value))];
        }

        RefuseCourse(given);
        NrCodeOptions options = nr.BlockOptions(given) with
        {
            BaseGraph = named?.BaseGraph ?? given.Integer(baseGraph, 1, 2),
            LiftingSize = named?.LiftingSize ?? given.Integer(z, 2, BaseGraph.MaxLiftingSize),
        };
        int messageLength = named?.MessageLength ?? given.Integer(k, NrCode.MinMessageLength, NrCode.MaxMessageLength)
            ?? throw Require.Error($"No code is chosen. Give --k with --rate or --n (such as --k 520 --rate 1/2), or --code, --payload or --mcs.");
        int[] lengths = rates?.Select(value => InWholeSymbols(value.DivideRoundingUp(messageLength))).ToArray()
            ?? Lengths(given)
            ?? [InWholeSymbols(named?.TransmittedLength ?? throw Require.Error($"--k needs a length too. Add --rate (such as --rate 1/2) or --n."))];
        return [.. lengths.Distinct().Select(length => new ChosenCode(NrCode.Create(messageLength, length, options), modulation, $"{Echo(given, name)} --n {length}"))];

        int InWholeSymbols(long length) => Simd.RoundUp((int)Math.Min(length, int.MaxValue / 2), modulation.BitsPerSymbol());
    }

    private int[]? Lengths(Given given) => given.List(n, (option, text) => (int)Given.ParseInteger(option, text, 1, TransportBlockCode.MaxTransmittedLength));

    private string Echo(Given given, string? name) => $"{(name is null ? "" : $"--code {Given.Quote(name)}")} {given.Echo(All.Except([code, n, rate]))}".Trim();

    private bool IsCourse(Given given) => (given.Choice<Convention>(ConventionFlag) ?? usualConvention) == Convention.Course;

    private void RefuseCourse(Given given)
    {
        if (IsCourse(given))
        {
            Require.Fail($"The course convention needs a built-in code and a rate, such as --code NR_2_6_52 --rate 1/2. For any other, give --convention standard.");
        }
    }
}
