namespace Tanner.Simulation;

/// <summary>A link whose frames are single blocks of a code. They stream through the decoder's lanes.</summary>
internal sealed class BlockLink : Link
{
    private readonly LdpcCode code;
    private readonly FrameScheduler scheduler;
    private readonly byte[][] messageInLane;
    private readonly int[] frameInLane;

    // Some encoders are much faster on many messages at once, so frames are prepared in batches.
    private readonly byte[] messages;
    private readonly byte[] transmitted;
    private readonly byte[] compared;
    private readonly int messageBytes;
    private readonly int stride;
    private Action<int>? onFailure;

    public BlockLink(LdpcCode code, CurveSettings curve)
        : base(curve)
    {
        this.code = code;
        DecoderCore core = DecoderCores.Create(code.Graph, curve.Decoder, int.MaxValue);
        scheduler = new FrameScheduler(core, curve.Decoder, code.MessageLength);
        messageBytes = PackedBits.ByteCount(code.MessageLength);
        messageInLane = [.. Enumerable.Range(0, scheduler.Lanes).Select(_ => new byte[messageBytes])];
        frameInLane = new int[scheduler.Lanes];
        stride = ChannelModel.BitBuffer(code.TransmittedLength).Length;
        compared = new byte[2 * stride];
        messages = new byte[code.EncodingBatch * messageBytes];
        transmitted = new byte[code.EncodingBatch * stride];
    }

    public override int Lanes => Math.Max(scheduler.Lanes, code.EncodingBatch);

    /// <summary>Runs some failed frames of a point again, to see what they ended in.</summary>
    public FailureTally Examine(double point, IEnumerable<long> frames, CancellationToken cancellation)
    {
        FailureTally tally = new();
        FailureReader reader = new(code, Curve.Decoder);
        onFailure = lane => tally.Add(reader.Read(scheduler.Core, lane, messageInLane[lane]));
        foreach (long frame in frames)
        {
            cancellation.ThrowIfCancellationRequested();
            Run(new Chunk(0, 0, point, Shard.Whole, frame, 1), () => false);
        }

        onFailure = null;
        return tally;
    }

    protected override void Run(ChunkResult result, ulong key, Func<bool> isStale)
    {
        Feed feed = new(this, result, key, isStale);
        scheduler.Run(ref feed);
    }

    /// <summary>Whether a frame's LLRs favour the codeword of another message over the one that was sent.</summary>
    private bool IsLikelier(ReadOnlySpan<byte> other, ReadOnlySpan<byte> message, FrameRandom random)
    {
        Span<byte> sent = compared.AsSpan(0, stride);
        Span<byte> rival = compared.AsSpan(stride);
        code.EncodeBatch(message, sent, stride);
        code.EncodeBatch(other, rival, stride);
        ReadOnlySpan<float> llrs = Channel.Transmit(sent, random);
        double lead = 0;
        for (int bit = 0; bit < llrs.Length; bit++)
        {
            bool isOne = PackedBits.Get(rival, bit);
            lead += isOne == PackedBits.Get(sent, bit) ? 0 : llrs[bit] * (isOne ? -1 : 1);
        }

        return lead > 0;
    }

    private void Prepare(ulong key, Chunk chunk, int first)
    {
        int count = Math.Min(code.EncodingBatch, chunk.Count - first);
        for (int i = 0; i < count; i++)
        {
            DrawMessage(new FrameRandom(key, chunk.Frame(first + i)), messages.AsSpan(i * messageBytes, messageBytes));
        }

        code.EncodeBatch(messages.AsSpan(0, count * messageBytes), transmitted, stride);
    }

    private struct Feed(BlockLink link, ChunkResult chunk, ulong key, Func<bool> isStale) : IFrameFeed
    {
        private int next;

        public readonly StopTest StopTest => link.Curve.IsCourse ? StopTest.Genie : StopTest.Syndrome;

        public bool TryLoad(DecoderCore core, int lane)
        {
            if (next == chunk.Chunk.Count || isStale())
            {
                return false;
            }

            FrameRandom random = new(key, chunk.Chunk.Frame(next));
            int place = next % link.code.EncodingBatch;
            if (place == 0)
            {
                link.Prepare(key, chunk.Chunk, next);
            }

            link.frameInLane[lane] = next++;
            link.messages.AsSpan(place * link.messageBytes, link.messageBytes).CopyTo(link.messageInLane[lane]);
            ReadOnlySpan<byte> sent = link.transmitted.AsSpan(place * link.stride, link.stride);
            core.Load(lane, link.Transmit(sent, random, 0, chunk.Counts));
            return true;
        }

        public readonly bool Accepts(int lane, ReadOnlySpan<byte> message) =>
            message.SequenceEqual(link.messageInLane[lane]);

        public readonly void Finish(int lane, ReadOnlySpan<byte> message, DecodeResult result)
        {
            int bitErrors = PackedBits.Distance(message, link.messageInLane[lane]);
            FrameOutcome outcome = new(bitErrors > 0, bitErrors, result, result.Iterations, 1);
            chunk.Record(link.frameInLane[lane], outcome);
            if (outcome.IsError)
            {
                long frame = chunk.Chunk.Frame(link.frameInLane[lane]);
                bool isMlError =
                    link.Curve.CountsMlErrors
                    && link.IsLikelier(message, link.messageInLane[lane], new FrameRandom(key, frame));
                chunk.Counts.MaximumLikelihoodErrors += isMlError ? 1 : 0;
                link.onFailure?.Invoke(lane);
            }
        }
    }
}
