namespace Tanner.Native;

/// <summary>The callers' bits, which take a byte each.</summary>
internal static class Bits
{
    public static void Pack(ReadOnlySpan<byte> bits, Span<byte> packed)
    {
        if (bits.IndexOfAnyExceptInRange((byte)0, (byte)1) is >= 0 and int wrong)
        {
            throw NotABit(bits[wrong]);
        }

        PackedBits.Pack(bits, packed);
    }

    public static void Check(ReadOnlySpan<float> bits)
    {
        foreach (float bit in bits)
        {
            if (bit is not (0 or 1))
            {
                throw NotABit(bit);
            }
        }
    }

    public static void Encode(ChosenCode code, Buffer<byte> bits, Buffer<byte> sent)
    {
        (int k, int n) = (code.MessageLength, code.TransmittedLength);
        long blocks = bits.Blocks(k);
        sent.RequireBlocks(blocks, n);
        int batch = (int)Math.Min(blocks, code.Block?.EncodingBatch ?? 1);
        int messageBytes = PackedBits.ByteCount(k);
        int stride = Simd.RoundUp(PackedBits.ByteCount(n), sizeof(ulong));
        byte[] messages = new byte[batch * messageBytes];
        byte[] words = new byte[batch * stride];
        for (long first = 0; first < blocks; first += batch)
        {
            int count = (int)Math.Min(batch, blocks - first);
            for (int i = 0; i < count; i++)
            {
                Pack(bits.Slice(first + i, 1, k), messages.AsSpan(i * messageBytes));
            }

            code.Block?.EncodeBatch(messages.AsSpan(0, count * messageBytes), words, stride);
            code.TransportBlock?.Encode(messages, words.AsSpan(0, PackedBits.ByteCount(n)));
            for (int i = 0; i < count; i++)
            {
                PackedBits.Unpack(words.AsSpan(i * stride), sent.Slice(first + i, 1, n));
            }
        }
    }

    private static ArgumentException NotABit(float value) => Require.Error($"A bit is {value}, but must be 0 or 1.");
}
