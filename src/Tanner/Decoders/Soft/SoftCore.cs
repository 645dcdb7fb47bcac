namespace Tanner;

/// <summary>The memory of a soft decoder whose LLRs are <typeparamref name="T"/>: sbyte or float.</summary>
internal sealed unsafe class SoftCore<T> : DecoderCore
    where T : unmanaged
{
    private readonly BeliefLayout layout;
    private readonly SoftKernel kernel;
    private readonly BeliefScanner scanner;
    private readonly RateRecovery<T> recovery;
    private readonly LaneMap<T> codewordMap;
    private readonly LaneMap<T> messageMap;
    private readonly AlignedBuffer beliefs;
    private readonly AlignedBuffer messages;
    private readonly AlignedBuffer keep;
    private readonly T[] messageBeliefs;
    private bool hasNewFrames;

    public SoftCore(DecodingGraph graph, DecoderOptions options, BatchShape shape)
    {
        Lanes = shape.Lanes;
        layout = new BeliefLayout(graph.Matrix, Lanes * sizeof(T), shape.VectorBytes, options.Schedule);
        kernel = SoftKernel.Create(layout, options);
        scanner = BeliefScanner.Create<T>(layout, Lanes, graph.MessageColumns());
        recovery = new RateRecovery<T>(graph);
        codewordMap = MapOf([new BitRun(0, graph.Matrix.Columns)]);
        messageMap = MapOf(graph.Message);
        beliefs = new AlignedBuffer(layout.TotalBytes);
        messages = new AlignedBuffer((long)layout.HomeReads.Length * shape.VectorBytes);
        keep = new AlignedBuffer(shape.VectorBytes);
        messageBeliefs = new T[graph.MessageLength];
    }

    public override int Lanes { get; }

    public override void Load(int lane, ReadOnlySpan<float> llrs) => Start(lane, recovery.Recover(llrs));

    public override void Load(int lane, ReadOnlySpan<sbyte> llrs) => Start(lane, recovery.Recover(llrs));

    public override void Iterate()
    {
        if (hasNewFrames)
        {
            scanner.RepeatStarts(beliefs.Start);
            if (layout.ChannelOffset != 0)
            {
                scanner.RepeatStarts(beliefs.Start + layout.ChannelOffset);
            }
        }

        kernel.Iterate(beliefs.Start, messages.Start, keep.Start);
        if (hasNewFrames)
        {
            keep.Bytes.Fill(byte.MaxValue);
            hasNewFrames = false;
        }
    }

    public override void KeepCodewords(Span<bool> lanes) => Keep(lanes, scanner.Codewords(beliefs.Start, MaskOf(lanes)));

    public override void KeepDecided(Span<bool> lanes) => Keep(lanes, scanner.Decided(beliefs.Start, MaskOf(lanes)));

    public override void ReadMessage(int lane, Span<byte> message)
    {
        messageMap.Gather(beliefs.Start + (lane * sizeof(T)), messageBeliefs);
        Llrs.PackSigns<T>(messageBeliefs, message);
    }

    public override IterationTrace TraceIteration()
    {
        Iterate();
        return new IterationTrace(
            [.. Enumerable.Range(0, layout.HomeReads.Length).Select(edge => Read(messages, edge * layout.VectorBytes))],
            [.. Enumerable.Range(0, layout.Columns).Select(column => Read(beliefs, layout.Home(column)))]);

        static double Read(AlignedBuffer buffer, int offset) =>
            typeof(T) == typeof(float) ? BitConverter.ToSingle(buffer.Bytes[offset..]) : (sbyte)buffer.Bytes[offset] / (double)Int8Format.Scale;
    }

    private static ulong MaskOf(ReadOnlySpan<bool> lanes)
    {
        ulong mask = 0;
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            mask |= (lanes[lane] ? 1UL : 0) << lane;
        }

        return mask;
    }

    private static void Keep(Span<bool> lanes, ulong mask)
    {
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = ((mask >> lane) & 1) != 0;
        }
    }

    private LaneMap<T> MapOf(BitRun[] bits) => new(Array.ConvertAll(BitRun.Positions(bits), layout.HomeOfBit));

    private void Start(int lane, ReadOnlySpan<T> codeword)
    {
        Require.InRange(lane, 0, Lanes - 1, "The lane");
        byte* start = beliefs.Start + (lane * sizeof(T));
        codewordMap.Scatter(codeword, start);
        if (layout.ChannelOffset != 0)
        {
            codewordMap.Scatter(codeword, start + layout.ChannelOffset);
        }

        for (int element = lane; element < layout.VectorBytes / sizeof(T); element += Lanes)
        {
            ((T*)keep.Start)[element] = default;
        }

        hasNewFrames = true;
    }
}
