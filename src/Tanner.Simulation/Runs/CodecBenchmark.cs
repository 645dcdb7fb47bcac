using System.Diagnostics;

namespace Tanner.Simulation;

/// <summary>Times the encoder and a decoder on this machine, through their public entries.</summary>
internal sealed class CodecBenchmark
{
    public const int MaxBatch = 4096;
    private const long MaxBatchLlrs = 1 << 27;

    // With early stopping the time depends on the noise, so it takes many different blocks.
    private const int MaxSampleBlocks = 20_000;
    private const int MaxSampleLlrs = 1 << 26;

    private readonly IChannelCode code;
    private readonly int batch;
    private readonly int batches;
    private readonly double? ebN0Db;
    private readonly int messageBytes;
    private readonly byte[] messages;
    private readonly sbyte[] llrs;

    /// <summary>Prepares random blocks and their LLRs.</summary>
    /// <param name="chosen">The code.</param>
    /// <param name="batch">The blocks in a call.</param>
    /// <param name="ebN0Db">
    /// The noise, with which decoding stops early. By default every block gets all the iterations, and is BPSK at 1.5
    /// dB above the Shannon limit.
    /// </param>
    public CodecBenchmark(ChosenCode chosen, int batch, double? ebN0Db = null)
    {
        code = chosen.Code;
        int n = code.TransmittedLength;
        Require.InRange(batch, 1, Math.Clamp(MaxBatchLlrs / n, 1, MaxBatch), "For this code, the batch");
        this.batch = batch;
        this.ebN0Db = ebN0Db;
        int sampleBlocks = StopsEarly ? Math.Min(MaxSampleBlocks, MaxSampleLlrs / n) : 0;
        batches = Math.Max(1, sampleBlocks / batch);
        messageBytes = PackedBits.ByteCount(code.MessageLength);
        messages = new byte[batches * batch * messageBytes];
        llrs = new sbyte[batches * batch * n];
        new Random(1).NextBytes(messages);
        ChannelModel channel = CreateChannel();
        byte[] transmitted = ChannelModel.BitBuffer(n);
        for (int block = 0; block < batches * batch; block++)
        {
            PackedBits.ClearPadding(Message(block), code.MessageLength);
            code.Encode(Message(block), transmitted.AsSpan(0, PackedBits.ByteCount(n)));
            ReadOnlySpan<float> received = channel.Transmit(transmitted, new FrameRandom(1, block));
            Llrs.Narrow(received, llrs.AsSpan(block * n));
        }
    }

    /// <summary>Decodes a batch into the buffer, and returns the iterations that its code blocks took in all.</summary>
    private delegate int BatchDecoder(ReadOnlySpan<sbyte> llrs, byte[] decoded);

    private bool StopsEarly => ebN0Db is not null;

    /// <summary>Times a decoder, or with none the encoder, and gives the columns of <c>tanner bench</c>.</summary>
    public IReadOnlyDictionary<string, object?> Measure(DecoderOptions? decoder, int threads)
    {
        Quality? quality = decoder is not null && StopsEarly ? QualityOf(decoder) : null;
        Func<Action> prepare = decoder is null ? PrepareEncoding : () => PrepareDecoding(decoder);
        double blocksPerSecond = batch * Timing.CallsPerSecond(threads, prepare);
        return new OrderedDictionary<string, object?>
        {
            ["operation"] = decoder is null ? "encode" : "decode",
            ["k"] = code.MessageLength,
            ["n"] = code.TransmittedLength,
            ["decoder"] = decoder is null ? null : Names.Of(decoder.Algorithm),
            ["iterations"] = decoder?.MaxIterations,
            ["batch"] = batch,
            ["threads"] = threads,
            ["info_mbps"] = Cells.Round(blocksPerSecond * code.MessageLength / 1e6, 4),
            ["microseconds_per_block"] = Cells.Round(1e6 / blocksPerSecond, 4),
            ["vector_bits"] = Simd.WidestBytes * 8,
            ["ebn0_db"] = quality is null ? null : ebN0Db,
            ["blocks"] = quality?.Blocks,
            ["bler"] = quality is null ? null : Cells.Round(quality.Bler, 3),
            ["mean_iterations"] = quality is null ? null : Cells.Round(quality.MeanIterations, 4),
            ["osd"] = decoder?.OsdOrder,
        };
    }

