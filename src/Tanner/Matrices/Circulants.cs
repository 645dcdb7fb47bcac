namespace Tanner;

/// <summary>Finds the blocks of a quasi-cyclic matrix that was given one by one, as in an alist.</summary>
internal static class Circulants
{
    /// <summary>The same ones in the largest blocks that they form, with no row or column moved.</summary>
    public static ParityCheckMatrix Find(ParityCheckMatrix matrix)
    {
        for (int z = Math.Min(matrix.Rows, matrix.Columns); matrix.LiftingSize == 1 && z > 1; z--)
        {
            if (matrix.Rows % z == 0 && matrix.Columns % z == 0 && HasBlocksOf(matrix, z))
            {
                IEnumerable<int> firstRows = Enumerable.Range(0, matrix.Rows / z).Select(blockRow => blockRow * z);
                return ParityCheckMatrix.FromBlockRows(z, matrix.Columns / z, firstRows.Select(row => Blocks(row, z)));
            }
        }

        return matrix;

        Circulant[] Blocks(int row, int z) =>
            Array.ConvertAll(matrix.BlockRow(row).ToArray(), one => BlockOf(one.BlockColumn, 0, z));
    }

    private static bool HasBlocksOf(ParityCheckMatrix matrix, int z)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            int offset = row % z;
            ReadOnlySpan<Circulant> ones = matrix.BlockRow(row);
            ReadOnlySpan<Circulant> first = matrix.BlockRow(row - offset);
            if (ones.Length != first.Length)
            {
                return false;
            }

            for (int i = 0; i < ones.Length; i++)
            {
                Circulant block = BlockOf(ones[i].BlockColumn, offset, z);
                bool sharesBlock = i > 0 && ones[i - 1].BlockColumn / z == block.BlockColumn;
                if (sharesBlock || block != BlockOf(first[i].BlockColumn, 0, z))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The block that has a 1 in this column of the matrix, in the given one of its own rows.</summary>
    private static Circulant BlockOf(int column, int row, int z) => new(column / z, (column + z - row) % z);
}
