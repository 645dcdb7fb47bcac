namespace Tanner;

/// <summary>The fixed-point format of the int8 decoders. Totals saturate at the ends of a byte.</summary>
internal static class Int8Format
{
    /// <summary>Steps in one LLR unit.</summary>
    public static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("SCALE") ?? "4", System.Globalization.CultureInfo.InvariantCulture);

    public static readonly int MessageLimit = int.Parse(Environment.GetEnvironmentVariable("CAP") ?? "31", System.Globalization.CultureInfo.InvariantCulture);

    public static readonly int ChannelLimit = int.Parse(Environment.GetEnvironmentVariable("CLIP") ?? "30", System.Globalization.CultureInfo.InvariantCulture);
}
