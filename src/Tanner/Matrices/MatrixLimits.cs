using static System.FormattableString;

namespace Tanner;

/// <summary>The largest matrix that Tanner takes.</summary>
internal static class MatrixLimits
{
    /// <summary>For rows and for columns.</summary>
    public const int MaxSize = 2_000_000;

    public const int MaxOnes = 20_000_000;

    /// <summary>Null if a matrix of this size is within the limits, and otherwise what is wrong with it.</summary>
    public static string? Problem(long rows, long columns, long ones)
    {
        if (rows < 1 || columns < 1)
        {
            return Invariant($"the matrix is {rows} x {columns}, but needs at least one row and one column");
        }

        if (Math.Max(rows, columns) > MaxSize)
        {
            return Invariant($"the matrix is {rows} x {columns}, but the limit is {MaxSize} rows and columns");
        }

        return ones > MaxOnes ? Invariant($"the matrix has {ones} ones or more, but the limit is {MaxOnes}") : null;
    }
}
