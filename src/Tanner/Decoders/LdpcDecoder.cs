using System.Runtime.InteropServices;

namespace Tanner;

/// <summary>
/// Decodes blocks of one code, without allocating, except when it is first asked for <see cref="DecoderOutputs"/>.
/// Create one for each thread: a second that comes in gets an <see cref="InvalidOperationException"/>.
/// </summary>
/// <remarks>
/// An LLR is ln(P(bit is 0) / P(bit is 1)), which is 2y/σ² for BPSK that sends 0 as +1. Zero is an erasure, infinities
/// are certain bits, and NaN is refused. A block's result is the same alone or in a batch, and on every processor.
/// </remarks>
public sealed class LdpcDecoder
{
    private readonly DecodingGraph graph;
    private readonly DecoderOptions options;
    private readonly FrameScheduler scheduler;
    private readonly int[] blockInLane;
    private readonly int llrCount;
    private readonly int messageBytes;
    private readonly SingleUser user = new("decoder");
    private OutputReader? outputReader;

    internal LdpcDecoder(DecodingGraph graph, DecoderOptions options, int batchSize, BatchShape? shape = null)
    {
        Require.InRange(batchSize, 1, int.MaxValue, "The batch size");
        this.graph = graph;
        this.options = options;
        DecoderCore core = DecoderCores.Create(graph, options, batchSize, shape);
        scheduler = new FrameScheduler(core, options, graph.MessageLength);
        blockInLane = new int[scheduler.Lanes];
        llrCount = graph.TransmittedLength;
        messageBytes = PackedBits.ByteCount(graph.MessageLength);
    }

    /// <summary>An <see cref="sbyte"/> LLR is the true LLR times this.</summary>
    public static int Int8Scale => Int8Format.InputScale;

    /// <summary>The blocks that it works on at once.</summary>
    internal int Lanes => scheduler.Lanes;

    /// <summary>Decodes one block.</summary>
    /// <param name="llrs">The LLRs of the n transmitted bits.</param>
    /// <param name="message">Receives the k message bits, packed.</param>
    public DecodeResult Decode(ReadOnlySpan<float> llrs, Span<byte> message) => RunOne(llrs, message, default);

    /// <summary>Decodes one block from LLRs times <see cref="Int8Scale"/>.</summary>
    /// <inheritdoc cref="Decode(ReadOnlySpan{float}, Span{byte})"/>
    public DecodeResult Decode(ReadOnlySpan<sbyte> llrs, Span<byte> message) => RunOne(llrs, message, default);

    /// <summary>Decodes one block, and gives its final LLRs or its whole codeword too.</summary>
    public DecodeResult Decode(ReadOnlySpan<float> llrs, Span<byte> message, DecoderOutputs outputs) =>
        RunOne(llrs, message, outputs);

    /// <inheritdoc cref="Decode(ReadOnlySpan{float}, Span{byte}, DecoderOutputs)"/>
    public DecodeResult Decode(ReadOnlySpan<sbyte> llrs, Span<byte> message, DecoderOutputs outputs) =>
        RunOne(llrs, message, outputs);

    /// <summary>Decodes any number of blocks.</summary>
    /// <param name="llrs">n LLRs for each block, one block after another.</param>
    /// <param name="messages">Receives the packed messages, each starting on a new byte.</param>
    /// <param name="results">Receives a result for each block. Its length is the number of blocks.</param>
    public void DecodeBatch(ReadOnlySpan<float> llrs, Span<byte> messages, Span<DecodeResult> results) =>
        Run(llrs, messages, results, default);

    /// <summary>Decodes any number of blocks from LLRs times <see cref="Int8Scale"/>.</summary>
    /// <inheritdoc cref="DecodeBatch(ReadOnlySpan{float}, Span{byte}, Span{DecodeResult})"/>
    public void DecodeBatch(ReadOnlySpan<sbyte> llrs, Span<byte> messages, Span<DecodeResult> results) =>
        Run(llrs, messages, results, default);

