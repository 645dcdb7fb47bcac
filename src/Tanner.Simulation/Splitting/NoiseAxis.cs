namespace Tanner.Simulation;

/// <summary>One axis for all channels: a quality in dB, on which more is better. For p it is -10·log10(p).</summary>
internal readonly record struct NoiseAxis(ChannelKind Channel)
{
    public double Worst => IsProbability ? QualityOf(Channel.MaxProbability()) : -16;

    public double Best => IsProbability ? QualityOf(ChannelExtensions.MinProbability) : Decibels.Max;

    private bool IsProbability => Channel.TakesProbability();

    public double QualityOf(double point) => IsProbability ? -Decibels.Of(point) : point;

    /// <summary>Rounded, so that no machine's last digits show.</summary>
    public double PointAt(double quality) =>
        IsProbability ? Cells.Round(Decibels.ToRatio(-quality)) : Math.Round(quality, 6);

    /// <summary>A measure against which the logarithm of an error rate is nearly straight.</summary>
    public double Straightened(double quality) =>
        Channel is ChannelKind.Awgn or ChannelKind.AwgnHard ? Decibels.ToRatio(quality) : quality;

    /// <summary>Round points from one quality on, about ten of them until another, and then on to the best.</summary>
    public IEnumerable<double> RoundPoints(double from, double to)
    {
        if (!IsProbability)
        {
            double step = RoundNumbers.Below(Math.Clamp((to - from) / 8, 0.01, 5));
            double first = Math.Ceiling(from / step);
            return Enumerable.Range(0, (int)((Best / step) - first) + 1).Select(i => Math.Round((first + i) * step, 6));
        }

        return Falling(PointAt(from), Math.Clamp(1 - Decibels.ToRatio((from - to) / 8), 0.01, 0.6));

        static IEnumerable<double> Falling(double p, double share)
        {
            while (true)
            {
                double step = RoundNumbers.Below(p * share);
                p = Cells.Round((Math.Ceiling((p / step) - 1e-6) - 1) * step);
                if (p < ChannelExtensions.MinProbability)
                {
                    yield break;
                }

                yield return p;
            }
        }
    }
}
