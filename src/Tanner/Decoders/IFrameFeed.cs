namespace Tanner;

/// <summary>What ends a frame before its last iteration.</summary>
internal enum StopTest
{
    /// <summary>A zero syndrome, with no message bit undecided.</summary>
    Syndrome,

    /// <summary><see cref="IFrameFeed.Accepts"/>, with no message bit undecided.</summary>
    Crc,

    /// <summary><see cref="IFrameFeed.Accepts"/> alone, from a feed that knows what was sent.</summary>
    Genie,
}

/// <summary>
/// Gives a <see cref="FrameScheduler"/> its frames and takes the results, which may come in another order.
/// </summary>
internal interface IFrameFeed
{
    StopTest StopTest { get; }

    /// <summary>Loads the next frame into a lane, or returns false if there are no more.</summary>
    bool TryLoad(DecoderCore core, int lane);

    bool Accepts(int lane, ReadOnlySpan<byte> message);

    void Finish(int lane, ReadOnlySpan<byte> message, DecodeResult result);
}
