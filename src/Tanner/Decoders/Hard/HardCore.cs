using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tanner;

/// <summary>
/// A bit-sliced hard-decision decoder: a frame takes one bit of each byte, so an iteration handles eight times as many
/// frames as an int8 one. It sees only the sign of each LLR, and takes 0 for an erasure.
/// </summary>
internal sealed unsafe class HardCore : DecoderCore
{
    private const int MaxResolvingRounds = 256;
    private const int NoGroup = -1;

    private readonly BitPlanes planes;
    private readonly HardKernel kernel;
    private readonly RateRecovery<sbyte> recovery;
    private readonly LaneMap<byte> receivedMap;
    private readonly LaneMap<byte> messageMap;
    private readonly int[] messageColumns;
    private readonly sbyte[] signs;
    private readonly sbyte[] messageSigns;

    // Frames move in and out in groups of eight, which share bytes.
    private readonly byte[] groupValues;
    private readonly byte[] groupErasures;
    private readonly byte[] groupMessages;
    private int groupLoading = NoGroup;
    private int groupRead = NoGroup;
    private int iteration;
    private LaneMap<byte>? wordMap;
    private byte[] groupWords = [];

    public HardCore(DecodingGraph graph, DecoderAlgorithm algorithm, BatchShape shape)
    {
        Lanes = shape.Lanes;
        int edgePlanes = algorithm switch
        {
            DecoderAlgorithm.BitFlip or DecoderAlgorithm.GreedyBitFlip => 0,
            DecoderAlgorithm.GallagerE => 2,
            _ => 1,
        };
        planes = new BitPlanes(graph.Matrix, shape, edgePlanes);
        const string Weight = "For a hard decoder, the largest column weight";
        Require.InRange(planes.Index.MaxDegree, 0, ColumnSweep<Simd128>.MaxDegree, Weight);
        kernel = HardKernel.Create(planes, algorithm, shape.VectorBytes);
        recovery = new RateRecovery<sbyte>(graph, Int8Format.Coarse);
        receivedMap = MapOf(Enumerable.Range(0, graph.Matrix.Columns), BitPlanes.Received);
        messageMap = MapOf(BitRun.Positions(graph.Message), BitPlanes.Decision);
        messageColumns = graph.WatchedColumns();
        signs = new sbyte[graph.TransmittedLength];
        groupValues = new byte[graph.Matrix.Columns];
        groupErasures = new byte[graph.Matrix.Columns];
        groupMessages = new byte[Simd.RoundUp(graph.MessageLength, Vector<byte>.Count)];
        messageSigns = new sbyte[groupMessages.Length];
        MessageLength = graph.MessageLength;
        foreach (int bit in BitRun.Positions(graph.Fillers))
        {
            new Span<byte>(planes.Start + planes.Bit(bit, BitPlanes.Filler), planes.PositionBytes).Fill(byte.MaxValue);
        }

        for (int column = 0; column < graph.Matrix.BlockColumns; column++)
        {
            planes.Extend(planes.Column(column, BitPlanes.Filler));
        }
    }

    public override int Lanes { get; }

    /// <summary>
    /// Erasures are resolved for all frames at once, and an iteration is so cheap that waiting costs little.
    /// </summary>
    public override bool RefillsLanes => false;

    private int MessageLength { get; }

    public override void Load(int lane, ReadOnlySpan<float> llrs)
    {
        Llrs.Quantize(llrs, float.MaxValue, 1, signs);
        LoadSigns(lane);
    }

    public override void Load(int lane, ReadOnlySpan<sbyte> llrs)
    {
        Llrs.Clip<sbyte>(llrs, 1, signs);
        LoadSigns(lane);
    }

    public override void Iterate()
    {
        UpdateChecks();
        kernel.UpdateBits(iteration);
    }

    public override void KeepCodewords(Span<bool> lanes) => Drop(lanes, kernel.FramesFailingChecks());

    public override void KeepDecided(Span<bool> lanes) => Drop(lanes, kernel.FramesWithErasures(messageColumns));

    [MethodImpl(Compile.Kernel)]
    public override void ReadMessage(int lane, Span<byte> message)
    {
        if (groupRead != lane / 8)
        {
            groupRead = lane / 8;
            messageMap.Gather(planes.Start + groupRead, groupMessages);
        }

        ReadOnlySpan<Vector<ulong>> source = MemoryMarshal.Cast<byte, Vector<ulong>>(groupMessages);
        Span<Vector<ulong>> target = MemoryMarshal.Cast<sbyte, Vector<ulong>>(messageSigns.AsSpan());
        for (int i = 0; i < source.Length; i++)
        {
            target[i] = source[i] << (7 - (lane % 8));
        }

        Llrs.PackSigns<sbyte>(messageSigns.AsSpan(0, MessageLength), message);
    }

    public override void ReadBeliefs(int lane, Span<float> llrs)
    {
        Require.InRange(lane, 0, Lanes - 1, "The lane");
        if (wordMap is null)
        {
            wordMap = MapOf(Enumerable.Range(0, planes.Matrix.Columns), BitPlanes.Decision);
            groupWords = new byte[planes.Matrix.Columns];
        }

        wordMap.Gather(planes.Start + (lane / 8), groupWords);
        for (int bit = 0; bit < groupWords.Length; bit++)
        {
            int decision = (groupWords[bit] >> (lane % 8)) & 1;
            llrs[bit] = 1 - (2 * decision);
        }
    }

