namespace Tanner;

/// <summary>Decodes single blocks or transport blocks, however many come at a time, as they are given.</summary>
internal sealed class BlockDecoder
{
    /// <summary>Fewer blocks than this are decoded sooner one by one than in mostly empty lanes.</summary>
    private const int LeastBatch = 4;

    private readonly ChosenCode code;
    private readonly DecoderOptions options;
    private readonly LdpcDecoder? forMany;
    private TransportBlockDecoder? forTransport;
    private TransportBlockCode? transport;
    private float[] scratch = [];
    private LdpcDecoder? forFew;

    public BlockDecoder(ChosenCode code, DecoderOptions options)
    {
        options.Validate();
        code.CheckFits(options);
        this.code = code;
        this.options = options;
        forMany = code.Block?.CreateDecoder(options, int.MaxValue);
        forFew = forMany?.Lanes == 1 ? forMany : null;
    }

    public int Lanes => forMany?.Lanes ?? 1;

    public void Decode<T>(ReadOnlySpan<T> llrs, BlockBatch batch)
        where T : unmanaged
    {
        if (code.TransportBlock is not null)
        {
            DecodeTransmissions(llrs, batch, []);
            return;
        }

        LdpcDecoder decoder = batch.Count >= LeastBatch ? forMany! : forFew ??= code.Block!.CreateDecoder(options);
        decoder.Run(llrs, batch.Messages, batch.Results, batch.Outputs);
    }

    /// <summary>With no soft buffers, each transmission stands alone.</summary>
    public void DecodeTransmissions<T>(ReadOnlySpan<T> llrs, BlockBatch batch, ReadOnlySpan<SoftBuffer> softBuffers)
        where T : unmanaged
    {
        transport ??= code.AsTransportBlock();
        forTransport ??= new TransportBlockDecoder(options);
        for (int block = 0; block < batch.Count; block++)
        {
            BlockBatch own = batch.OfBlock(block, code);
            SoftBuffer? buffer = softBuffers.IsEmpty ? null : softBuffers[block];
            ReadOnlySpan<T> received = llrs.Slice(block * code.TransmittedLength, code.TransmittedLength);
            ReadOnlySpan<float> widened = Llrs.AsFloats(received, ref scratch);
            own.Results[0] = forTransport.Decode(transport, widened, own.Messages, buffer, own.Outputs);
            forTransport.CodeBlockResults[..own.CodeBlockResults.Length].CopyTo(own.CodeBlockResults);
        }
    }
}

/// <summary>Where all that is learnt about some blocks goes.</summary>
internal readonly ref struct BlockBatch
{
    public required Span<byte> Messages { get; init; }

    public required Span<DecodeResult> Results { get; init; }

    public required Span<DecodeResult> CodeBlockResults { get; init; }

    public required DecoderOutputs Outputs { get; init; }

    public int Count => Results.Length;

    public BlockBatch OfBlock(int block, ChosenCode code)
    {
        int messageBytes = Messages.Length / Count;
        int codeBlocks = CodeBlockResults.Length / Count;
        return new()
        {
            Messages = Messages.Slice(block * messageBytes, messageBytes),
            Results = Results.Slice(block, 1),
            CodeBlockResults = CodeBlockResults.Slice(block * codeBlocks, codeBlocks),
            Outputs = Outputs.OfBlock(block, code.MessageLength, code.CodewordLength),
        };
    }

    public void CopyTo(BlockBatch target)
    {
        Messages.CopyTo(target.Messages);
        Results.CopyTo(target.Results);
        CodeBlockResults.CopyTo(target.CodeBlockResults);
        Outputs.MessageLlrs.CopyTo(target.Outputs.MessageLlrs);
        Outputs.CodewordLlrs.CopyTo(target.Outputs.CodewordLlrs);
        Outputs.Codeword.CopyTo(target.Outputs.Codeword);
    }
}