    /// <summary>An action that decodes one batch, and the next when it is called again.</summary>
    public Action PrepareDecoding(DecoderOptions options)
    {
        BatchDecoder decode = DecoderFor(options);
        byte[] decoded = new byte[batch * messageBytes];
        int next = 0;
        return () =>
        {
            decode(Batch(next), decoded);
            next = (next + 1) % batches;
        };
    }

    /// <summary>Counts over the blocks in turn, for as long as a timing lasts.</summary>
    private Quality QualityOf(DecoderOptions options)
    {
        BatchDecoder decode = DecoderFor(options);
        byte[] decoded = new byte[batch * messageBytes];
        long start = Stopwatch.GetTimestamp();
        long iterations = 0;
        int errors = 0;
        int blocks = 0;
        do
        {
            iterations += decode(Batch(blocks / batch), decoded);
            for (int i = 0; i < batch; i++, blocks++)
            {
                errors += decoded.AsSpan(i * messageBytes, messageBytes).SequenceEqual(Message(blocks)) ? 0 : 1;
            }
        } while (blocks < batches * batch && Stopwatch.GetElapsedTime(start) < Timing.WarmUp + Timing.Duration);

        int codeBlocks = (code as TransportBlockCode)?.CodeBlockCount ?? 1;
        return new Quality(blocks, (double)errors / blocks, (double)iterations / blocks / codeBlocks);
    }

    private Span<byte> Message(int block) => messages.AsSpan(block * messageBytes, messageBytes);

    private ReadOnlySpan<sbyte> Batch(int index) =>
        llrs.AsSpan(index * batch * code.TransmittedLength, batch * code.TransmittedLength);

    private ChannelModel CreateChannel()
    {
        ChannelSettings settings = new Experiment(code).Describe().ChannelSettings;
        if (ebN0Db is double point)
        {
            return ChannelModel.Create(settings, Decibels.CheckedEbN0(point));
        }

        double limit = Bounds.ShannonLimitEbN0Db(BoundModel.Bpsk, Math.Min(settings.NoiseRate, 0.99));
        return ChannelModel.Create(settings with { Modulation = Modulation.Bpsk }, limit + 1.5);
    }

    private Action PrepareEncoding()
    {
        byte[] transmitted = new byte[PackedBits.ByteCount(code.TransmittedLength)];
        return () =>
        {
            for (int block = 0; block < batch; block++)
            {
                code.Encode(Message(block), transmitted);
            }
        };
    }

    private BatchDecoder DecoderFor(DecoderOptions options)
    {
        options = options with { StopEarly = StopsEarly };
        if (code is TransportBlockCode transport)
        {
            TransportBlockDecoder receiver = new(options);
            return (input, decoded) => Receive(receiver, transport, input, decoded);
        }

        LdpcDecoder decoder = ((LdpcCode)code).CreateDecoder(options, batch);
        DecodeResult[] results = new DecodeResult[batch];
        return (input, decoded) =>
        {
            decoder.DecodeBatch(input, decoded, results);
            return TotalIterations(results);
        };
    }

    private int Receive(
        TransportBlockDecoder receiver,
        TransportBlockCode transport,
        ReadOnlySpan<sbyte> input,
        byte[] decoded
    )
    {
        int iterations = 0;
        for (int block = 0; block < batch; block++)
        {
            ReadOnlySpan<sbyte> received = input.Slice(block * code.TransmittedLength, code.TransmittedLength);
            receiver.Decode(transport, received, decoded.AsSpan(block * messageBytes, messageBytes));
            iterations += TotalIterations(receiver.CodeBlockResults);
        }

        return iterations;
    }

    private static int TotalIterations(ReadOnlySpan<DecodeResult> results)
    {
        int total = 0;
        foreach (DecodeResult result in results)
        {
            total += result.Iterations;
        }

        return total;
    }

    /// <summary>How a decoder did on the blocks that it was timed on.</summary>
    private sealed record Quality(int Blocks, double Bler, double MeanIterations);
}
