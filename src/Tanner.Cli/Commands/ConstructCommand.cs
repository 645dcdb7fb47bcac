using Tanner.Simulation;

namespace Tanner.Cli;

internal sealed class ConstructCommand : TannerCommand
{
    private const string Group = DegreeFlags.Group;

    private static readonly string[] Columns =
    [
        "k",
        "n",
        "rate",
        "z",
        "girth",
        "four_cycles",
        "column_weights",
        "row_weights",
        "threshold_bec",
        "threshold_awgn_ebn0_db",
    ];

    private readonly Flag n = new(Group, "--n", "COLUMNS", "The length, for progressive edge growth.");
    private readonly Flag rate = new(Group, "--rate", "R", "For --degrees: 1 - rows/columns.");
    private readonly DegreeFlags family;
    private readonly Flag protograph = new(
        Group,
        "--protograph",
        "FILE|ROWS",
        "Or lift a table of the number of edges between each check and bit, such as '3 3'."
    );
    private readonly Flag z = new(Group, "--z", "Z", "Its lifting size.");
    private readonly Flag puncture = new(
        Group,
        "--puncture",
        "COLUMNS",
        "Columns that will not be sent, for the rate and the threshold. A .qc file keeps them."
    );
    private readonly Flag seed = new(Group, "--seed", "N", "One seed always gives one matrix. Default: 1.");
    private readonly Flag output = new(
        OutputGroup,
        "--out",
        "FILE",
        "The matrix: .alist, .qc, .txt, .csv, .mat, .mtx or .npz."
    );

    public ConstructCommand()
        : base("construct", "Design a matrix with few short cycles. It prints the girth and the threshold.")
    {
        family = new DegreeFlags(rate);
        Accept([n, .. family.All, rate, protograph, z, puncture, seed, output, FormatFlag]);
    }

    public override string[] Examples =>
        [
            "tanner construct --n 1008 --regular 3,6 --out regular.alist",
            "tanner construct --n 2000 --degrees 2:.5,3:.3,8:.2 --rate 1/2 --out h.alist",
            "tanner construct --protograph '111111;111111;111111' --z 64 --out h.qc",
        ];

    public override int Run(Given given, Terminal terminal)
    {
        OutputFormat format = Format(given);
        Func<ConstructionOptions, ParityCheckMatrix> construct = Method(given);
        string path = given.Text(output)
            ?? throw Require.Error($"The matrix needs a file. Add --out, such as --out h.alist.");
        CodeProfile.CheckExportName(output.Name, path);
        OutputFile.Check(path, given.Text(protograph));
        CodeChoice choice = CodeFlags.ChoiceOf(given, [puncture]);
        using StatusLine status = new(terminal, TimeSpan.FromSeconds(5));
        ConstructionOptions options = new()
        {
            Seed = given.Long(seed, 0, CurveSettings.MaxSeed) ?? 1,
            OnProgress = fraction => status.Show(StatusLine.Describe(fraction, null)),
        };
        ParityCheckMatrix matrix = construct(options);
        status.Show("Working out the rank, the girth and the thresholds.");
        CodeProfile profile = new((choice with { Matrix = matrix }).Create(terminal.Warn));
        IReadOnlyList<string> warnings = profile.Export(path);
        IReadOnlyDictionary<string, object?> all = profile.ToRow();
        status.Clear();
        warnings.ToList().ForEach(terminal.Warn);
        using RowWriter rows = new(format, terminal.Out);
        rows.Write(new OrderedDictionary<string, object?>(all.Where(cell => Columns.Contains(cell.Key))));
        return ExitCode.Done;
    }

    private Func<ConstructionOptions, ParityCheckMatrix> Method(Given given)
    {
        if (given.Text(protograph) is string source)
        {
            given.Refuse("to a protograph, whose size is set by --z", [n, rate, .. family.All]);
            int size = given.Integer(z, 2, int.MaxValue)
                ?? throw Require.Error($"--protograph needs a lifting size too. Add --z, such as --z 64.");
            bool isTyped = !File.Exists(source) && !source.Any(char.IsLetter);
            Protograph graph = isTyped ? Protograph.Parse(source) : Protograph.Read(source);
            return options => graph.Lift(size, options);
        }

        given.Refuse("without --protograph", z);
        if (family.Read(given) is not DegreeDistribution degrees || given.Integer(n, 1, int.MaxValue) is not int length)
        {
            throw Require.Error($"Give --n with --regular or --degrees, or --protograph with --z.");
        }

        return options => degrees.Construct(length, options);
    }
}
