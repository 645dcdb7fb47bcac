using System.Buffers;
using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>
/// A code that turns k message bits into n transmitted bits. It is immutable, and threads may share it.
/// All bits are <see cref="PackedBits"/>.
/// </summary>
public abstract class LdpcCode : IChannelCode
{
    /// <summary>Encoders may read and write a vector past the end of a codeword.</summary>
    internal const int SpareBytes = Simd.MaxBytes;

    private const int MaxStackBytes = 4096;

    private protected LdpcCode(string name, ParityCheckMatrix matrix, DecodingGraph graph)
    {
        Name = name;
        Matrix = matrix;
        Graph = graph;
    }

    /// <summary>The name that results and figures show.</summary>
    public string Name { get; }

    /// <summary>The whole parity-check matrix, with the columns that are never sent.</summary>
    public ParityCheckMatrix Matrix { get; }

    /// <summary>k, in bits.</summary>
    public int MessageLength => Graph.MessageLength;

    /// <summary>n, in bits.</summary>
    public int TransmittedLength => Graph.TransmittedLength;

    /// <summary>k / n.</summary>
    public double Rate => (double)MessageLength / TransmittedLength;

    DecodingGraph IChannelCode.BlockGraph => Graph;

    long IChannelCode.Edges => Graph.Matrix.Ones;

    internal DecodingGraph Graph { get; }

    /// <summary>How many messages <see cref="EncodeBatch"/> likes to get.</summary>
    internal virtual int EncodingBatch => 1;

    /// <summary>
    /// Encodes a message into the bits to transmit. It allocates nothing, but a large code borrows from the shared
    /// array pool.
    /// </summary>
    /// <param name="message">k bits. The rest of the last byte is ignored.</param>
    /// <param name="transmitted">Receives n bits. The rest of the last byte is zeroed.</param>
    public void Encode(ReadOnlySpan<byte> message, Span<byte> transmitted)
    {
        Require.Length(
            transmitted.Length,
            PackedBits.ByteCount(TransmittedLength),
            "The buffer for the transmitted bits",
            "bytes"
        );
        EncodeRuns(message, Graph.Sent, Graph.Matrix.Columns, transmitted);
        Graph.Mapping?.Apply(transmitted, TransmittedLength);
    }

    /// <summary>Encodes a message into the whole word c with H·c = 0, punctured and filler bits included.</summary>
    /// <param name="message">k bits.</param>
    /// <param name="codeword">Receives a bit for each column of <see cref="Matrix"/>.</param>
    public void EncodeCodeword(ReadOnlySpan<byte> message, Span<byte> codeword)
    {
        Require.Length(codeword.Length, PackedBits.ByteCount(Matrix.Columns), "The buffer for the codeword", "bytes");
        EncodeRuns(message, [new BitRun(0, Matrix.Columns)], Matrix.Columns, codeword);
    }

    /// <summary>Creates a decoder, which holds all the memory that decoding needs. Use one a thread.</summary>
    /// <param name="options">The algorithm and its settings; by default layered int8 soft-min.</param>
    /// <param name="batchSize">
    /// How many blocks a call to <c>DecodeBatch</c> will usually carry. Above 1, small blocks share vectors.
    /// It affects speed and memory, never results.
    /// </param>
    public LdpcDecoder CreateDecoder(DecoderOptions? options = null, int batchSize = 1) =>
        new(Graph, options ?? new DecoderOptions(), batchSize);

    /// <summary>
    /// Encodes up to <see cref="EncodingBatch"/> messages, into outputs that are a whole number of 64-bit words apart.
    /// </summary>
    internal virtual void EncodeBatch(ReadOnlySpan<byte> messages, Span<byte> transmitted, int stride) =>
        Encode(messages, transmitted[..PackedBits.ByteCount(TransmittedLength)]);

    /// <summary>Whether a word of H, given by its ones, is also one that the encoder can make.</summary>
    internal virtual bool MeetsEncodingChecks(int[] ones) => true;

    void IChannelCode.Identify(Fingerprint fingerprint)
    {
        Graph.Mapping?.Identify(fingerprint);
        fingerprint.Add(
            Matrix.LiftingSize,
            Matrix.BlockColumns,
            Matrix.BlockRows,
            Graph.Sent.Length,
            Graph.Message.Length
        );
        fingerprint.Add(Matrix.RowStarts);
        foreach (Circulant block in Matrix.Blocks)
        {
            fingerprint.Add(block.BlockColumn, block.Shift);
        }

        foreach (BitRun run in Graph.Sent.Concat(Graph.Message))
        {
            fingerprint.Add(run.Start, run.Length);
        }

        IdentifyDetails(fingerprint);
    }

    /// <summary>Adds what the matrix and the places of the bits do not tell.</summary>
    private protected virtual void IdentifyDetails(Fingerprint fingerprint) { }

    /// <summary>
    /// Writes at least the first <paramref name="columns"/> bits of the codeword, which ends in
    /// <see cref="SpareBytes"/>.
    /// </summary>
    private protected abstract void WriteCodeword(ReadOnlySpan<byte> message, int columns, Span<byte> codeword);

    [SkipLocalsInit]
    private void EncodeRuns(ReadOnlySpan<byte> message, ReadOnlySpan<BitRun> runs, int columns, Span<byte> output)
    {
        Require.Length(message.Length, PackedBits.ByteCount(MessageLength), "The message", "bytes");
        int bytes = PackedBits.ByteCount(Matrix.Columns) + SpareBytes;
        byte[]? rented = bytes > MaxStackBytes ? ArrayPool<byte>.Shared.Rent(bytes) : null;
        Span<byte> codeword = rented ?? stackalloc byte[MaxStackBytes];
        WriteCodeword(message, columns, codeword[..bytes]);
        int written = 0;
        foreach (BitRun run in runs)
        {
            PackedBits.Append(codeword, run.Start, output, written, run.Length);
            written += run.Length;
        }

        if (rented is not null)
        {
            ArrayPool<byte>.Shared.Return(rented);
        }
    }
}
