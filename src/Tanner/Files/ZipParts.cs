using System.IO.Compression;

namespace Tanner;

/// <summary>Reads the parts of a zip file, and checks their CRC, which <see cref="ZipArchive"/> does not.</summary>
internal static class ZipParts
{
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

    public static bool IsZip(ReadOnlySpan<byte> head) => head.StartsWith("PK\x03\x04"u8);

    public static ZipArchive Open(Stream file) => new(file, ZipArchiveMode.Read, leaveOpen: true);

    public static Stream Read(ZipArchiveEntry part)
    {
        Stream content = part.Open();
        long left = part.Length;
        uint crc = uint.MaxValue;
        return new ForwardStream(buffer =>
        {
            int count = content.Read(buffer[..(int)Math.Clamp(left, 0, buffer.Length)]);
            foreach (byte value in buffer[..count])
            {
                crc = CrcTable[(byte)(crc ^ value)] ^ (crc >> 8);
            }

            left -= count;
            if ((left == 0 || count == 0) && ~crc != part.Crc32)
            {
                throw new InvalidDataException($"its part '{NumberText.Show(part.Name)}' is damaged. Save it again.");
            }

            return count;
        });
    }

    private static uint CrcOfByte(int value)
    {
        uint crc = (uint)value;
        for (int bit = 0; bit < 8; bit++)
        {
            crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
        }

        return crc;
    }
}
