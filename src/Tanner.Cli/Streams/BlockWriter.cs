using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tanner.Cli;

/// <summary>Gathers the bytes of some blocks, and passes them on together.</summary>
/// <param name="output">Where they go.</param>
/// <param name="container">The name of the format.</param>
/// <param name="array">What the values are called and their type, if that format is a file of arrays.</param>
/// <param name="blockLength">The values in a block; null if there are no blocks.</param>
internal abstract class BlockWriter(Stream output, string container, (string Name, string Type) array, int? blockLength)
    : IDisposable
{
    private const int LongestNumber = 32;

    private readonly ArrayBufferWriter<byte> buffer = new();

    // An array's header holds the number of blocks, so they wait on disk until that is known.
    private readonly FileStream? spool = container is "npy" or "npz" or "mat" ? BlockArray.CreateSpool() : null;

    protected int? BlockLength => blockLength;

    /// <summary>Call once after the last block.</summary>
    public void Complete()
    {
        if (spool is not null)
        {
            BlockArray.Write(output, container, array.Name, array.Type, blockLength, spool);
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
}
