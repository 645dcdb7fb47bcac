using System.Diagnostics.CodeAnalysis;

namespace Tanner;

/// <summary>
/// Receives transport blocks of any size: <see cref="TransportBlockCode.Encode"/> in reverse. It is not thread-safe.
/// It allocates the first time that it meets a size or a combination of redundancy versions, and remembers the latest
/// 32.
/// </summary>
/// <remarks>LLRs are as <see cref="LdpcDecoder"/> describes them.</remarks>
[SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overloads have no optional parameter.")]
public sealed class TransportBlockDecoder
{
    private const int MaxRemembered = 32;

    private readonly DecoderOptions options;
    private readonly List<Setup> setups = [];
    private readonly SoftBuffer ownBuffer = new();
    private readonly SingleUser user = new("decoder");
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
    /// <param name="softBuffer">
    /// For HARQ: it adds this transmission to the earlier ones, and keeps the sum for the next.
    /// </param>
    /// <exception cref="InvalidOperationException">
    /// The soft buffer was not reset, or another thread is using this.
    /// </exception>
    /// <returns>Whether every CRC passed, and the most iterations that a code block took.</returns>
    public DecodeResult Decode(
        TransportBlockCode code,
        ReadOnlySpan<float> llrs,
        Span<byte> payload,
        SoftBuffer? softBuffer = null
    ) => Decode(code, llrs, payload, softBuffer, default);

    /// <summary>
    /// Decodes one transmission, and gives the final LLRs or the whole codewords too. A code block that passed in an
    /// earlier transmission is certain, so its LLRs are infinite.
    /// </summary>
    public DecodeResult Decode(
        TransportBlockCode code,
        ReadOnlySpan<float> llrs,
        Span<byte> payload,
        SoftBuffer? softBuffer,
        DecoderOutputs outputs
    )
    {
        using SingleUser.Turn turn = user.Enter();
        return Receive(code, llrs, payload, softBuffer, outputs);
    }

    /// <summary>Decodes one transmission from LLRs times <see cref="LdpcDecoder.Int8Scale"/>.</summary>
    /// <inheritdoc cref="Decode(TransportBlockCode, ReadOnlySpan{float}, Span{byte}, SoftBuffer)"/>
    public DecodeResult Decode(
        TransportBlockCode code,
        ReadOnlySpan<sbyte> llrs,
        Span<byte> payload,
        SoftBuffer? softBuffer = null
    ) => Decode(code, llrs, payload, softBuffer, default);

    /// <inheritdoc cref="Decode(TransportBlockCode, ReadOnlySpan{float}, Span{byte}, SoftBuffer, DecoderOutputs)"/>
    public DecodeResult Decode(
        TransportBlockCode code,
        ReadOnlySpan<sbyte> llrs,
        Span<byte> payload,
        SoftBuffer? softBuffer,
        DecoderOutputs outputs
    )
    {
        using SingleUser.Turn turn = user.Enter();
        SoftBuffer.Grow(ref widened, llrs.Length);
        Llrs.Widen(llrs, widened);
        return Receive(code, widened.AsSpan(0, llrs.Length), payload, softBuffer, outputs);
    }

    private DecodeResult Receive(
        TransportBlockCode code,
        ReadOnlySpan<float> llrs,
        Span<byte> payload,
        SoftBuffer? softBuffer,
        DecoderOutputs outputs
    )
    {
        ArgumentNullException.ThrowIfNull(code);
        Require.Length(llrs.Length, code.TransmittedLength, "The input", "LLRs");
        Require.Length(payload.Length, PackedBits.ByteCount(code.PayloadLength), "The buffer for the payload", "bytes");
        outputs.Validate(options, 1, code.PayloadLength, code.CodewordLength);
        using SingleUser.Turn turn = softBuffer is null ? default : softBuffer.User.Enter();
        if (softBuffer is not null)
        {
            // A soft buffer must not be left half updated. Without one, each block is checked while it is in the cache.
            Llrs.RefuseNaN(llrs);
            RefuseNewBlock(code, llrs, softBuffer);
        }

        return Assemble(code.Segments, DecodeBlocks(code, llrs, softBuffer, outputs), payload);
    }

    private SoftBuffer DecodeBlocks(
        TransportBlockCode code,
        ReadOnlySpan<float> llrs,
        SoftBuffer? softBuffer,
        DecoderOutputs outputs
    )
    {
        ownBuffer.Reset();
        SoftBuffer buffer = softBuffer ?? ownBuffer;
        UInt128 newColumns = buffer.Admit(code, keepsSums: softBuffer is not null);
        Setup setup = SetupFor(code, buffer.ReceivedColumns);
        blockCount = code.CodeBlockCount;
        SoftBuffer.Grow(ref results, blockCount);
        int longestBlock = code.RateMatchedLength(blockCount - 1);
        SoftBuffer.Grow(ref scratch, Math.Max(2 * longestBlock, setup.Graph.TransmittedLength));
        Feed feed = new(this, code, llrs, buffer, newColumns, setup, outputs);
        setup.Scheduler.Run(ref feed);
        return buffer;
    }

    /// <summary>A buffer whose blocks have all passed would answer any LLRs with its old payload.</summary>
    private void RefuseNewBlock(TransportBlockCode code, ReadOnlySpan<float> llrs, SoftBuffer held)
    {
        if (!held.Holds(code) || held.Passed.Contains(false))
        {
            return;
        }

        if (DecodesToAnother(code, llrs, held) || Retransmission.IsUnrelated(code, llrs, held, scratch))
        {
            const string Remedy = "Call Reset before each new transport block.";
            throw new InvalidOperationException(
                $"The soft buffer holds a block that has passed, but these LLRs are of another. {Remedy}"
            );
        }
    }

    /// <summary>
    /// A payload that differs in a few bits has much the same codeword, and shows only by being decoded.
    /// </summary>
    private bool DecodesToAnother(TransportBlockCode code, ReadOnlySpan<float> llrs, SoftBuffer held)
    {
        SoftBuffer alone = DecodeBlocks(code, llrs, null, default);
        for (int block = 0; block < code.CodeBlockCount; block++)
        {
            if (alone.Passed[block] && !alone.Message(block).SequenceEqual(held.Message(block)))
            {
                return true;
            }
        }

        return false;
    }

    private Setup SetupFor(TransportBlockCode code, UInt128 columns)
    {
        SetupKey key = new(code.BaseGraph, code.LiftingSize, code.CodeBlockLength, code.CodeBlockCount, columns);
        foreach (Setup known in setups)
        {
            if (known.Key == key)
            {
                return known;
            }
        }

        DecodingGraph graph = code.Segments.Shape.GraphForColumns(columns);
        setups.RemoveRange(0, setups.Count / MaxRemembered);
        setups.Add(new Setup(key, graph, options));
        return setups[^1];
    }

    private DecodeResult Assemble(Segmentation segments, SoftBuffer buffer, Span<byte> payload)
    {
        SoftBuffer.Grow(ref whole, PackedBits.ByteCount(segments.TotalLength));
        int iterations = 0;
        bool usedOsd = false;
        for (int block = 0; block < segments.Count; block++)
        {
            PackedBits.Append(buffer.Message(block), 0, whole, block * segments.SegmentLength, segments.SegmentLength);
            iterations = Math.Max(iterations, results[block].Iterations);
            usedOsd |= results[block].UsedOsd;
        }

        PackedBits.Append(whole, 0, payload, 0, segments.PayloadLength);
        bool passed = !buffer.Passed.Contains(false);
        if (passed && segments.Count > 1 && segments.PayloadCrc!.Compute(whole, segments.TotalLength) != 0)
        {
            // Some block passed its own CRC by chance. There is no telling which, so all are decoded again next time.
            buffer.Passed.Clear();
            passed = false;
        }

        return new DecodeResult(passed, iterations) { UsedOsd = usedOsd };
    }

    private readonly record struct SetupKey(int Graph, int Z, int BlockLength, int Blocks, UInt128 Columns);

    private sealed class Setup
    {
        private readonly DecoderOptions options;

        public Setup(SetupKey key, DecodingGraph graph, DecoderOptions options)
        {
            this.options = options;
            Key = key;
            Graph = graph;
            DecoderCore core = DecoderCores.Create(graph, options, key.Blocks);
            Scheduler = new FrameScheduler(core, options, graph.MessageLength);
            BlockInLane = new int[Scheduler.Lanes];
        }

        public SetupKey Key { get; }

        public DecodingGraph Graph { get; }

        public FrameScheduler Scheduler { get; }

        public int[] BlockInLane { get; }

        public OutputReader OutputReader => field ??= new OutputReader(Graph, options);
    }

    private ref struct Feed(
        TransportBlockDecoder decoder,
        TransportBlockCode code,
        ReadOnlySpan<float> llrs,
        SoftBuffer buffer,
        UInt128 newColumns,
        Setup setup,
        DecoderOutputs outputs
    ) : IFrameFeed
    {
        private readonly ReadOnlySpan<float> llrs = llrs;
        private readonly DecoderOutputs outputs = outputs;
        private int block;
        private int start;

        public readonly StopTest StopTest => code.Segments.BlockCrc is null ? StopTest.Syndrome : StopTest.Crc;

        public bool TryLoad(DecoderCore core, int lane)
        {
            while (block < code.CodeBlockCount && buffer.Passed[block])
            {
                // It is decoded again if the payload's CRC should fail, so it must not inherit old sums.
                ClearNewColumns();
                decoder.results[block] = new DecodeResult(true, 0);
                WriteOutputsOfPassed();
                Advance();
            }

            if (block == code.CodeBlockCount)
            {
                return false;
            }

            core.Load(lane, Combine());
            setup.BlockInLane[lane] = block;
            Advance();
            return true;
        }

        public readonly bool Accepts(int lane, ReadOnlySpan<byte> message) =>
            code.Segments.BlockCrc!.Compute(message, code.CodeBlockLength) == 0;

        public readonly void Finish(int lane, ReadOnlySpan<byte> message, DecodeResult result)
        {
            int finished = setup.BlockInLane[lane];
            message.CopyTo(buffer.Message(finished));
            buffer.Passed[finished] = result.Converged;
            decoder.results[finished] = result;
            if (!outputs.IsEmpty)
            {
                setup.OutputReader.Read(setup.Scheduler.Core, lane, OutputsOf(finished));
            }
        }

        private void Advance()
        {
            start += code.Block(block).TransmittedLength;
            block++;
        }

        /// <summary>
        /// Where there are several code blocks, Z is a multiple of 8, so each codeword starts on a byte.
        /// </summary>
        private readonly DecoderOutputs OutputsOf(int index) =>
            outputs.OfBlock(index, code.Segments.SegmentLength, setup.Graph.WholeMatrix.Columns);

        private readonly void WriteOutputsOfPassed()
        {
            if (!outputs.IsEmpty)
            {
                int bytes = PackedBits.ByteCount(setup.Graph.WholeMatrix.Columns);
                SoftBuffer.Grow(ref decoder.whole, bytes);
                Span<byte> codeword = decoder.whole.AsSpan(0, bytes);
                code.Block(block).EncodeCodeword(buffer.Message(block), codeword);
                setup.OutputReader.WriteCertain(codeword, OutputsOf(block));
            }
        }

        private readonly void ClearNewColumns()
        {
            for (UInt128 columns = newColumns; columns != 0; columns &= columns - 1)
            {
                int column = (int)UInt128.TrailingZeroCount(columns);
                buffer.Sums(block).Slice(column * code.LiftingSize, code.LiftingSize).Clear();
            }
        }

        /// <summary>
        /// Adds the block's new LLRs to its sums, and gives those in the order that the graph expects.
        /// </summary>
        private readonly ReadOnlySpan<float> Combine()
        {
            DecodingGraph sent = code.Block(block).Graph;
            ReadOnlySpan<float> own = llrs.Slice(start, sent.TransmittedLength);
            ReadOnlySpan<float> received = code.Mapping.Undo(own, start, decoder.scratch);
            if (buffer == decoder.ownBuffer && Llrs.ContainsNaN(received))
            {
                // Its lanes hold half of a batch, which the next call must not meet.
                decoder.setups.Remove(setup);
                Llrs.RefuseNaN(llrs);
            }

            Span<float> combined = decoder.scratch.AsSpan(0, setup.Graph.TransmittedLength);
            bool isInOrder =
                code.Options.RedundancyVersion == 0 && received.Length <= code.Segments.Shape.DistinctLength;
            if (buffer == decoder.ownBuffer && isInOrder)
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
