using System.CommandLine;

namespace Tanner.Cli;

/// <summary>The options that describe a family of codes by its weights.</summary>
internal sealed class DegreeFlags
{
    public const string Group = "Family";

    private readonly Flag regular = new(Group, "--regular", "DV,DC", "Every column has weight DV, and every row DC.");
    private readonly Flag degrees = new(
        Group,
        "--degrees",
        "W:SHARE,...",
        "Or each weight's share of the columns, such as 2:0.5,3:0.3,8:0.2, with --rate."
    );
    private readonly Switch perEdge = new(
        Group,
        "--per-edge",
        "Those are shares of the edges, as in a paper's lambda(x)."
    );

    public Option[] All => [regular, degrees, perEdge];
}