    public override IterationTrace TraceIteration()
    {
        UpdateChecks();
        ParityCheckMatrix matrix = planes.Matrix;
        double[] votes = new double[matrix.Blocks.Length];
        double[] totals = new double[matrix.Columns];
        bool passesMessages = planes.EdgePlanes > 0;
        for (int column = 0; column < matrix.Columns; column++)
        {
            int received = planes.Column(column, BitPlanes.Received);
            int weight = planes.EdgePlanes == 2 ? TernaryVote<Simd128>.ReceivedWeight(iteration) : 1;
            totals[column] = passesMessages ? weight * Vote(IsSet(received), isErased: IsSet(received, 1)) : 0;
            for (int i = 0; i < planes.Index.Degree(column); i++)
            {
                int block = planes.Index.Blocks(column)[i];
                int row = planes.Row(planes.Index.Rows(column)[i]);
                int own = (passesMessages ? planes.MessageReads : planes.DecisionReads)[block];
                bool isOtherErased =
                    planes.EdgePlanes == 2
                    && (IsSet(row, BitPlanes.ManyErased) || IsSet(row, BitPlanes.SomeErased) != IsSet(own, 1));
                votes[block] = Vote(IsSet(row) != IsSet(own), isOtherErased);
                int unsatisfied = IsSet(row) ? 1 : 0;
                totals[column] += passesMessages ? votes[block] : unsatisfied;
            }
        }

        kernel.UpdateBits(iteration);
        return new IterationTrace(votes, totals);

        static int Vote(bool isOne, bool isErased) =>
            (isErased, isOne) switch
            {
                (true, _) => 0,
                (_, true) => -1,
                _ => 1,
            };

        bool IsSet(int offset, int plane = 0) => (planes.Start[offset + (plane * planes.PlaneBytes)] & 1) != 0;
    }

    private static void Drop(Span<bool> lanes, ReadOnlySpan<byte> frames)
    {
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] &= ((frames[lane / 8] >> (lane % 8)) & 1) == 0;
        }
    }

    private LaneMap<byte> MapOf(IEnumerable<int> bits, int plane) =>
        new([.. bits.Select(bit => planes.Bit(bit, plane))]);

    [MethodImpl(Compile.Kernel)]
    private void LoadSigns(int lane)
    {
        Require.InRange(lane, 0, Lanes - 1, "The lane");
        if (groupLoading != lane / 8)
        {
            StoreGroup();
            groupLoading = lane / 8;
        }

        ReadOnlySpan<sbyte> codeword = recovery.Recover(signs)[..groupValues.Length];
        byte bit = (byte)(1 << (lane % 8));
        int i = 0;
        for (; i <= codeword.Length - Vector<sbyte>.Count; i += Vector<sbyte>.Count)
        {
            Vector<sbyte> llrs = new(codeword[i..]);
            Vector<byte> ones = Vector.AsVectorByte(Vector.IsNegative(llrs)) & new Vector<byte>(bit);
            Vector<byte> erased = Vector.AsVectorByte(Vector.IsZero(llrs)) & new Vector<byte>(bit);
            (new Vector<byte>(groupValues, i) | ones).CopyTo(groupValues, i);
            (new Vector<byte>(groupErasures, i) | erased).CopyTo(groupErasures, i);
        }

        for (; i < codeword.Length; i++)
        {
            groupValues[i] |= codeword[i] < 0 ? bit : default;
            groupErasures[i] |= codeword[i] == 0 ? bit : default;
        }

        iteration = 0;
    }

    private void StoreGroup()
    {
        if (groupLoading != NoGroup)
        {
            receivedMap.Scatter(groupValues, planes.Start + groupLoading);
            receivedMap.Scatter(groupErasures, planes.Start + planes.PlaneBytes + groupLoading);
            groupValues.AsSpan().Clear();
            groupErasures.AsSpan().Clear();
            groupLoading = NoGroup;
        }
    }

    private void UpdateChecks()
    {
        if (iteration++ == 0)
        {
            Begin();
        }

        groupRead = NoGroup;
        kernel.UpdateChecks();
    }

    private void Begin()
    {
        StoreGroup();
        for (int column = 0; column < planes.Matrix.BlockColumns; column++)
        {
            planes.Extend(planes.Column(column, BitPlanes.Received));
            planes.Extend(planes.Column(column, BitPlanes.Received + 1));
            planes.Copy(column, BitPlanes.Received, BitPlanes.Decision);
        }

        // Only Gallager E can pass an erasure on. For the others, what the checks make of it counts as received.
        int rounds = 0;
        while (planes.EdgePlanes < 2 && rounds < MaxResolvingRounds && kernel.ResolveErasures())
        {
            rounds++;
        }

        for (int column = 0; rounds > 0 && column < planes.Matrix.BlockColumns; column++)
        {
            planes.Copy(column, BitPlanes.Decision, BitPlanes.Received);
        }

        if (planes.EdgePlanes > 0)
        {
            kernel.SendReceived();
        }
    }
}
