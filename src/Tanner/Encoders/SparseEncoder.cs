using System.Buffers;

namespace Tanner;

/// <summary>A systematic encoder for any H. It encodes 64 words for the price of one.</summary>
internal sealed class SparseEncoder
{
    public const int BatchSize = 64;

    /// <summary>Keeping the message in front usually widens the gap. Past this, speed matters more.</summary>
    private const int MaxGapForOrder = 4096;

    private readonly DenseRemainder remainder;
    private readonly int columns;

    /// <summary>
    /// The message takes the first k columns whenever the rest are independent, unless the code is very large.
    /// </summary>
    public SparseEncoder(ParityCheckMatrix matrix, bool mustKeepOrder = false)
    {
        matrix = matrix.Expanded();
        ColumnIndex index = new(matrix);
        columns = matrix.Columns;
        (remainder, MessagePositions) = Plan(columns - matrix.Rows);

        // With dependent rows, the first try may have taken parity from too far left.
        int k = MessagePositions.Length;
        if (k > columns - matrix.Rows && k > 0 && MessagePositions[^1] >= k)
        {
            (remainder, MessagePositions) = Plan(k);
        }

        (DenseRemainder, int[]) Plan(int firstCandidate)
        {
            Triangulation triangle = new(matrix, index, firstCandidate);
            bool keepsOrder = mustKeepOrder || triangle.LeftoverRows.Length <= MaxGapForOrder;
            triangle = keepsOrder ? triangle : new Triangulation(matrix, index, 0);
            DenseRemainder dense = new(triangle);
            IEnumerable<int> free = Enumerable.Range(0, columns).Where(column => !triangle.IsPivot[column]);
            return (dense, [.. free.Except(dense.ParityColumns)]);
        }
    }

    public int[] MessagePositions { get; }

    /// <param name="messages">Up to <see cref="BatchSize"/>, each starting on a new byte.</param>
    /// <param name="positions">The codeword bits to write. One past the last is always 0.</param>
    /// <param name="output">Receives them for each message, <paramref name="stride"/> bytes apart.</param>
    /// <param name="stride">Enough for those bits in whole 64-bit words.</param>
    public void Encode(ReadOnlySpan<byte> messages, ReadOnlySpan<int> positions, Span<byte> output, int stride)
    {
        int messageBytes = PackedBits.ByteCount(MessagePositions.Length);
        int count = messages.Length / messageBytes;
        ulong[] rented = ArrayPool<ulong>.Shared.Rent(columns + 1);
        Span<ulong> slices = rented.AsSpan(0, columns + 1);
        slices.Clear();
        BitSlices.Scatter(messages, messageBytes, MessagePositions, slices);
        remainder.Solve(slices[..columns], count);
        BitSlices.Gather(slices, positions, output[..(count * stride)], stride);
        ArrayPool<ulong>.Shared.Return(rented);
    }
}
