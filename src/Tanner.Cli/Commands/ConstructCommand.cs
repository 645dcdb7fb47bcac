namespace Tanner.Cli;

internal sealed class ConstructCommand : TannerCommand
{
    private const string Group = DegreeFlags.Group;

    private readonly Flag n = new(Group, "--n", "COLUMNS", "The length, for progressive edge growth.");
    private readonly Flag rate = new(Group, "--rate", "R", "For --degrees: 1 - rows/columns.");
    private readonly DegreeFlags family = new();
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
        using StatusLine status = new(terminal, TimeSpan.FromSeconds(5));
        IReadOnlyDictionary<string, object?> row = given.Options.Construction().Invoke(ShowProgress);
        status.Clear();
        RowWriter.WriteAll([row], format, terminal.Out);
        return ExitCode.Done;

        void ShowProgress(double fraction) => status.Show(StatusLine.Describe(fraction, null));
    }
}
