namespace Tanner;

/// <summary>Reads a stream as blocks of values, bits or LLRs, in constant memory.</summary>
internal abstract class ValueReader
{
    private long blocks;

    /// <summary>Something that the reader had to assume, for the user to hear.</summary>
    public virtual string? Warning => null;

    /// <param name="stream">The input.</param>
    /// <param name="format">Its form.</param>
    /// <param name="blockLength">The values in a block.</param>
    /// <param name="bits">Whether the values are bits, rather than LLRs.</param>
    public static ValueReader Open(Stream stream, BlockFormat format, int blockLength, bool bits) => format switch
    {
        BlockFormat.Text => new TextValueReader(TextInput.Open(stream), bits, blockLength),
        BlockFormat.Hex => new PackedValueReader(new HexDecoder(TextInput.Open(stream)).Read),
        BlockFormat.Packed => new PackedValueReader(bytes => stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)),
        BlockFormat.F32 => new BinaryValueReader(stream, new ElementType('f', 4), bits),
        BlockFormat.F64 => new BinaryValueReader(stream, new ElementType('f', 8), bits),
        BlockFormat.I8 => new BinaryValueReader(stream, new ElementType('i', 1), bits),
        _ => NpyFormat.Open(stream, blockLength, bits),
    };

    /// <summary>False at the end of the input. A block that is cut short is an error.</summary>
    public bool TryReadBlock(Span<float> block)
    {
        int count = Read(block);
        if (count > 0 && count < block.Length)
        {
            throw new InvalidDataException($"Block {blocks + 1} has {count} values, but a block needs {block.Length}. Check the code options and the input format.");
        }

        blocks += count > 0 ? 1 : 0;
        return blocks > 0 ? count > 0 : throw new InvalidDataException($"The input is empty, but must hold at least one block of {block.Length} values.");
    }

    /// <summary>Fills the block, unless the input ends first.</summary>
    protected abstract int Read(Span<float> block);
}
