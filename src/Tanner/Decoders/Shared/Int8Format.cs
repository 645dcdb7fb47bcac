namespace Tanner;

/// <summary>The fixed-point format of an int8 decoder. Totals saturate at the ends of a byte.</summary>
/// <param name="Scale">Steps in one LLR unit. A finer step rounds less, but narrows the range.</param>
/// <param name="MessageLimit">The largest magnitude that a check may send, in steps.</param>
internal readonly record struct Int8Format(int Scale, sbyte MessageLimit)
{
    /// <summary>Steps in one unit of the bytes that callers give, whatever the decoder.</summary>
    public const int InputScale = 4;

    /// <summary>
    /// The format of min-star and the min-sum family. With messages of a third of the range, a full total can lose one
    /// to an opposing check, have another taken out, and still be at full strength. At a half, solved frames fall
    /// apart.
    /// </summary>
    public static Int8Format Coarse => new(InputScale, sbyte.MaxValue / 3);

    /// <summary>
    /// The format of soft-min and sum-product, whose full totals stay full. Six steps would gain 0.01 dB, but raise the
    /// floor by a third.
    /// </summary>
    public static Int8Format Fine => new(5, sbyte.MaxValue / 2);

    /// <summary>
    /// Just below a message, so that the only check of a parity bit can overturn it and the syndrome can reach zero.
    /// </summary>
    public sbyte ChannelLimit => (sbyte)(MessageLimit - 1);

    public static Int8Format Of(DecoderOptions options) => options.UsesFineFormat ? Fine : Coarse;
}
