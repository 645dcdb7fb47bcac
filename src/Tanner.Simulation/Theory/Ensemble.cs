namespace Tanner.Simulation;

/// <summary>Alike nodes of a graph.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Edges">For each kind of edge that one has, how many.</param>
/// <param name="Copies">For bits: how often each is sent. Infinite for a filler.</param>
/// <param name="MessageBits">For bits: how many of them carry the message.</param>
internal sealed record NodeClass(double Count, (int Kind, int Count)[] Edges, double Copies = 0, double MessageBits = 0);

/// <summary>
/// The family of long random codes that look locally like a given one. In a protograph every block is a kind of edge of its own;
/// for an unstructured matrix there is one kind, and only the degrees count.
/// </summary>
internal sealed record Ensemble(NodeClass[] Bits, NodeClass[] Checks, int EdgeKinds, double Rate, string Description)
{
    public const int MaxDegree = 1000;

    private const int MaxProtographEdges = 3000;

    public static Ensemble Regular(int bitDegree, int checkDegree)
    {
        Require.InRange(bitDegree, 2, MaxDegree - 1, "The column weight");
        Require.InRange(checkDegree, bitDegree + 1, MaxDegree, "The row weight");
        return new([new(checkDegree, [(0, bitDegree)], 1, 1)], [new(bitDegree, [(0, checkDegree)])], 1, 1 - ((double)bitDegree / checkDegree), "the regular ensemble");
    }

    public static Ensemble Of(DecodingGraph graph)
    {
        ParityCheckMatrix matrix = graph.Matrix;
        ColumnIndex index = new(matrix);
        int z = matrix.LiftingSize;
        bool isProtograph = z > 1 && matrix.Blocks.Length <= MaxProtographEdges;
        double[] copies = new double[matrix.Columns];
        bool[] isMessage = new bool[matrix.Columns];
        Array.ForEach(BitRun.Positions(graph.Sent), bit => copies[bit]++);
        Array.ForEach(BitRun.Positions(graph.Message), bit => isMessage[bit] = true);
        Array.Fill(copies, double.PositiveInfinity, graph.Fillers.Start, graph.Fillers.Length);
        NodeClass[] bits =
        [
            .. Enumerable.Range(0, matrix.Columns)
                .AggregateBy(bit => (Key: isProtograph ? bit / z : index.Degree(bit / z), Copies: copies[bit]), (All: 0, Message: 0), (sum, bit) => (sum.All + 1, sum.Message + (isMessage[bit] ? 1 : 0)))
                .Select(group => new NodeClass(group.Value.All, isProtograph ? OneOfEach(index.Blocks(group.Key.Key).ToArray()) : Alike(group.Key.Key), group.Key.Copies, group.Value.Message)),
        ];
        NodeClass[] checks =
        [
            .. Enumerable.Range(0, matrix.BlockRows).CountBy(row => isProtograph ? row : matrix.BlockRow(row).Length)
                .Select(group => new NodeClass(group.Value, isProtograph ? OneOfEach(Enumerable.Range(matrix.RowStarts[group.Key], matrix.BlockRow(group.Key).Length)) : Alike(group.Key))),
        ];
        return new(bits, checks, isProtograph ? matrix.Blocks.Length : 1, (double)graph.MessageLength / graph.TransmittedLength, isProtograph ? "the protograph" : "the degree distribution");

        static (int, int)[] OneOfEach(IEnumerable<int> kinds) => [.. kinds.Select(kind => (kind, 1))];
        static (int, int)[] Alike(int degree) => degree == 0 ? [] : [(0, degree)];
    }
}
