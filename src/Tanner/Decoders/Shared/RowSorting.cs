namespace Tanner;

/// <summary>Works out <see cref="RowOrder.Sorted"/>. Stored counts depend on it, so it must never change.</summary>
internal static class RowSorting
{
    /// <summary>The block rows in the order of their visits.</summary>
    public static int[] Order(DecodingGraph graph, RowOrder order)
    {
        int[] natural = [.. Enumerable.Range(0, graph.Matrix.BlockRows)];
        if (order == RowOrder.Natural)
        {
            return natural;
        }

        // At the very highest rates, punctured bits are filled in along a chain that sorting can make too long.
        int[] sorted = Sort(graph, natural);
        DecodingGraph inOrder = graph with { Matrix = graph.Matrix.WithRowsIn(sorted) };
        const int Iterations = DecoderOptions.DefaultIterations;
        bool spoils = !inOrder.ResolvesPuncturedBits(Iterations) && graph.ResolvesPuncturedBits(Iterations);
        return spoils ? natural : sorted;
    }

    private static int[] Sort(DecodingGraph graph, int[] rows)
    {
        ParityCheckMatrix matrix = graph.Matrix;
        bool[] isPunctured = PuncturedBlockColumns(graph);
        return [.. rows.OrderBy(Weights)];

        (int Ones, int Punctured) Weights(int row)
        {
            ReadOnlySpan<Circulant> blocks = matrix.BlockRow(row);
            int punctured = 0;
            foreach (Circulant block in blocks)
            {
                punctured += isPunctured[block.BlockColumn] ? 1 : 0;
            }

            return (blocks.Length, punctured);
        }
    }

    /// <summary>A block column is punctured if none of its bits is sent.</summary>
    private static bool[] PuncturedBlockColumns(DecodingGraph graph)
    {
        int z = graph.Matrix.LiftingSize;
        bool[] isSent = graph.SentPositions();
        bool[] isPunctured = new bool[graph.Matrix.BlockColumns];
        for (int column = 0; column < isPunctured.Length; column++)
        {
            isPunctured[column] = !isSent.AsSpan(column * z, z).Contains(true);
        }

        return isPunctured;
    }
}
