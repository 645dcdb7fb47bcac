namespace Tanner;

/// <summary>
/// A leaf is a parity bit that is in one check only, and last in it, as NR's extension bits are. Sorted rows come to
/// those checks first, so by the end of an iteration the leaves are out of date, and would hold a solved frame back for
/// one more. So under that order a failed check counts as mended if its leaf is less reliable than all its other bits:
/// flipping the leaf satisfies it, and changes no other check.
/// </summary>
internal static class Leaves
{
    /// <summary>For each block row, whether this decoder may mend it so.</summary>
    public static bool[] RowsToMend(DecodingGraph graph, DecoderOptions options)
    {
        ParityCheckMatrix matrix = graph.Matrix;
        bool[] mends = new bool[matrix.BlockRows];
        if (options.EffectiveRowOrder != RowOrder.Sorted)
        {
            return mends;
        }

        ColumnIndex index = new(matrix);
        HashSet<int> ofMessage = [.. BitRun.Positions(graph.Message).Select(bit => bit / matrix.LiftingSize)];
        for (int row = 0; row < mends.Length; row++)
        {
            mends[row] =
                matrix.BlockRow(row) is [_, .., Circulant last]
                && index.Degree(last.BlockColumn) == 1
                && !ofMessage.Contains(last.BlockColumn);
        }

        return mends;
    }
}
