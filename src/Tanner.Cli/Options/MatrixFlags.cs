using System.CommandLine;

namespace Tanner.Cli;

/// <summary>The options that say what a matrix file cannot.</summary>
internal sealed class MatrixFlags
{
    private const string Group = "Matrix file";

    public Option[] All { get; } =
    [
        new Flag(
            Group,
            "--matrix-format",
            "NAME",
            "Where the content cannot tell: pairs, row-lists, column-lists, dvb, or base-matrix for shifts of only 0 and 1."
        ),
        new Flag(Group, "--variable", "NAME", "The variable or sheet. By default the only one, or the one called H."),
        new Switch(Group, "--transpose", "The file has a column for each check."),
        new Switch(Group, "--generator", "The file holds a generator matrix."),
        new Switch(Group, "--mod-z", "Take shifts that were made for a larger Z mod Z, as NR does."),
        new Flag(Group, "--z0", "Z0", "Or scale them from this Z0 to floor(s*Z/Z0), as WiMAX does."),
    ];
}
