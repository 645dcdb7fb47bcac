namespace Tanner.Cli;

/// <summary>Reads a stream as blocks of values, in constant memory.</summary>
internal abstract class BlockReader<T> : IDisposable
{
    private long blocks;

    /// <summary>What the reader had to assume, for the user to hear.</summary>
    public virtual IEnumerable<string> Warnings => [];

    /// <summary>What to add to the error for a last block that is cut short.</summary>
    public string? ShortBlockAdvice { get; set; }

    /// <summary>Whether such a block is filled with zeros instead.</summary>
    public bool Pads { get; set; }

    /// <summary>False at the end of the input. A block that is cut short is an error.</summary>
    public bool TryReadBlock(Span<T> block)
    {
        int count = Read(block);
        if (count == block.Length || (Pads && count > 0))
        {
            block[count..].Clear();
            blocks++;
            return true;
        }

        if (count > 0)
        {
            string remedy = $"Check the options and the input format.{ShortBlockAdvice}";
            throw new InvalidDataException(
                $"Block {blocks + 1} has {count} values, but a block needs {block.Length}. {remedy}"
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

    public virtual void Dispose() { }

    /// <summary>Fills the block, unless the input ends first, and returns the number of values.</summary>
    public abstract int Read(Span<T> block);
}
