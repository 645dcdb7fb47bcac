using System.Buffers.Binary;

namespace Tanner.Reporting;

/// <summary>
/// Skia writes no resolution into a PNG, and without one a word processor guesses the picture's size.
/// </summary>
internal static class PngResolution
{
    /// <summary>The signature and the header chunk, which must come first.</summary>
    private const int HeadBytes = 33;

    private const double InchesInMetre = 1 / 0.0254;

    public static byte[] Add(ReadOnlySpan<byte> png, double pixelsInInch)
    {
        byte[] pixelsInMetre = BigEndian((uint)Math.Round(pixelsInInch * InchesInMetre));
        const byte UnitIsMetre = 1;
        byte[] data = [.. pixelsInMetre, .. pixelsInMetre, UnitIsMetre];
        byte[] named = [.. "pHYs"u8, .. data];
        return
        [
            .. png[..HeadBytes],
            .. BigEndian((uint)data.Length),
            .. named,
            .. BigEndian(Crc32(named)),
            .. png[HeadBytes..],
        ];
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }

    private static uint Crc32(byte[] bytes)
    {
        const uint Polynomial = 0xEDB88320;
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
            }
        }

        return ~crc;
    }
}
