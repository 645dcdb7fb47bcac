namespace Tanner.Simulation;

/// <summary>A link whose frames are single blocks of a code. They stream through the decoder's lanes.</summary>
internal sealed class BlockLink : Link
{
    private readonly LdpcCode code;
    private readonly FrameScheduler scheduler;
    private readonly byte[][] messageInLane;
    private readonly int[] frameInLane;
    private readonly byte[] transmitted;

    public BlockLink(LdpcCode code, CurveSettings curve)
        : base(curve)
    {
        this.code = code;
        scheduler = new FrameScheduler(DecoderCore.Create(code.Graph, curve.Decoder, int.MaxValue), curve.Decoder, code.MessageLength);
        messageInLane = [.. Enumerable.Range(0, Lanes).Select(_ => new byte[PackedBits.ByteCount(code.MessageLength)])];
        frameInLane = new int[Lanes];
        transmitted = ChannelModel.BitBuffer(code.TransmittedLength);
    }

    public override int Lanes => scheduler.Lanes;

    protected override void Run(ChunkResult result, ulong key, Func<bool> isStale)
    {
        Feed feed = new(this, result, key, isStale);
        scheduler.Run(ref feed);
    }

    private struct Feed(BlockLink link, ChunkResult chunk, ulong key, Func<bool> isStale) : IFrameFeed
    {
        private int next;

        public readonly StopTest StopTest => link.Curve.NominalRate is null ? StopTest.Syndrome : StopTest.Genie;

        public bool TryLoad(DecoderCore core, int lane)
        {
            if (next == chunk.Chunk.Count || isStale())
            {
                return false;
            }

            FrameRandom random = new(key, chunk.Chunk.First + next);
            link.frameInLane[lane] = next++;
            link.DrawMessage(random, link.messageInLane[lane]);
            link.code.Encode(link.messageInLane[lane], link.transmitted.AsSpan(0, PackedBits.ByteCount(link.code.TransmittedLength)));
            core.Load(lane, link.Transmit(link.transmitted, random, 0, chunk.Counts));
            return true;
        }

        public readonly bool Accepts(int lane, ReadOnlySpan<byte> message) => message.SequenceEqual(link.messageInLane[lane]);

        public readonly void Finish(int lane, ReadOnlySpan<byte> message, DecodeResult result)
        {
            int bitErrors = PackedBits.Distance(message, link.messageInLane[lane]);
            chunk.Counts.AddFrame(bitErrors, result);
            if (bitErrors > 0)
            {
                chunk.FailedFrames.Add(link.frameInLane[lane]);
            }
        }
    }
}
