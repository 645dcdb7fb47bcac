using System.CommandLine;

namespace Tanner.Cli;

/// <summary>The options that describe a family of codes by its weights.</summary>
internal sealed class DegreeFlags(Flag rate)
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

    /// <summary>Null if none is given.</summary>
    public DegreeDistribution? Read(Given given)
    {
        given.AllowOneOf(regular, degrees);
        if (given.Text(degrees) is string shares)
        {
            string text = given.Text(rate)
                ?? throw Require.Error($"--degrees needs a rate too. Add --rate, such as --rate 1/2.");
            return DegreeDistribution.Parse(shares, text, given.Has(perEdge));
        }

        given.Refuse("without --degrees", perEdge);
        if (given.Integers(regular, 2, DegreeDistribution.MaxWeight) is not int[] weights)
        {
            return null;
        }

        given.Refuse("to --regular, whose weights set it", rate);
        return weights is [int column, int row]
            ? DegreeDistribution.Regular(column, row)
            : throw given.Bad(regular, "two weights, such as 3,6");
    }
}
