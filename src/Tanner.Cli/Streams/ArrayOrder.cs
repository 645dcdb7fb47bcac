namespace Tanner.Cli;

/// <summary>Finds the blocks of an array from its shape, whatever its order in the file.</summary>
internal static class ArrayOrder
{
    public static BlockReader<T> Apply<T>(BlockReader<T> reader, BlockArray array, int? blockLength, BlockAxis? asked)
        where T : unmanaged
    {
        long[] shape = Array.FindAll(array.Shape, length => length != 1);
        if (shape.Length <= 1 || shape.Contains(0))
        {
            return reader;
        }

        BlockAxis axis = asked ?? AxisOf(shape, blockLength, array);
        if (blockLength is int needed && (axis == BlockAxis.Rows ? shape[^1] : shape[0]) % needed != 0)
        {
            throw Unfit(array, $"a block needs {needed} values in a {(axis == BlockAxis.Rows ? "row" : "column")}");
        }

        long[] slowestFirst = array.IsColumnMajor ? [.. Enumerable.Reverse(shape)] : shape;
        bool isInOrder = array.IsColumnMajor == (axis == BlockAxis.Columns);
        return isInOrder ? reader : new ReversedAxesReader<T>(reader, _ => slowestFirst);
    }

    /// <summary>
    /// Where both would do, an array in NumPy's usual order has its blocks in rows, as in all of Python.
    /// </summary>
    private static BlockAxis AxisOf(long[] shape, int? blockLength, BlockArray array)
    {
        int length = blockLength ?? 1;
        int inRows = Fit(shape[^1]);
        int inColumns = Fit(shape[0]);
        if (inRows == 0 && inColumns == 0)
        {
            throw Unfit(array, $"a block needs {length} values in a row or a column. Check the code options");
        }

        if (inRows == inColumns && array.IsColumnMajor)
        {
            throw Unfit(array, "that does not tell where its blocks lie. Give --blocks-in rows or columns");
        }

        return inRows >= inColumns ? BlockAxis.Rows : BlockAxis.Columns;

        // One block is a better fit than several.
        int Fit(long size) => (size % length == 0 ? 1 : 0) + (size == length ? 1 : 0);
    }

    private static InvalidDataException Unfit(BlockArray array, string problem) =>
        new($"The array has the shape ({string.Join(", ", array.Shape)}), but {problem}.");
}
