using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>
/// The quasi-cyclic form of a matrix whose parity is a staircase, as DVB-S2's is. Its rows and its parity columns are
/// dealt out in turn to the block rows and block columns. The message's columns stay where they are.
/// </summary>
/// <param name="Matrix">The form. It has one 1 too many, which closes the staircase into a ring.</param>
internal sealed record Folding(ParityCheckMatrix Matrix)
{
    public int FirstParity => Matrix.Columns - Matrix.Rows;

    /// <summary>The circulant whose first row has that 1. It is in the last column, for the last bit.</summary>
    public Circulant Ring => new(Matrix.BlockColumns - 1, Matrix.LiftingSize - 1);

    /// <summary>Where a column of the matrix lies in the form.</summary>
    public int PlaceOf(int column)
    {
        (int position, int block) = Math.DivRem(column - FirstParity, Matrix.BlockRows);
        return column < FirstParity ? column : FirstParity + (block * Matrix.LiftingSize) + position;
    }

    /// <summary>Puts a value for each column into the order of the form.</summary>
    [MethodImpl(Compile.Kernel)]
    public void Fold<T>(ReadOnlySpan<T> word, Span<T> folded)
    {
        (int z, int blocks) = (Matrix.LiftingSize, Matrix.BlockRows);
        word[..FirstParity].CopyTo(folded);
        ReadOnlySpan<T> parity = word[FirstParity..];
        for (int block = 0; block < blocks; block++)
        {
            Span<T> column = folded.Slice(FirstParity + (block * z), z);
            for (int position = 0, source = block; position < column.Length; position++, source += blocks)
            {
                column[position] = parity[source];
            }
        }
    }
}
