namespace Tanner;

/// <summary>
/// The memory of one HARQ process: the sum of the LLRs received so far, and the code blocks that have passed.
/// Sums are floats of clipped LLRs, so no number of transmissions overflows them.
/// </summary>
/// <remarks>
/// Call <see cref="Reset"/> for each new transport block. One of another size, graph or Ncb cannot be a retransmission,
/// and resets the buffer by itself. Once a block has passed, LLRs that plainly belong to another are refused.
/// </remarks>
public sealed class SoftBuffer
{
    private float[] sums = [];
    private byte[] messages = [];
    private bool[] passed = [];
    private (int Payload, int Blocks, int Graph, int Z, int BufferLength) held;
    private int blockLength;
    private int messageBytes;

    /// <summary>The transmissions combined since the last reset.</summary>
    public int Transmissions { get; private set; }

    /// <summary>A bit for each block column that some transmission has touched.</summary>
    internal UInt128 ReceivedColumns { get; private set; }

    internal SingleUser User { get; } = new("soft buffer");

    internal Span<bool> Passed => passed.AsSpan(0, held.Blocks);

    /// <summary>Forgets everything, but keeps the memory for the next transport block.</summary>
    public void Reset()
    {
        Transmissions = 0;
        ReceivedColumns = 0;
    }

    /// <summary>Gets ready for one more transmission, and returns the columns that it is the first to touch.</summary>
    /// <param name="code">The transmission.</param>
    /// <param name="keepsSums">
    /// False if nothing will be sent again, so that all blocks can take turns in one block's memory.
    /// </param>
    internal UInt128 Admit(TransportBlockCode code, bool keepsSums)
    {
        if (!Holds(code))
        {
            Reset();
            held = ShapeOf(code);
            int columns = code.Segments.Shape.Matrix.Columns;
            blockLength = keepsSums ? columns : 0;
            messageBytes = PackedBits.ByteCount(code.CodeBlockLength);
            Grow(ref sums, keepsSums ? columns * code.CodeBlockCount : columns);
            Grow(ref messages, messageBytes * code.CodeBlockCount);
            Grow(ref passed, code.CodeBlockCount);
            Passed.Clear();
        }

        UInt128 before = ReceivedColumns;
        foreach (BitRun run in code.Block(code.CodeBlockCount - 1).Graph.Sent)
        {
            int first = run.Start / code.LiftingSize;
            int last = (run.End - 1) / code.LiftingSize;
            ReceivedColumns |= (UInt128.One << (last + 1)) - (UInt128.One << first);
        }

        Transmissions++;
        return ReceivedColumns & ~before;
    }

    /// <summary>Whether a transmission could be one more of the block that is held.</summary>
    internal bool Holds(TransportBlockCode code) => Transmissions > 0 && ShapeOf(code) == held;

    /// <summary>By codeword position. Only the received columns mean anything.</summary>
    internal Span<float> Sums(int block) => sums.AsSpan(block * blockLength);

    internal Span<byte> Message(int block) => messages.AsSpan(block * messageBytes, messageBytes);

    internal static ArgumentException NoCircularBuffer()
    {
        const string Remedy = "Leave it out, or choose such a code.";
        return Require.Error($"HARQ needs the circular buffer of an NR code in the standard convention. {Remedy}");
    }

    internal static void Grow<T>(ref T[] array, int length) => array = array.Length < length ? new T[length] : array;

    private static (int, int, int, int, int) ShapeOf(TransportBlockCode code) =>
        (code.PayloadLength, code.CodeBlockCount, code.BaseGraph, code.LiftingSize, code.BufferLength);
}
