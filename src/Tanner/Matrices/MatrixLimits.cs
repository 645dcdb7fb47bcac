namespace Tanner;

/// <summary>The largest matrix that Tanner takes.</summary>
internal static class MatrixLimits
{
    /// <summary>For rows and for columns.</summary>
    public const int MaxSize = 2_000_000;

    public const int MaxOnes = 20_000_000;

    /// <summary>Null if a matrix of this size is within the limits, and otherwise what is wrong with it.</summary>
    public static string? Problem(long rows, long columns, long ones) =>
        rows < 1 || columns < 1
            ? FormattableString.Invariant(
                $"the matrix is {rows} x {columns}, but needs at least one row and one column"
            )
        : Math.Max(rows, columns) > MaxSize
            ? FormattableString.Invariant(
                $"the matrix is {rows} x {columns}, but the limit is {MaxSize} rows and columns"
            )
        : ones > MaxOnes
            ? FormattableString.Invariant($"the matrix has {ones} ones or more, but the limit is {MaxOnes}")
        : null;
}
