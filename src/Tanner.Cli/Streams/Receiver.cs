namespace Tanner.Cli;

/// <summary>Decodes the blocks of a stream, as many at a time as have come.</summary>
internal abstract class Receiver
{
    /// <summary>The most LLRs that a batch may hold, unless one block has more.</summary>
    private const int MaxBatchLlrs = 1 << 24;

    /// <summary>Lanes stand idle while the last blocks of a batch finish, so a batch should refill them many times.</summary>
    private const int BlocksForLane = 16;

    protected Receiver(IChannelCode code, int lanes)
    {
        Capacity = Math.Clamp(MaxBatchLlrs / code.TransmittedLength, 1, BlocksForLane * lanes);
        BlockLength = code.TransmittedLength;
        MessageBytes = PackedBits.ByteCount(code.MessageLength);
    }

    /// <summary>The most blocks in a call.</summary>
    public int Capacity { get; }

    public int BlockLength { get; }

    public int MessageBytes { get; }

    public static Receiver For(IChannelCode code, DecoderOptions options) =>
        code is LdpcCode single
            ? new OfCodeBlocks(single, options, single.CreateDecoder(options, int.MaxValue))
            : new OfTransportBlocks((TransportBlockCode)code, options);

    /// <param name="llrs">Whole blocks.</param>
    /// <param name="messages">Receives their messages.</param>
    /// <param name="failures">Receives for each block how it failed, or null.</param>
    public abstract void Decode(ReadOnlySpan<float> llrs, Span<byte> messages, Span<string?> failures);

    private sealed class OfCodeBlocks(LdpcCode code, DecoderOptions options, LdpcDecoder forMany)
        : Receiver(code, forMany.Lanes)
    {
        /// <summary>Fewer blocks than this are decoded sooner one by one than in mostly empty lanes.</summary>
        private const int LeastBatch = 4;

        private readonly DecodeResult[] results = new DecodeResult[BlocksForLane * forMany.Lanes];
        private LdpcDecoder? forFew = forMany.Lanes == 1 ? forMany : null;

        public override void Decode(ReadOnlySpan<float> llrs, Span<byte> messages, Span<string?> failures)
        {
            LdpcDecoder decoder = failures.Length >= LeastBatch ? forMany : forFew ??= code.CreateDecoder(options);
            decoder.DecodeBatch(llrs, messages, results.AsSpan(0, failures.Length));
            for (int block = 0; block < failures.Length; block++)
            {
                DecodeResult result = results[block];
                failures[block] = result.Converged ? null : $"failed after {result.Iterations} iterations";
            }
        }
    }

    private sealed class OfTransportBlocks(TransportBlockCode code, DecoderOptions options) : Receiver(code, 1)
    {
        private readonly TransportBlockDecoder decoder = new(options);

        public override void Decode(ReadOnlySpan<float> llrs, Span<byte> messages, Span<string?> failures)
        {
            for (int block = 0; block < failures.Length; block++)
            {
                ReadOnlySpan<float> received = llrs.Slice(block * BlockLength, BlockLength);
                DecodeResult result = decoder.Decode(code, received, messages.Slice(block * MessageBytes, MessageBytes));
                failures[block] = result.Converged ? null : Failure(result);
            }
        }

        private string Failure(DecodeResult result)
        {
            DecodeResult[] blocks = [.. decoder.CodeBlockResults];
            int[] failed = [.. Enumerable.Range(1, blocks.Length).Where(number => !blocks[number - 1].Converged)];
            return failed.Length == 0
                ? "failed the transport block's CRC, although every code block passed its own"
                : $"failed the CRC in code block {string.Join(", ", failed)} of {blocks.Length}, after {result.Iterations} iterations";
        }
    }
}
