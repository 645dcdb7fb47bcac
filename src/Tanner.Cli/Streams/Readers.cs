using System.Numerics;

namespace Tanner.Cli;

/// <summary>Opens the reader of each format. A block length of null means that the stream has no blocks.</summary>
internal static class Readers
{
    private const int BufferBytes = 1 << 16;

    /// <summary>Bits as 0 and 1, or LLRs.</summary>
    public static BlockReader<float> OfValues(Stream stream, BlockFormat format, int? blockLength, bool bits)
    {
        BufferedStream buffered = new(stream, BufferBytes);
        return format switch
        {
            BlockFormat.Text => new TextValueReader(TextInput.Open(stream), bits, blockLength),
            BlockFormat.Hex => new PackedValueReader(new HexDecoder(TextInput.Open(stream)).Read),
            BlockFormat.Packed => new PackedValueReader(Fill),
            BlockFormat.F32 => Raw('f', sizeof(float)),
            BlockFormat.F64 => Raw('f', sizeof(double)),
            BlockFormat.I8 => Raw('i', sizeof(sbyte)),
            _ => new BinaryValueReader(NpyFormat.Open(buffered, blockLength), bits),
        };

        int Fill(Span<byte> bytes) => buffered.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);

        BinaryValueReader Raw(char kind, int size) =>
            new(new ElementStream(buffered, new ElementType(kind, size)), bits);
    }

    public static BlockReader<Complex> OfSamples(Stream stream, SampleFormat format, int? blockLength)
    {
        BufferedStream buffered = new(stream, BufferBytes);
        ElementType twoFloats = new('c', 2 * sizeof(float));
        return format switch
        {
            SampleFormat.Text => new TextSampleReader(TextInput.Open(stream)),
            SampleFormat.Cf32 => new BinarySampleReader(new ElementStream(buffered, twoFloats)),
            _ => new BinarySampleReader(NpyFormat.Open(buffered, blockLength)),
        };
    }
}
