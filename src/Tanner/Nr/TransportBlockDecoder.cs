namespace Tanner;

/// <summary>
/// Receives transport blocks of any size: <see cref="TransportBlockCode.Encode"/> in reverse. It is not thread-safe.
/// It allocates the first time that it meets a size or a combination of redundancy versions, and remembers the latest 32.
/// </summary>
/// <remarks>LLRs are as <see cref="LdpcDecoder"/> describes them.</remarks>
public sealed class TransportBlockDecoder
{
    private const int MaxRemembered = 32;

    private readonly DecoderOptions options;
    private readonly List<Setup> setups = [];
    private readonly SoftBuffer ownBuffer = new();
    private DecodeResult[] results = [];
    private int blockCount;
    private float[] scratch = [];
    private float[] widened = [];
    private byte[] whole = [];

    /// <summary>Creates a receiver; by default with layered int8 soft-min.</summary>
    public TransportBlockDecoder(DecoderOptions? options = null)
    {
        this.options = options ?? new DecoderOptions();
        this.options.Validate();
    }

    /// <summary>
    /// For each code block of the last call: whether its CRC passed, and after how many iterations.
    /// A block that had passed in an earlier transmission has 0.
    /// </summary>
    public ReadOnlySpan<DecodeResult> CodeBlockResults => results.AsSpan(0, blockCount);

    /// <summary>Decodes one transmission.</summary>
    /// <param name="code">How it was sent. A retransmission may differ in G and in all options but Nref.</param>
    /// <param name="llrs">The G LLRs, in the order of transmission.</param>
    /// <param name="payload">Receives the A packed bits, or the best guess at them.</param>
    /// <param name="softBuffer">For HARQ: it adds this transmission to the earlier ones, and keeps the sum for the next.</param>
    /// <returns>Whether every CRC passed, and the most iterations that a code block took.</returns>
    public DecodeResult Decode(TransportBlockCode code, ReadOnlySpan<float> llrs, Span<byte> payload, SoftBuffer? softBuffer = null)
    {
        ArgumentNullException.ThrowIfNull(code);
        Require.Length(llrs.Length, code.TransmittedLength, "The input", "LLRs");
        Require.Length(payload.Length, PackedBits.ByteCount(code.PayloadLength), "The buffer for the payload", "bytes");

        // A soft buffer must not be left half updated. Without one, each block is checked later, while it is in the cache.
        Llrs.RefuseNaN(softBuffer is null ? [] : llrs);
        ownBuffer.Reset();
        SoftBuffer buffer = softBuffer ?? ownBuffer;
        UInt128 newColumns = buffer.Admit(code, keepsSums: softBuffer is not null);
        Setup setup = SetupFor(code, buffer.ReceivedColumns);
        blockCount = code.CodeBlockCount;
        SoftBuffer.Grow(ref results, blockCount);
        SoftBuffer.Grow(ref scratch, Math.Max(2 * code.RateMatchedLength(blockCount - 1), setup.Graph.TransmittedLength));
        Feed feed = new(this, code, llrs, buffer, newColumns, setup);
        setup.Scheduler.Run(ref feed);
        return Assemble(code.Segments, buffer, payload);
    }

    /// <summary>Decodes one transmission from LLRs times <see cref="LdpcDecoder.Int8Scale"/>.</summary>
    /// <inheritdoc cref="Decode(TransportBlockCode, ReadOnlySpan{float}, Span{byte}, SoftBuffer)"/>
    public DecodeResult Decode(TransportBlockCode code, ReadOnlySpan<sbyte> llrs, Span<byte> payload, SoftBuffer? softBuffer = null)
    {
        SoftBuffer.Grow(ref widened, llrs.Length);
        Llrs.Widen(llrs, widened);
        return Decode(code, widened.AsSpan(0, llrs.Length), payload, softBuffer);
    }

    private Setup SetupFor(TransportBlockCode code, UInt128 columns)
    {
        (int, int, int, int, UInt128) key = (code.BaseGraph, code.LiftingSize, code.CodeBlockLength, code.CodeBlockCount, columns);
        foreach (Setup known in setups)
        {
            if (known.Key == key)
            {
                return known;
            }
        }

        DecodingGraph graph = code.Segments.Shape.GraphForColumns(columns);
        FrameScheduler scheduler = new(DecoderCore.Create(graph, options, code.CodeBlockCount), options, graph.MessageLength);
        setups.RemoveRange(0, setups.Count / MaxRemembered);
        setups.Add(new Setup(key, graph, scheduler, new int[scheduler.Lanes]));
        return setups[^1];
    }

