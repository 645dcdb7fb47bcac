using System.Buffers.Binary;
using System.IO.Compression;

namespace Tanner;

/// <summary>Makes any input readable in any order: a pipe is copied, and gzip is unpacked.</summary>
internal static class SeekableFile
{
    private const int MaxBytesInMemory = 1 << 24;

    public static bool IsGzip(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, 8, ..];

    /// <summary>It takes over the stream.</summary>
    /// <param name="stream">The input.</param>
    /// <param name="maxBytes">The limit on its size, both packed and unpacked.</param>
    public static Stream Open(Stream stream, long maxBytes)
    {
        Stream file = stream.CanSeek ? stream : Copy(stream, maxBytes);
        CheckSize(file.Length, maxBytes);
        if (!IsGzip(Head(file)))
        {
            return file;
        }

        using (file)
        {
            return Unpack(file, maxBytes);
        }
    }

    /// <summary>Enough of the start to tell any format by.</summary>
    public static byte[] Head(Stream file)
    {
        byte[] head = new byte[Math.Min(file.Length, 1024)];
        file.Position = 0;
        file.ReadExactly(head);
        return head;
    }

    public static void CheckSize(double bytes, long maxBytes)
    {
        if (bytes > maxBytes)
        {
            throw new InvalidDataException($"it holds more than the limit of {maxBytes >> 30} GB.");
        }
    }

    /// <summary>It is deleted when it is closed.</summary>
    public static FileStream CreateTemporary() =>
        new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );

    private static Stream Unpack(Stream packed, long maxBytes)
    {
        using GZipStream gzip = new(ForwardStream.Slice(packed, 0), CompressionMode.Decompress);
        Stream unpacked = Copy(gzip, maxBytes);

        // The decompressor takes a file that is cut short for a whole one. The last four bytes give the true length.
        byte[] trailer = new byte[sizeof(uint)];
        ForwardStream.Slice(packed, packed.Length - trailer.Length).ReadExactly(trailer);
        if (BinaryPrimitives.ReadUInt32LittleEndian(trailer) != (uint)unpacked.Length)
        {
            unpacked.Dispose();
            throw new InvalidDataException("the gzip file is cut short, or is several joined. Unpack it first.");
        }

        return unpacked;
    }

    private static Stream Copy(Stream source, long maxBytes)
    {
        Stream copy = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        try
        {
            while (source.Read(buffer) is > 0 and int count)
            {
                CheckSize(copy.Position + count, maxBytes);
                copy.Write(buffer, 0, count);
                if (copy is MemoryStream { Length: > MaxBytesInMemory } full)
                {
                    copy = CreateTemporary();
                    full.WriteTo(copy);
                }
            }

            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }
}
