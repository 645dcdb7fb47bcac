using System.Runtime.ExceptionServices;

namespace Tanner.Cli;

/// <summary>
/// Reads blocks on a thread of its own, and hands over whatever has come. From a file or a fast pipe that is a batch,
/// and from a live pipe it is each block at once.
/// </summary>
internal sealed class ReadAhead<T> : IDisposable
{
    private readonly object gate = new();
    private readonly int blockLength;
    private T[] filling;
    private T[] handedOver;
    private int filled;
    private bool hasEnded;
    private ExceptionDispatchInfo? failure;

    /// <param name="reader">The input.</param>
    /// <param name="blockLength">The values in a block.</param>
    /// <param name="capacity">The most blocks in a batch.</param>
    public ReadAhead(BlockReader<T> reader, int blockLength, int capacity)
    {
        this.blockLength = blockLength;
        filling = new T[capacity * blockLength];
        handedOver = new T[filling.Length];

        // In the background, as a pipe may never end.
        new Thread(() => Read(reader)) { IsBackground = true, Name = "Tanner input" }.Start();
    }

    /// <summary>
    /// Waits for at least one block, and is empty at the end. The blocks are valid until the next call. An error in the
    /// input is thrown after all the blocks before it.
    /// </summary>
    public Span<T> Next()
    {
        lock (gate)
        {
            while (filled == 0 && !hasEnded)
            {
                Monitor.Wait(gate);
            }

            if (filled == 0)
            {
                failure?.Throw();
            }

            Span<T> blocks = filling.AsSpan(0, filled);
            (filling, handedOver) = (handedOver, filling);
            filled = 0;
            Monitor.PulseAll(gate);
            return blocks;
        }
    }

    public void Dispose() => End(null);

    private void Read(BlockReader<T> reader)
    {
        try
        {
            T[] block = new T[blockLength];
            while (reader.TryReadBlock(block) && TryAdd(block)) { }
            End(null);
        }
        catch (Exception error)
        {
            End(ExceptionDispatchInfo.Capture(error));
        }
    }

    private bool TryAdd(T[] block)
    {
        lock (gate)
        {
            while (filled == filling.Length && !hasEnded)
            {
                Monitor.Wait(gate);
            }

            if (hasEnded)
            {
                return false;
            }

            block.CopyTo(filling, filled);
            filled += blockLength;
            Monitor.PulseAll(gate);
            return true;
        }
    }

    private void End(ExceptionDispatchInfo? error)
    {
        lock (gate)
        {
            hasEnded = true;
            failure ??= error;
            Monitor.PulseAll(gate);
        }
    }
}
