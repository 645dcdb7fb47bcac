using System.Runtime.InteropServices;

namespace Tanner;

/// <summary>
/// Decodes blocks of one code, without allocating. It is not thread-safe: create one for each thread.
/// </summary>
/// <remarks>
/// An LLR is ln(P(bit is 0) / P(bit is 1)), which is 2y/σ² for BPSK that sends 0 as +1. Zero is an erasure, infinities are
/// certain bits, and NaN is refused. A block's result is the same alone or in a batch, and on every processor.
/// </remarks>
public sealed class LdpcDecoder
{
    private readonly FrameScheduler scheduler;
    private readonly int[] blockInLane;
    private readonly int llrCount;
    private readonly int messageBytes;

    internal LdpcDecoder(DecodingGraph graph, DecoderOptions options, int batchSize, BatchShape? shape = null)
    {
        Require.InRange(batchSize, 1, int.MaxValue, "The batch size");
        scheduler = new FrameScheduler(DecoderCore.Create(graph, options, batchSize, shape), options, graph.MessageLength);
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
    public DecodeResult Decode(ReadOnlySpan<float> llrs, Span<byte> message)
    {
        DecodeResult result = default;
        DecodeBatch(llrs, message, new Span<DecodeResult>(ref result));
        return result;
    }

    /// <summary>Decodes one block from LLRs times <see cref="Int8Scale"/>.</summary>
    /// <inheritdoc cref="Decode(ReadOnlySpan{float}, Span{byte})"/>
    public DecodeResult Decode(ReadOnlySpan<sbyte> llrs, Span<byte> message)
    {
        DecodeResult result = default;
        DecodeBatch(llrs, message, new Span<DecodeResult>(ref result));
        return result;
    }

    /// <summary>Decodes any number of blocks.</summary>
    /// <param name="llrs">n LLRs for each block, one block after another.</param>
    /// <param name="messages">Receives the packed messages, each starting on a new byte.</param>
    /// <param name="results">Receives a result for each block. Its length is the number of blocks.</param>
    public void DecodeBatch(ReadOnlySpan<float> llrs, Span<byte> messages, Span<DecodeResult> results)
    {
        Llrs.RefuseNaN(llrs);
        Run(llrs, messages, results);
    }

    /// <summary>Decodes any number of blocks from LLRs times <see cref="Int8Scale"/>.</summary>
    /// <inheritdoc cref="DecodeBatch(ReadOnlySpan{float}, Span{byte}, Span{DecodeResult})"/>
    public void DecodeBatch(ReadOnlySpan<sbyte> llrs, Span<byte> messages, Span<DecodeResult> results) => Run(llrs, messages, results);

    private void Run<T>(ReadOnlySpan<T> llrs, Span<byte> messages, Span<DecodeResult> results)
        where T : unmanaged
    {
        Require.Length(llrs.Length, (long)results.Length * llrCount, "The input", "LLRs");
        Require.Length(messages.Length, (long)results.Length * messageBytes, "The buffer for the message", "bytes");
        SpanFeed<T> feed = new(this, llrs, messages, results);
        scheduler.Run(ref feed);
    }

    private ref struct SpanFeed<T>(LdpcDecoder decoder, ReadOnlySpan<T> llrs, Span<byte> messages, Span<DecodeResult> results) : IFrameFeed
        where T : unmanaged
    {
        private readonly ReadOnlySpan<T> llrs = llrs;
        private readonly Span<byte> messages = messages;
        private readonly Span<DecodeResult> results = results;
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
        }
    }
}
