using System.Buffers;

namespace Tanner;

/// <summary>
/// One transmission of a PDSCH or PUSCH transport block (TS 38.212 7.2 and 6.2): all its sizes, and its encoder.
/// It is immutable, and threads may share it. <see cref="TransportBlockDecoder"/> is the receiver.
/// </summary>
public sealed class TransportBlockCode : IChannelCode
{
    internal const int MaxPayloadLength = 1 << 21;
    internal const int MaxTransmittedLength = 1 << 24;

    // The blocks share G as evenly as whole symbols allow: first the shorter ones, then the longer.
    private readonly NrCode shorter;
    private readonly NrCode longer;
    private readonly int shorterCount;

    internal TransportBlockCode(Segmentation segments, int transmittedLength, TransportBlockOptions options)
    {
        Segments = segments;
        TransmittedLength = transmittedLength;
        Options = options;
        int unit = UnitOf(options);
        Require.InRange(transmittedLength, unit * CodeBlockCount, MaxTransmittedLength, "The transmitted length G");
        if (transmittedLength % unit != 0)
        {
            int below = transmittedLength / unit * unit;
            string remedy = FormattableString.Invariant($"Use {below} or {below + unit}.");
            Require.Fail(
                $"G = {transmittedLength} is not a multiple of {unit}, the bits in a symbol on all layers. {remedy}"
            );
        }

        (int symbols, int longerCount) = Math.DivRem(transmittedLength / unit, CodeBlockCount);
        shorterCount = CodeBlockCount - longerCount;
        shorter = BlockOf(symbols * unit);
        longer = longerCount == 0 ? shorter : BlockOf((symbols + 1) * unit);
        Mapping = new BitMapping(options.Modulation, options.Scrambling, transmittedLength);

        NrCode BlockOf(int length) => new(segments.Shape, segments.Shape.SelectBits(options.RedundancyVersion, length));
    }

    /// <summary>A, the bits of the transport block without its CRC.</summary>
    public int PayloadLength => Segments.PayloadLength;

    /// <summary>G, the bits that are sent.</summary>
    public int TransmittedLength { get; }

    /// <summary>How it is sent.</summary>
    public TransportBlockOptions Options { get; }

    /// <summary>16 or 24.</summary>
    public int CrcLength => Segments.PayloadCrc?.Length ?? 0;

    /// <summary>1 or 2.</summary>
    public int BaseGraph => shorter.BaseGraph;

    /// <summary>C.</summary>
    public int CodeBlockCount => Segments.Count;

    /// <summary>K', the bits in each code block with its CRC, before the fillers.</summary>
    public int CodeBlockLength => shorter.MessageLength;

    /// <summary>Z.</summary>
    public int LiftingSize => shorter.LiftingSize;

    /// <summary>The fillers in each code block.</summary>
    public int FillerBits => shorter.FillerBits;

    /// <summary>Ncb, the length of each circular buffer.</summary>
    public int BufferLength => Segments.Shape.BufferLength;

    /// <summary>The bits of all the code blocks' whole codewords, as <see cref="DecoderOutputs"/> gives them.</summary>
    public int CodewordLength => CodeBlockCount * shorter.Matrix.Columns;

    string IChannelCode.Name => shorter.Name;

    int IChannelCode.MessageLength => PayloadLength;

    DecodingGraph IChannelCode.BlockGraph => longer.Graph;

    long IChannelCode.Edges => (long)CodeBlockCount * longer.Graph.Matrix.Ones;

    internal Segmentation Segments { get; }

    internal BitMapping Mapping { get; }

    /// <summary>Creates the code for a payload of a given size.</summary>
    /// <param name="payloadLength">A.</param>
    /// <param name="targetRate">R, which selects the base graph.</param>
    /// <param name="transmittedLength">G. By default A / R, rounded up to whole symbols on all layers.</param>
    /// <param name="options">
    /// By default BPSK on one layer, redundancy version 0, a whole buffer and no scrambling.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A size is out of range, or the payload does not split into equal code blocks.
    /// </exception>
    public static TransportBlockCode Create(
        int payloadLength,
        double targetRate,
        int? transmittedLength = null,
        TransportBlockOptions? options = null
    )
    {
        options ??= new TransportBlockOptions();
        Require.InRange(payloadLength, 1, MaxPayloadLength, "The payload length A");
        Mcs.CheckTargetRate(targetRate);

        // A quotient that is whole but for rounding must not go up by a symbol.
        int unit = UnitOf(options);
        transmittedLength ??= int.CreateSaturating(Math.Ceiling((payloadLength / targetRate / unit) - 1e-7) * unit);
        Segmentation segments = Segmentation.Of(payloadLength, targetRate, options.BufferLimit);
        return new TransportBlockCode(segments, transmittedLength.Value, options);
    }

