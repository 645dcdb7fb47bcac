using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tanner.Cli;

/// <summary>Gathers the bytes of some blocks, and passes them on together.</summary>
/// <param name="output">Where they go.</param>
/// <param name="npyType">The type of the values, if they are to make a .npy file.</param>
/// <param name="blockLength">The values in a row of that file; null if it has no rows.</param>
internal abstract class BlockWriter(Stream output, ElementType? npyType, int? blockLength) : IDisposable
{
    private const int LongestNumber = 32;

    private readonly ArrayBufferWriter<byte> buffer = new();

    // A .npy header holds the number of blocks, so the array waits on disk until that is known.
    private readonly FileStream? spool = npyType is null ? null : CreateSpool();

    protected int? BlockLength => blockLength;

    /// <summary>Call once after the last block.</summary>
    public void Complete()
    {
        if (spool is not null && npyType is ElementType type)
        {
            output.Write(NpyFormat.Header(type, spool.Length / type.Size, blockLength));
            spool.Position = 0;
            spool.CopyTo(output);
        }

        output.Flush();
    }

    public void Dispose() => spool?.Dispose();

    /// <summary>Room for the next so many values, which the caller must fill.</summary>
    protected Span<T> Append<T>(int count)
        where T : unmanaged
    {
        int size = Unsafe.SizeOf<T>();
        Span<byte> bytes = buffer.GetSpan(count * size)[..(count * size)];
        buffer.Advance(bytes.Length);
        return MemoryMarshal.Cast<byte, T>(bytes);
    }

    protected void AppendText(char letter) => Append<byte>(1)[0] = (byte)letter;

    protected void AppendText(ReadOnlySpan<byte> text) => buffer.Write(text);

    /// <summary>In the fewest digits that read back the same.</summary>
    protected void AppendNumber<T>(T number)
        where T : IUtf8SpanFormattable
    {
        number.TryFormat(buffer.GetSpan(LongestNumber), out int length, default, null);
        buffer.Advance(length);
    }

    protected void Send()
    {
        (spool ?? output).Write(buffer.WrittenSpan);
        buffer.ResetWrittenCount();
    }

    private static FileStream CreateSpool() =>
        new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
}