    /// <summary>Decodes any number of blocks, and gives their final LLRs or their whole codewords too.</summary>
    public void DecodeBatch(
        ReadOnlySpan<float> llrs,
        Span<byte> messages,
        Span<DecodeResult> results,
        DecoderOutputs outputs
    ) => Run(llrs, messages, results, outputs);

    /// <inheritdoc cref="DecodeBatch(ReadOnlySpan{float}, Span{byte}, Span{DecodeResult}, DecoderOutputs)"/>
    public void DecodeBatch(
        ReadOnlySpan<sbyte> llrs,
        Span<byte> messages,
        Span<DecodeResult> results,
        DecoderOutputs outputs
    ) => Run(llrs, messages, results, outputs);

    private DecodeResult RunOne<T>(ReadOnlySpan<T> llrs, Span<byte> message, DecoderOutputs outputs)
        where T : unmanaged
    {
        DecodeResult result = default;
        Run(llrs, message, new Span<DecodeResult>(ref result), outputs);
        return result;
    }

    internal void Run<T>(ReadOnlySpan<T> llrs, Span<byte> messages, Span<DecodeResult> results, DecoderOutputs outputs)
        where T : unmanaged
    {
        Require.Length(llrs.Length, (long)results.Length * llrCount, "The input", "LLRs");
        Require.Length(messages.Length, (long)results.Length * messageBytes, "The buffer for the message", "bytes");
        if (typeof(T) == typeof(float))
        {
            Llrs.RefuseNaN(MemoryMarshal.Cast<T, float>(llrs));
        }

        if (!outputs.IsEmpty)
        {
            outputs.Validate(options, results.Length, graph.MessageLength, graph.WholeMatrix.Columns);
        }

        using SingleUser.Turn turn = user.Enter();
        SpanFeed<T> feed = new(this, llrs, messages, results, outputs);
        scheduler.Run(ref feed);
    }

    private void ReadOutputs(int lane, DecoderOutputs outputs)
    {
        outputReader ??= new OutputReader(graph, options);
        DecoderOutputs own = outputs.OfBlock(blockInLane[lane], graph.MessageLength, graph.WholeMatrix.Columns);
        outputReader.Read(scheduler.Core, lane, own);
    }

    private ref struct SpanFeed<T>(
        LdpcDecoder decoder,
        ReadOnlySpan<T> llrs,
        Span<byte> messages,
        Span<DecodeResult> results,
        DecoderOutputs outputs
    ) : IFrameFeed
        where T : unmanaged
    {
        private readonly ReadOnlySpan<T> llrs = llrs;
        private readonly Span<byte> messages = messages;
        private readonly Span<DecodeResult> results = results;
        private readonly DecoderOutputs outputs = outputs;
        private int next;

        public readonly StopTest StopTest => StopTest.Syndrome;

        public bool TryLoad(DecoderCore core, int lane)
        {
            if (next == results.Length)
            {
                return false;
            }

            ReadOnlySpan<T> block = llrs.Slice(next * decoder.llrCount, decoder.llrCount);
            if (typeof(T) == typeof(float))
            {
                core.Load(lane, MemoryMarshal.Cast<T, float>(block));
            }
            else
            {
                core.Load(lane, MemoryMarshal.Cast<T, sbyte>(block));
            }

            decoder.blockInLane[lane] = next++;
            return true;
        }

        public readonly bool Accepts(int lane, ReadOnlySpan<byte> message) => true;

        public readonly void Finish(int lane, ReadOnlySpan<byte> message, DecodeResult result)
        {
            int block = decoder.blockInLane[lane];
            message.CopyTo(messages[(block * decoder.messageBytes)..]);
            results[block] = result;
            if (!outputs.IsEmpty)
            {
                decoder.ReadOutputs(lane, outputs);
            }
        }
    }
}
