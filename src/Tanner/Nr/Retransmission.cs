using System.Buffers;

namespace Tanner;

/// <summary>
/// Tells one more copy of a block that has passed, as after a lost acknowledgement, from a new block in a soft buffer
/// that was not reset.
/// </summary>
internal static class Retransmission
{
    /// <summary>In standard deviations: the LLRs of an unrelated block all but never correlate so well.</summary>
    private const double Related = 4;

    /// <summary>
    /// Whether the LLRs of some code block claim to say much, and have nothing to do with the held one.
    /// </summary>
    public static bool IsUnrelated(
        TransportBlockCode code,
        ReadOnlySpan<float> llrs,
        SoftBuffer buffer,
        Span<float> scratch
    )
    {
        for (int block = 0, start = 0; block < code.CodeBlockCount; block++)
        {
            NrCode sent = code.Block(block);
            int length = PackedBits.ByteCount(sent.TransmittedLength);
            byte[] bits = ArrayPool<byte>.Shared.Rent(length);
            sent.Encode(buffer.Message(block), bits.AsSpan(0, length));
            ReadOnlySpan<float> own = llrs.Slice(start, sent.TransmittedLength);
            bool isUnrelated = IsUnrelated(code.Mapping.Undo(own, start, scratch), bits);
            ArrayPool<byte>.Shared.Return(bits);
            if (isUnrelated)
            {
                return true;
            }

            start += own.Length;
        }

        return false;
    }

    private static bool IsUnrelated(ReadOnlySpan<float> llrs, ReadOnlySpan<byte> bits)
    {
        const float Limit = 20;
        (double agreement, double claimed, double power) = (0, 0, 0);
        for (int i = 0; i < llrs.Length; i++)
        {
            double llr = Math.Clamp(llrs[i], -Limit, Limit);
            agreement += PackedBits.Get(bits, i) ? -llr : llr;
            claimed += llr * Math.Tanh(llr / 2);
            power += llr * llr;
        }

        double threshold = Related * Math.Sqrt(power);
        return claimed > 2 * threshold && agreement < threshold;
    }
}
