namespace Tanner;

/// <summary>
/// Gathers rows into layers that a kernel can work on side by side. Rows that share no column give the same result in
/// any order, and each column still meets its rows from top to bottom, so no decoder's output changes.
/// </summary>
internal static class RowLayers
{
    /// <summary>Rows move only within a window, which keeps what locality a large matrix has.</summary>
    private const int WindowRows = 256;

    /// <summary>
    /// Every block row that has an edge. Those of a layer share no column, and have the same degree and mark.
    /// </summary>
    public static List<int[]> Of(ParityCheckMatrix matrix, bool[] marks)
    {
        List<int[]> layers = [];
        int[] levelOfColumn = new int[matrix.BlockColumns];
        int highestLevel = 0;
        IEnumerable<int> rows = Enumerable.Range(0, matrix.BlockRows).Where(row => Degree(row) > 0);
        foreach (int[] window in rows.Chunk(WindowRows))
        {
            int floor = highestLevel;
            ILookup<(int Level, int, bool), int> alike = window.ToLookup(row =>
                (Place(row, floor), Degree(row), marks[row])
            );
            layers.AddRange(alike.OrderBy(layer => layer.Key.Level).Select(layer => layer.ToArray()));
            highestLevel = alike.Max(layer => layer.Key.Level);
        }

        return layers;

        int Degree(int row) => matrix.BlockRow(row).Length;

        // A row comes one level after the latest row that it shares a column with.
        int Place(int row, int floor)
        {
            int level = floor + 1;
            foreach (Circulant block in matrix.BlockRow(row))
            {
                level = Math.Max(level, levelOfColumn[block.BlockColumn] + 1);
            }

            foreach (Circulant block in matrix.BlockRow(row))
            {
                levelOfColumn[block.BlockColumn] = level;
            }

            return level;
        }
    }
}
