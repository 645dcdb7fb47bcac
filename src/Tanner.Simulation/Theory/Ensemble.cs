namespace Tanner.Simulation;

/// <summary>Alike nodes of a graph.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Edges">For each kind of edge that one has, how many.</param>
/// <param name="Copies">For bits: how often each is sent. Infinite for a filler.</param>
/// <param name="MessageBits">For bits: how many of them carry the message.</param>
internal sealed record NodeClass(
    double Count,
    (int Kind, int Count)[] Edges,
    double Copies = 0,
    double MessageBits = 0
);

/// <summary>
/// The family of long random codes that look locally like a given one. In a protograph every block is a kind of edge of
/// its own; for an unstructured matrix there is one kind, and only the degrees count.
/// </summary>
internal sealed record Ensemble(NodeClass[] Bits, NodeClass[] Checks, int EdgeKinds, double Rate, string Description)
{
    private const int MaxProtographEdges = 3000;

    /// <summary>
    /// Where the mean weight of a row is no whole number, the rows have the two on either side of it.
    /// </summary>
    public static Ensemble Of(DegreeDistribution degrees)
    {
        NodeClass[] bits =
        [
            .. degrees.ColumnShares.Select(share => new NodeClass(share.Value, Alike(share.Key), 1, share.Value)),
        ];
        int lighter = (int)degrees.RowWeight;
        double heavierShare = degrees.RowWeight - lighter;
        NodeClass[] checks = [new(1 - heavierShare, Alike(lighter)), new(heavierShare, Alike(lighter + 1))];
        string description = degrees.IsRegular ? "the regular ensemble" : "the degree distribution";
        return new Ensemble(bits, checks, 1, degrees.Rate, description);
    }

    public static Ensemble Of(DecodingGraph graph, bool byDegreesAlone = false)
    {
        ParityCheckMatrix matrix = graph.Matrix;
        bool isProtograph = !byDegreesAlone && matrix.LiftingSize > 1 && matrix.Blocks.Length <= MaxProtographEdges;
        int edgeKinds = isProtograph ? matrix.Blocks.Length : 1;
        double rate = (double)graph.MessageLength / graph.TransmittedLength;
        string description = isProtograph ? "the protograph" : "the degree distribution";
        return new Ensemble(BitsOf(graph, isProtograph), ChecksOf(matrix, isProtograph), edgeKinds, rate, description);
    }

    private static NodeClass[] BitsOf(DecodingGraph graph, bool isProtograph)
    {
        ColumnIndex index = new(graph.Matrix);
        double[] copies = new double[graph.Matrix.Columns];
        bool[] isMessage = new bool[copies.Length];
        Array.ForEach(BitRun.Positions(graph.Sent), bit => copies[bit]++);
        Array.ForEach(BitRun.Positions(graph.Message), bit => isMessage[bit] = true);
        BitRun.Fill(graph.Fillers, copies.AsSpan(), double.PositiveInfinity);
        return [.. Enumerable.Range(0, copies.Length).GroupBy(KindOf).Select(ClassOf)];

        (int Column, double Copies) KindOf(int bit)
        {
            int column = bit / graph.Matrix.LiftingSize;
            return (isProtograph ? column : index.Degree(column), copies[bit]);
        }

        NodeClass ClassOf(IEnumerable<int> bits)
        {
            int column = bits.First() / graph.Matrix.LiftingSize;
            (int, int)[] edges = isProtograph ? OneOfEach([.. index.Blocks(column)]) : Alike(index.Degree(column));
            return new NodeClass(bits.Count(), edges, copies[bits.First()], bits.Count(bit => isMessage[bit]));
        }
    }

    private static NodeClass[] ChecksOf(ParityCheckMatrix matrix, bool isProtograph)
    {
        IEnumerable<int> rows = Enumerable.Range(0, matrix.BlockRows);
        if (isProtograph)
        {
            return [.. rows.Select(row => new NodeClass(1, OneOfEach(EdgesOf(row))))];
        }

        return [.. rows.CountBy(Degree).Select(alike => new NodeClass(alike.Value, Alike(alike.Key)))];

        int Degree(int row) => matrix.BlockRow(row).Length;

        IEnumerable<int> EdgesOf(int row) => Enumerable.Range(matrix.RowStarts[row], Degree(row));
    }

    private static (int, int)[] OneOfEach(IEnumerable<int> kinds) => [.. kinds.Select(kind => (kind, 1))];

    private static (int, int)[] Alike(int degree) => degree == 0 ? [] : [(0, degree)];
}
