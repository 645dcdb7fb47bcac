namespace Tanner.Simulation;

/// <summary>The options that describe a family of codes, or a matrix to construct.</summary>
internal static class DesignReader
{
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

    /// <summary>Null if none is given.</summary>
    public static DegreeDistribution? Family(OptionValues given)
    {
        given.AllowOneOf("--regular", "--degrees");
        if (given.Text("--degrees") is string shares)
        {
            string text = given.Text("--rate")
                ?? throw Require.Error($"--degrees needs a rate too. Add --rate, such as --rate 1/2.");
            return DegreeDistribution.Parse(shares, text, given.Switch("--per-edge"));
        }

        given.Refuse("without --degrees", "--per-edge");
        if (given.Integers("--regular", 2, DegreeDistribution.MaxWeight) is not int[] weights)
        {
            return null;
        }

        given.Refuse("to --regular, whose weights set it", "--rate");
        return weights is [int column, int row]
            ? DegreeDistribution.Regular(column, row)
            : throw given.Bad("--regular", "two weights, such as 3,6");
    }

    /// <summary>The work of constructing a matrix, which tells its progress, writes --out and describes it.</summary>
    public static Func<Action<double>, IReadOnlyDictionary<string, object?>> Construction(OptionValues given)
    {
        Func<ConstructionOptions, ParityCheckMatrix> construct = Method(given);
        if (given.Text("--out") is not string path)
        {
            throw Require.Error($"The matrix needs a file. Add --out, such as --out h.alist.");
        }

        CodeProfile.CheckExportName("--out", path);
        AtomicFile.CheckOutput(path, given.Text("--protograph"));
        CodeChoice choice = new() { Puncture = given.Text("--puncture") };
        long seed = SweepReader.Seed(given);
        return progress =>
        {
            ParityCheckMatrix matrix = construct(new ConstructionOptions { Seed = seed, OnProgress = progress });
            CodeProfile profile = new((choice with { Matrix = matrix }).Create(given.Warn));
            profile.Export(path).ToList().ForEach(given.Warn);
            return new OrderedDictionary<string, object?>(profile.ToRow().Where(cell => Columns.Contains(cell.Key)));
        };
    }

    private static Func<ConstructionOptions, ParityCheckMatrix> Method(OptionValues given)
    {
        if (given.Text("--protograph") is string source)
        {
            given.Refuse(
                "to a protograph, whose size is set by --z",
                "--n",
                "--rate",
                "--regular",
                "--degrees",
                "--per-edge"
            );
            int size = given.Integer("--z", 2, int.MaxValue)
                ?? throw Require.Error($"--protograph needs a lifting size too. Add --z, such as --z 64.");
            bool isTyped = !File.Exists(source) && !source.Any(char.IsLetter);
            Protograph graph = isTyped ? Protograph.Parse(source) : Protograph.Read(source);
            return options => graph.Lift(size, options);
        }

        given.Refuse("without --protograph", "--z");
        if (Family(given) is not DegreeDistribution degrees || given.Integer("--n", 1, int.MaxValue) is not int length)
        {
            throw Require.Error($"Give --n with --regular or --degrees, or --protograph with --z.");
        }

        return options => degrees.Construct(length, options);
    }
}
