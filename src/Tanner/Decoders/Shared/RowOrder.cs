namespace Tanner;

/// <summary>The order in which the layered schedule visits the rows of a matrix.</summary>
public enum RowOrder
{
    /// <summary>From top to bottom.</summary>
    Natural,

    /// <summary>
    /// Fewest ones first, then fewest punctured columns, then from top to bottom. NR codes need up to 16 % fewer
    /// iterations so.
    /// </summary>
    Sorted,
}
