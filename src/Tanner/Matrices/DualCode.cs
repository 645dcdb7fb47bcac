namespace Tanner;

/// <summary>Works out the checks of a code from its generator matrix, by Gauss-Jordan elimination.</summary>
internal static class DualCode
{
    private const long MaxEntries = 1 << 27;

    /// <summary>A check for each column that depends on the ones before it. The others carry the message.</summary>
    public static ParityCheckMatrix ChecksOf(ParityCheckMatrix generator)
    {
        Require.InRange((long)generator.Rows * generator.Columns, 1, MaxEntries, "For a generator, rows times columns");
        byte[][] rows = [.. Enumerable.Range(0, generator.Rows).Select(row => Packed(generator, row))];
        List<int> pivots = [];
        List<int> dependent = [];
        for (int column = 0; column < generator.Columns; column++)
        {
            bool isPivot = TryEliminate(rows, pivots.Count, column);
            (isPivot ? pivots : dependent).Add(column);
        }

        if (dependent.Count == 0)
        {
            Require.Fail(
                $"The generator has rank {generator.Columns}, which leaves no checks. Does it need --transpose?"
            );
        }

        return ParityCheckMatrix.FromRows(generator.Columns, dependent.Select(CheckOf));

        IEnumerable<int> CheckOf(int column) =>
            pivots.Where((_, row) => PackedBits.Get(rows[row], column)).Append(column);
    }

    private static byte[] Packed(ParityCheckMatrix matrix, int row)
    {
        byte[] bits = new byte[PackedBits.ByteCount(matrix.Columns)];
        Array.ForEach(matrix.OnesOf(row), column => PackedBits.Set(bits, column, true));
        return bits;
    }

    private static bool TryEliminate(byte[][] rows, int rank, int column)
    {
        int found = Array.FindIndex(rows, rank, row => PackedBits.Get(row, column));
        if (found < 0)
        {
            return false;
        }

        (rows[rank], rows[found]) = (rows[found], rows[rank]);
        foreach (byte[] row in rows.Where(row => row != rows[rank] && PackedBits.Get(row, column)))
        {
            PackedBits.Xor<byte>(rows[rank].AsSpan(column / 8), row.AsSpan(column / 8));
        }

        return true;
    }
}