    private DecodeResult Assemble(Segmentation segments, SoftBuffer buffer, Span<byte> payload)
    {
        SoftBuffer.Grow(ref whole, PackedBits.ByteCount(segments.TotalLength));
        int iterations = 0;
        for (int block = 0; block < segments.Count; block++)
        {
            PackedBits.Append(buffer.Message(block), 0, whole, block * segments.SegmentLength, segments.SegmentLength);
            iterations = Math.Max(iterations, results[block].Iterations);
        }

        PackedBits.Append(whole, 0, payload, 0, segments.PayloadLength);
        bool passed = !buffer.Passed.Contains(false);
        if (passed && segments.Count > 1 && segments.PayloadCrc!.Compute(whole, segments.TotalLength) != 0)
        {
            // Some block passed its own CRC by chance. There is no telling which, so all are decoded again next time.
            buffer.Passed.Clear();
            passed = false;
        }

        return new DecodeResult(passed, iterations);
    }

    private sealed record Setup((int, int, int, int, UInt128) Key, DecodingGraph Graph, FrameScheduler Scheduler, int[] BlockInLane);

    private ref struct Feed(TransportBlockDecoder decoder, TransportBlockCode code, ReadOnlySpan<float> llrs, SoftBuffer buffer, UInt128 newColumns, Setup setup) : IFrameFeed
    {
        private readonly ReadOnlySpan<float> llrs = llrs;
        private int block;
        private int start;

        public readonly StopTest StopTest => code.Segments.BlockCrc is null ? StopTest.Syndrome : StopTest.Crc;

        public bool TryLoad(DecoderCore core, int lane)
        {
            for (; block < code.CodeBlockCount && buffer.Passed[block]; start += code.Block(block++).TransmittedLength)
            {
                // It is decoded again if the payload's CRC should fail, so it must not inherit old sums.
                ClearNewColumns();
                decoder.results[block] = new DecodeResult(true, 0);
            }

            if (block == code.CodeBlockCount)
            {
                return false;
            }

            core.Load(lane, Combine());
            setup.BlockInLane[lane] = block;
            start += code.Block(block++).TransmittedLength;
            return true;
        }

        public readonly bool Accepts(int lane, ReadOnlySpan<byte> message) => code.Segments.BlockCrc!.Compute(message, code.CodeBlockLength) == 0;

        public readonly void Finish(int lane, ReadOnlySpan<byte> message, DecodeResult result)
        {
            int finished = setup.BlockInLane[lane];
            message.CopyTo(buffer.Message(finished));
            buffer.Passed[finished] = result.Converged;
            decoder.results[finished] = result;
        }

        private readonly void ClearNewColumns()
        {
            for (UInt128 columns = newColumns; columns != 0; columns &= columns - 1)
            {
                buffer.Sums(block).Slice((int)UInt128.TrailingZeroCount(columns) * code.LiftingSize, code.LiftingSize).Clear();
            }
        }

        /// <summary>Adds the block's new LLRs to its sums, and gives those in the order that the graph expects.</summary>
        private readonly ReadOnlySpan<float> Combine()
        {
            DecodingGraph sent = code.Block(block).Graph;
            ReadOnlySpan<float> received = code.Mapping.Undo(llrs.Slice(start, sent.TransmittedLength), start, decoder.scratch);
            if (buffer == decoder.ownBuffer && Llrs.ContainsNaN(received))
            {
                Llrs.RefuseNaN(llrs);
            }

            Span<float> combined = decoder.scratch.AsSpan(0, setup.Graph.TransmittedLength);
            if (buffer == decoder.ownBuffer && code.Options.RedundancyVersion == 0 && received.Length <= code.Segments.Shape.DistinctLength)
            {
                // The usual first transmission has nothing to add up, and is in order already.
                received.CopyTo(combined);
                combined[received.Length..].Clear();
                return combined;
            }

            Span<float> sums = buffer.Sums(block);
            ClearNewColumns();
            sent.Accumulate(received, sums);
            int length = 0;
            foreach (BitRun run in setup.Graph.Sent)
            {
                sums.Slice(run.Start, run.Length).CopyTo(combined[length..]);
                length += run.Length;
            }

            return combined;
        }
    }
}
