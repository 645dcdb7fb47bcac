namespace Tanner;

/// <summary>
/// How a payload becomes code blocks: its CRC (TS 38.212 7.2.1), its base graph (7.2.2) and its segments (5.2.2).
/// </summary>
/// <param name="PayloadLength">A.</param>
/// <param name="PayloadCrc">Null only for a bare code block, which stops on its syndrome.</param>
/// <param name="Count">C.</param>
/// <param name="Shape">Each code block.</param>
internal sealed record Segmentation(int PayloadLength, Crc? PayloadCrc, int Count, CodeBlockShape Shape)
{
    private const int LongestWithShortCrc = 3824;

    /// <summary>B.</summary>
    public int TotalLength => PayloadLength + (PayloadCrc?.Length ?? 0);

    /// <summary>The share of B in each block.</summary>
    public int SegmentLength => TotalLength / Count;

    /// <summary>The CRC that a code block ends in: its own, or the payload's if it is the only block.</summary>
    public Crc? BlockCrc => Count > 1 ? Crc.Crc24B : PayloadCrc;

    public static Segmentation Of(int payloadLength, double targetRate, int? bufferLimit)
    {
        (Crc crc, BaseGraph graph, int count) = Plan(payloadLength, targetRate);
        if (!SplitsEvenly(payloadLength, targetRate))
        {
            int below = Nearest(-1);
            int above = Nearest(1);
            string remedy = FormattableString.Invariant($"The nearest sizes that do are {below} and {above}.");
            Require.Fail($"A payload of {payloadLength} bits does not split into {count} equal code blocks. {remedy}");
        }

        int total = payloadLength + crc.Length;
        int blockLength = (total / count) + (count > 1 ? Crc.Crc24B.Length : 0);
        CodeBlockShape shape = new(graph, graph.SelectLiftingSize(blockLength, total), blockLength, bufferLimit);
        return new Segmentation(payloadLength, crc, count, shape);

        int Nearest(int direction)
        {
            int length = payloadLength;
            while (!SplitsEvenly(length, targetRate))
            {
                length += direction;
            }

            return length;
        }
    }

    private static bool SplitsEvenly(int payloadLength, double targetRate)
    {
        (Crc crc, _, int count) = Plan(payloadLength, targetRate);
        return (payloadLength + crc.Length) % count == 0;
    }

    private static (Crc Crc, BaseGraph Graph, int Count) Plan(int payloadLength, double targetRate)
    {
        Crc crc = payloadLength > LongestWithShortCrc ? Crc.Crc24A : Crc.Crc16;
        BaseGraph graph = BaseGraph.Select(payloadLength, targetRate);
        int total = payloadLength + crc.Length;
        int room = graph.MaxBlockLength - Crc.Crc24B.Length;
        return (crc, graph, total <= graph.MaxBlockLength ? 1 : (total + room - 1) / room);
    }
}
