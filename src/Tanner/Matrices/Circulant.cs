namespace Tanner;

/// <summary>
/// A non-zero block in a row of a quasi-cyclic matrix: the Z x Z identity shifted right, so that its row i
/// has a 1 in column (i + <paramref name="Shift"/>) mod Z.
/// </summary>
/// <param name="BlockColumn">Counted from 0.</param>
/// <param name="Shift">From 0 to Z - 1.</param>
public readonly record struct Circulant(int BlockColumn, int Shift);
