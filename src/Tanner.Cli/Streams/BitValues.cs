namespace Tanner.Cli;

internal static class BitValues
{
    /// <summary>Packs values that are each 0 or 1.</summary>
    public static void Pack(ReadOnlySpan<float> values, Span<byte> bits)
    {
        bits.Clear();
        for (int i = 0; i < values.Length; i++)
        {
            bits[i >> 3] |= (byte)((int)values[i] << (~i & 7));
        }
    }
}
