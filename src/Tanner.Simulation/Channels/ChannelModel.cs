namespace Tanner.Simulation;

/// <summary>
/// A channel at one point, with its modem: bits in, LLRs out. It owns its buffers, so each thread has its own.
/// </summary>
internal abstract class ChannelModel
{
    /// <summary>How many LLRs of the last transmission had the wrong sign.</summary>
    public int BitErrors { get; protected set; }

    /// <summary>A whole number of groups.</summary>
    public abstract int NoiseLength { get; }

    /// <param name="bits">Packed, and followed by spare bytes up to <see cref="BitBuffer"/>'s size.</param>
    /// <param name="random">The frame.</param>
    /// <param name="transmission">Which sending of the frame this is, from 0. Each has its own noise.</param>
    /// <returns>The LLRs, valid until the next call.</returns>
    public abstract ReadOnlySpan<float> Transmit(ReadOnlySpan<byte> bits, FrameRandom random, int transmission = 0);

    /// <summary>
    /// The same with given noise: <see cref="NoiseLength"/> standard normal numbers, whatever the channel.
    /// </summary>
    public abstract Span<float> Transmit(ReadOnlySpan<byte> bits, ReadOnlySpan<float> noise);

    public static byte[] BitBuffer(int length) => new byte[Simd.RoundUp(length, 64) / 8];

    public static ChannelModel Create(ChannelSettings settings, double point)
    {
        bool needsSymbols = settings.Channel == ChannelKind.Rayleigh || settings.Modulation > Modulation.Qpsk;
        return needsSymbols ? new QamChannel(settings, point) : new BinaryChannel(settings, point);
    }
}
