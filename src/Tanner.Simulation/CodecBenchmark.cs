using System.Diagnostics;

namespace Tanner.Simulation;

/// <summary>How a decoder did on the blocks that it was timed on.</summary>
internal readonly record struct DecodingQuality(int Blocks, double Bler, double MeanIterations);

/// <summary>Times the encoder and a decoder on this machine, through their public entries.</summary>
internal sealed class CodecBenchmark
{
    public const int MaxBatch = 4096;
    public const long MaxBatchLlrs = 1 << 27;

    // With early stopping the time depends on the noise, so it takes many different blocks.
    private const int MaxSampleBlocks = 20_000;
    private const int MaxSampleLlrs = 1 << 26;

    private static readonly TimeSpan WarmUp = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RunTime = TimeSpan.FromMilliseconds(20);

    private readonly IChannelCode code;
    private readonly int batch;
    private readonly int batches;
    private readonly bool stopsEarly;
    private readonly int messageBytes;
    private readonly byte[] messages;
    private readonly sbyte[] llrs;

    /// <summary>Prepares random blocks and their LLRs.</summary>
    /// <param name="code">The code.</param>
    /// <param name="batch">The blocks in a call.</param>
    /// <param name="ebN0Db">
    /// The noise, with which decoding stops early. By default every block gets all the iterations, and is BPSK at 1.5 dB
    /// above the Shannon limit.
    /// </param>
    public CodecBenchmark(IChannelCode code, int batch, double? ebN0Db = null)
    {
        int n = code.TransmittedLength;
        Require.InRange(batch, 1, Math.Clamp(MaxBatchLlrs / n, 1, MaxBatch), "For this code, the batch");
        this.code = code;
        this.batch = batch;
        stopsEarly = ebN0Db is not null;
        int sampleBlocks = stopsEarly ? Math.Min(MaxSampleBlocks, MaxSampleLlrs / n) : 0;
        batches = Math.Max(1, sampleBlocks / batch);
        messageBytes = PackedBits.ByteCount(code.MessageLength);
        messages = new byte[batches * batch * messageBytes];
        llrs = new sbyte[batches * batch * n];
        new Random(1).NextBytes(messages);
        ChannelModel channel = ChannelAt(ebN0Db);
        byte[] transmitted = ChannelModel.BitBuffer(n);
        for (int block = 0; block < batches * batch; block++)
        {
            PackedBits.ClearPadding(Message(block), code.MessageLength);
            code.Encode(Message(block), transmitted.AsSpan(0, PackedBits.ByteCount(n)));
            ReadOnlySpan<float> received = channel.Transmit(transmitted, new FrameRandom(1, block));
            Llrs.Quantize(received, Int8Format.InputScale, sbyte.MaxValue, llrs.AsSpan(block * n));
        }
    }

    /// <summary>Decodes a batch into the buffer, and returns the iterations that its code blocks took in all.</summary>
    private delegate int BatchDecoder(ReadOnlySpan<sbyte> llrs, byte[] decoded);

    public double EncodedBlocksPerSecond(int threads) => batch * CallsPerSecond(threads, PrepareEncoding);

    public double DecodedBlocksPerSecond(DecoderOptions options, int threads) =>
        batch * CallsPerSecond(threads, () => PrepareDecoding(options));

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
    public DecodingQuality Quality(DecoderOptions options)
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
        }
        while (blocks < batches * batch && Stopwatch.GetElapsedTime(start) < WarmUp + Duration);

        int codeBlocks = (code as TransportBlockCode)?.CodeBlockCount ?? 1;
        return new DecodingQuality(blocks, (double)errors / blocks, (double)iterations / blocks / codeBlocks);
    }

    private Span<byte> Message(int block) => messages.AsSpan(block * messageBytes, messageBytes);

    private ReadOnlySpan<sbyte> Batch(int index) =>
        llrs.AsSpan(index * batch * code.TransmittedLength, batch * code.TransmittedLength);

    private ChannelModel ChannelAt(double? ebN0Db)
    {
        CurveSettings curve = new Experiment(code).Describe();
        if (ebN0Db is double point)
        {
            return ChannelModel.Create(curve, ChannelKind.Awgn.Point(point));
        }

        double limit = Bounds.ShannonLimitEbN0Db(BoundModel.Bpsk, Math.Min(curve.Rate, 0.99));
        return ChannelModel.Create(curve with { Modulation = Modulation.Bpsk }, limit + 1.5);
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
        options = options with { StopEarly = stopsEarly };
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

    private int Receive(TransportBlockDecoder receiver, TransportBlockCode transport, ReadOnlySpan<sbyte> input, byte[] decoded)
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

    /// <summary>The threads run at once, and their median speeds add up.</summary>
    private static double CallsPerSecond(int threads, Func<Action> prepare)
    {
        Action[] works = [.. Enumerable.Range(0, threads).Select(_ => prepare())];
        using Barrier warm = new(threads);
        Task<double>[] tasks = Array.ConvertAll(works, work => Task.Factory.StartNew(
            () =>
            {
                Speed(work, WarmUp);
                warm.SignalAndWait();
                List<double> speeds = [];
                for (long start = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(start) < Duration;)
                {
                    speeds.Add(Speed(work, RunTime));
                }

                speeds.Sort();
                return speeds[speeds.Count / 2];
            },
            TaskCreationOptions.LongRunning));
        return tasks.Sum(task => task.GetAwaiter().GetResult());
    }

    /// <summary>Calls a second, over one run.</summary>
    public static double Speed(Action work, TimeSpan atLeast)
    {
        // The clock is read ever more rarely, as reading it takes as long as encoding a small block.
        long start = Stopwatch.GetTimestamp();
        long calls = 0;
        do
        {
            for (long more = (calls / 4) + 1; more > 0; more--, calls++)
            {
                work();
            }
        }
        while (Stopwatch.GetElapsedTime(start) < atLeast);
        return calls / Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
