using System.Runtime.InteropServices;

namespace Tanner;

/// <summary>The memory of a soft decoder whose LLRs are <typeparamref name="T"/>: sbyte or float.</summary>
internal sealed unsafe class SoftCore<T> : DecoderCore
    where T : unmanaged
{
    private readonly BeliefLayout layout;
    private readonly SoftKernel kernel;
    private readonly BeliefScanner scanner;
    private readonly RateRecovery<T> recovery;
    private readonly LaneLoader<T> loader;
    private readonly LaneReader<T> messageReader;
    private readonly TotalsRebuilder? rebuilder;
    private readonly AlignedBuffer beliefs;
    private readonly AlignedBuffer messages;
    private readonly AlignedBuffer keep;
    private readonly ParityCheckMatrix matrix;
    private readonly Folding? folding;
    private readonly Int8Format format;
    private bool hasNewFrames;
    private LaneMap<T>? wordMap;
    private T[] word = [];

    public SoftCore(DecodingGraph graph, DecoderOptions options, BatchShape shape)
    {
        Lanes = shape.Lanes;
        matrix = graph.Matrix;
        folding = graph.Folding;
        format = Int8Format.Of(options);
        layout = new BeliefLayout(graph, options, Lanes * sizeof(T), shape.VectorBytes);
        kernel = SoftKernel.Create(layout, options);
        scanner = BeliefScanner.Create<T>(layout, graph);
        recovery = new RateRecovery<T>(graph, format);
        beliefs = new AlignedBuffer((long)layout.TotalBytes + LaneReader<T>.SpareBytes);
        messages = new AlignedBuffer((long)layout.HomeReads.Length * shape.VectorBytes);
        keep = new AlignedBuffer(shape.VectorBytes);
        loader = new LaneLoader<T>(layout, beliefs);
        messageReader = new LaneReader<T>(layout, beliefs, graph.Message);
        rebuilder = TotalsRebuilder.For(layout, options, recovery.Length);
    }

    public override int Lanes { get; }

    public override void Load(int lane, ReadOnlySpan<float> llrs) => Start(lane, recovery.Recover(llrs));

    public override void Load(int lane, ReadOnlySpan<sbyte> llrs) => Start(lane, recovery.Recover(llrs));

    public override void Iterate()
    {
        loader.Flush();
        rebuilder?.AddMessages(beliefs.Start, messages.Start);
        messageReader.Forget();
        kernel.Iterate(beliefs.Start, messages.Start, hasNewFrames ? keep.Start : null);
        if (hasNewFrames)
        {
            keep.Bytes.Fill(byte.MaxValue);
            hasNewFrames = false;
        }
    }

    public override void RebuildUnlessSolved(int lane)
    {
        if (rebuilder is not null && scanner.Codewords(beliefs.Start, 1UL << lane) == 0)
        {
            loader.Load(lane, MemoryMarshal.Cast<sbyte, T>(rebuilder.Choose(lane)));
        }
    }

    public override void KeepCodewords(Span<bool> lanes) =>
        Keep(lanes, scanner.Codewords(beliefs.Start, MaskOf(lanes)));

    public override void KeepDecided(Span<bool> lanes) => Keep(lanes, scanner.Decided(beliefs.Start, MaskOf(lanes)));

    public override void ReadMessage(int lane, Span<byte> message) => messageReader.Read(lane, message);

    public override void ReadBeliefs(int lane, Span<float> llrs)
    {
        Require.InRange(lane, 0, Lanes - 1, "The lane");
        if (wordMap is null)
        {
            IEnumerable<int> places = Enumerable.Range(0, matrix.Columns).Select(bit => folding?.PlaceOf(bit) ?? bit);
            wordMap = new LaneMap<T>([.. places.Select(layout.HomeOfBit)]);
            word = new T[matrix.Columns];
        }

        wordMap.Gather(beliefs.Start + (lane * sizeof(T)), word);
        if (typeof(T) == typeof(float))
        {
            MemoryMarshal.Cast<T, float>(word).CopyTo(llrs);
        }
        else
        {
            Llrs.Widen(MemoryMarshal.Cast<T, sbyte>(word), llrs, format.Scale);
        }
    }

    public override IterationTrace TraceIteration()
    {
        Iterate();
        IEnumerable<int> edges = Enumerable.Range(0, matrix.BlockRows).SelectMany(MessagesOf);
        double[] sent = [.. edges.Select(edge => Read(messages, edge * layout.VectorBytes))];
        double[] totals = [.. Enumerable.Range(0, matrix.Columns).Select(bit => Read(beliefs, layout.HomeOfBit(bit)))];
        return new IterationTrace(sent, totals);

        IEnumerable<int> MessagesOf(int row) =>
            Enumerable.Range(layout.FirstMessages[row], matrix.BlockRow(row).Length);

        double Read(AlignedBuffer buffer, int offset) =>
            typeof(T) == typeof(float)
                ? BitConverter.ToSingle(buffer.Bytes[offset..])
                : (sbyte)buffer.Bytes[offset] / (double)format.Scale;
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

    private void Start(int lane, ReadOnlySpan<T> codeword)
    {
        loader.Load(lane, codeword);
        rebuilder?.Remember(lane, MemoryMarshal.Cast<T, sbyte>(codeword));
        for (int element = lane; element < layout.VectorBytes / sizeof(T); element += Lanes)
        {
            ((T*)keep.Start)[element] = default;
        }

        hasNewFrames = true;
    }
}
