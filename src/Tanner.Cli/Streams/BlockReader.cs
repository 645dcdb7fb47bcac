namespace Tanner.Cli;

/// <summary>Reads a stream as blocks of values, in constant memory.</summary>
internal abstract class BlockReader<T>
{
    private long blocks;

    /// <summary>Something that the reader had to assume, for the user to hear.</summary>
    public virtual string? Warning => null;

    /// <summary>False at the end of the input. A block that is cut short is an error.</summary>
    public bool TryReadBlock(Span<T> block)
    {
        int count = Read(block);
        if (count == block.Length)
        {
            blocks++;
            return true;
        }

        if (count > 0)
        {
            const string Remedy = "Check the options and the input format.";
            throw new InvalidDataException(
                $"Block {blocks + 1} has {count} values, but a block needs {block.Length}. {Remedy}"
            );
        }

        if (blocks == 0)
        {
            throw new InvalidDataException(
                $"The input is empty, but must hold at least one block of {block.Length} values."
            );
        }

        return false;
    }

    /// <summary>Fills the block, unless the input ends first, and returns the number of values.</summary>
    public abstract int Read(Span<T> block);
}