    /// <summary>
    /// Creates the code that fills an allocation, with the transport-block size of TS 38.214 5.1.3.2.
    /// </summary>
    public static TransportBlockCode Create(
        Mcs mcs,
        ResourceAllocation allocation,
        TransportBlockOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(mcs);
        ArgumentNullException.ThrowIfNull(allocation);
        options = (options ?? new TransportBlockOptions()) with { Modulation = mcs.Modulation };
        int payloadLength = allocation.TransportBlockSize(mcs, options.Layers);
        return Create(payloadLength, mcs.TargetRate, allocation.DataElements * UnitOf(options), options);
    }

    /// <summary>The same transport block, for a retransmission that starts elsewhere in the circular buffer.</summary>
    public TransportBlockCode WithRedundancyVersion(int redundancyVersion) =>
        new(Segments, TransmittedLength, Options with { RedundancyVersion = redundancyVersion });

    /// <summary>E, the bits that are sent for one code block.</summary>
    public int RateMatchedLength(int codeBlock)
    {
        Require.InRange(codeBlock, 0, CodeBlockCount - 1, "The code block");
        return Block(codeBlock).TransmittedLength;
    }

    /// <summary>Encodes a payload. Its scratch memory comes from the shared array pool.</summary>
    /// <param name="payload">A packed bits. The rest of the last byte is ignored.</param>
    /// <param name="transmitted">Receives G packed bits.</param>
    public void Encode(ReadOnlySpan<byte> payload, Span<byte> transmitted)
    {
        Require.Length(payload.Length, PackedBits.ByteCount(PayloadLength), "The payload", "bytes");
        Require.Length(
            transmitted.Length,
            PackedBits.ByteCount(TransmittedLength),
            "The buffer for the transmitted bits",
            "bytes"
        );
        int wholeBytes = PackedBits.ByteCount(Segments.TotalLength);
        int blockBytes = PackedBits.ByteCount(CodeBlockLength);
        int sentBytes = PackedBits.ByteCount(longer.TransmittedLength);
        byte[] scratch = ArrayPool<byte>.Shared.Rent(wholeBytes + blockBytes + sentBytes);
        Span<byte> whole = scratch.AsSpan(0, wholeBytes);
        Span<byte> block = scratch.AsSpan(wholeBytes, blockBytes);
        payload.CopyTo(whole);
        Segments.PayloadCrc?.Attach(whole, PayloadLength);
        for (int index = 0, start = 0; index < CodeBlockCount; start += Block(index++).TransmittedLength)
        {
            PackedBits.Append(whole, index * Segments.SegmentLength, block, 0, Segments.SegmentLength);
            if (CodeBlockCount > 1)
            {
                Crc.Crc24B.Attach(block, Segments.SegmentLength);
            }

            NrCode code = Block(index);
            Span<byte> selected = scratch.AsSpan(wholeBytes + blockBytes, PackedBits.ByteCount(code.TransmittedLength));
            code.Encode(block, selected);
            Mapping.Append(selected, code.TransmittedLength, transmitted, start);
        }

        Mapping.Scramble(transmitted);
        ArrayPool<byte>.Shared.Return(scratch);
    }

    void IChannelCode.Encode(ReadOnlySpan<byte> message, Span<byte> transmitted) => Encode(message, transmitted);

    void IChannelCode.Identify(Fingerprint fingerprint)
    {
        fingerprint.Add(PayloadLength, CrcLength, CodeBlockCount, shorterCount, TransmittedLength, BufferLength);
        ((IChannelCode)shorter).Identify(fingerprint);
        ((IChannelCode)longer).Identify(fingerprint);
        Mapping.Identify(fingerprint);
    }

    /// <summary>The LDPC code and bit selection of one code block.</summary>
    internal NrCode Block(int index) => index < shorterCount ? shorter : longer;

    private static int UnitOf(TransportBlockOptions options)
    {
        Require.Defined(options.Modulation);
        Require.InRange(options.Layers, 1, TransportBlockOptions.MaxLayers, "The number of layers");
        return options.Layers * options.Modulation.BitsPerSymbol();
    }
}
