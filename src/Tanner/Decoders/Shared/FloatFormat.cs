namespace Tanner;

/// <summary>
/// The limits of the float decoders. They are far above any LLR that matters, and keep infinity out of subtractions.
/// </summary>
internal static class FloatFormat
{
    public const float ChannelLimit = 1 << 12;

    public const float MessageLimit = 1 << 13;

    /// <summary>The belief in a filler, which no sum of messages can overturn.</summary>
    public const float Certain = 1 << 20;
}
