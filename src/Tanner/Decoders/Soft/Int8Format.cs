namespace Tanner;

/// <summary>The fixed-point format of the int8 decoders. Totals saturate at the ends of a byte.</summary>
internal static class Int8Format
{
    /// <summary>Steps in one LLR unit. A finer step gains 0.01 dB, but narrows the range and so raises an error floor.</summary>
    public const int Scale = 4;

    /// <summary>
    /// A third of the range: a saturated total can lose one message to an opposing check, have another taken out,
    /// and still be at full strength. At a half, solved frames fall apart again.
    /// </summary>
    public const sbyte MessageLimit = sbyte.MaxValue / 3;

    /// <summary>Just below a message, so that the only check of a parity bit can overturn it and the syndrome can reach zero.</summary>
    public const sbyte ChannelLimit = MessageLimit - 1;
}
