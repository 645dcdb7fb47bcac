namespace Tanner;

/// <summary>Gives a <see cref="FrameScheduler"/> its frames and takes the results, which may come in another order.</summary>
internal interface IFrameFeed
{
    /// <summary>Whether a frame is done when <see cref="Accepts"/> says so, as with a CRC, rather than at a zero syndrome.</summary>
    bool JudgesMessages { get; }

    /// <summary>Loads the next frame into a lane, or returns false if there are no more.</summary>
    bool TryLoad(DecoderCore core, int lane);

    bool Accepts(int lane, ReadOnlySpan<byte> message);

    void Finish(int lane, ReadOnlySpan<byte> message, DecodeResult result);
}
