namespace Tanner.Simulation;

/// <summary>What happens to the transmitted bits.</summary>
public enum ChannelKind
{
    /// <summary>Additive white Gaussian noise. A point is Eb/N0 in dB.</summary>
    Awgn,

    /// <summary>The same noise, but the decoder gets only hard decisions. A point is Eb/N0 in dB.</summary>
    AwgnHard,

    /// <summary>
    /// Flat fading with a new gain for every symbol, which the receiver knows, and then noise. A point is the mean
    /// Eb/N0 in dB.
    /// </summary>
    Rayleigh,

    /// <summary>The binary symmetric channel. A point is the chance that a bit flips.</summary>
    Bsc,

    /// <summary>The binary erasure channel. A point is the chance that a bit is lost.</summary>
    Bec,
}

internal static class ChannelExtensions
{
    /// <summary>Bits are hit in steps of 2^-32, which at this p is an error of 0.1 %.</summary>
    public const double MinProbability = 1e-7;

    /// <summary>Whether a point is a probability, rather than Eb/N0.</summary>
    public static bool TakesProbability(this ChannelKind channel) => channel is ChannelKind.Bsc or ChannelKind.Bec;

    public static double MaxProbability(this ChannelKind channel) => channel == ChannelKind.Bsc ? 0.5 : 1;

    /// <summary>Checks a point, and rounds it so that it survives being written and read.</summary>
    public static double Point(this ChannelKind channel, double value)
    {
        if (!channel.TakesProbability())
        {
            return Decibels.CheckedEbN0(value);
        }

        double most = channel.MaxProbability();
        if (value is not (0 or >= MinProbability) || value > most)
        {
            Require.Fail($"p is {value}, but for {Names.Of(channel)} it must be 0, or from 1e-7 to {most}.");
        }

        return Math.Round(value, 12) + 0.0;
    }
}
