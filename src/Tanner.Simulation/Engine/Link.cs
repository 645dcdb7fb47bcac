namespace Tanner.Simulation;

/// <summary>One thread's transmitter, channel and receiver for a curve.</summary>
internal abstract class Link(CurveSettings curve)
{
    private readonly uint[] messageWords = FrameRandom.Buffer<uint>((curve.MessageLength + 31) / 32);
    private (double Point, ChannelModel Model)? channel;

    /// <summary>The frames that it works on at once.</summary>
    public abstract int Lanes { get; }

    protected CurveSettings Curve => curve;

    /// <summary>At the point of the chunk in hand.</summary>
    protected ChannelModel Channel => channel!.Value.Model;

    /// <summary>
    /// Simulates a chunk. If <paramref name="isStale"/> turns true it stops short, and the result is of no use.
    /// </summary>
    public ChunkResult Run(Chunk chunk, Func<bool> isStale)
    {
        if (channel?.Point != chunk.Point)
        {
            channel = (chunk.Point, ChannelModel.Create(curve.ChannelSettings, chunk.Point));
        }

        ChunkResult result = new(chunk, new ErrorCounts(curve), []);
        Run(result, FrameRandom.KeyOf(curve.Seed, chunk.Point), isStale);
        return result;
    }

    protected abstract void Run(ChunkResult result, ulong key, Func<bool> isStale);

    protected void DrawMessage(FrameRandom random, Span<byte> message) =>
        random.FillMessage(messageWords, message, curve.MessageLength);

    /// <summary>
    /// Sends bits through the channel, counting the damage that a frame's first transmission suffers.
    /// </summary>
    protected ReadOnlySpan<float> Transmit(
        ReadOnlySpan<byte> bits,
        FrameRandom random,
        int transmission,
        ErrorCounts counts
    )
    {
        ReadOnlySpan<float> llrs = Channel.Transmit(bits, random, transmission);
        counts.ChannelBitErrors += transmission == 0 ? Channel.BitErrors : 0;
        return llrs;
    }
}
