namespace Tanner;

/// <summary>What a matrix file cannot say for itself.</summary>
public sealed record MatrixReadOptions
{
    /// <summary>Z, for a table of shifts.</summary>
    public int? LiftingSize { get; init; }

    /// <summary>By default the content tells. It cannot for pairs, lists and DVB's tables.</summary>
    public MatrixFormat? Format { get; init; }

    /// <summary>The variable or the sheet. By default the only one, or the one called H.</summary>
    public string? Variable { get; init; }

    /// <summary>
    /// Whether the file has a column for each check. A table of shifts is turned, and its shifts stay.
    /// </summary>
    public bool Transpose { get; init; }

    /// <summary>
    /// Whether the file holds a generator matrix. The checks that are worked out from one are seldom sparse.
    /// </summary>
    public bool IsGenerator { get; init; }

    /// <summary>Whether shifts that were made for a larger Z are taken mod Z, as in NR.</summary>
    public bool ModZ { get; init; }

    /// <summary>Or the Z0 that they were made for. A shift s is then floor(s·Z/Z0), as in WiMAX.</summary>
    public int? Z0 { get; init; }

    /// <summary>Hears what had to be assumed, and what looks wrong.</summary>
    public Action<string>? OnWarning { get; init; }

    internal bool HasShiftRule => ModZ || Z0 is not null;

    internal void Validate()
    {
        Require.InRange(LiftingSize ?? 1, 1, MatrixLimits.MaxSize, "Z");
        Require.InRange(Z0 ?? 1, 1, int.MaxValue, "Z0");
        Require.Defined(Format ?? default);
        if (ModZ && Z0 is not null)
        {
            throw OptionText.Clash("--mod-z", "--z0");
        }
    }
}
