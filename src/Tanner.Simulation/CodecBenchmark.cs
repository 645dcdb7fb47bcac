using System.Diagnostics;

namespace Tanner.Simulation;

/// <summary>Times the encoder and a decoder on this machine, through their public entries.</summary>
internal sealed class CodecBenchmark
{
    public const int MaxBatch = 4096;
    public const long MaxBatchLlrs = 1 << 27;

    private static readonly TimeSpan WarmUp = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RunTime = TimeSpan.FromMilliseconds(20);

    private readonly IChannelCode code;
    private readonly int batch;
    private readonly int messageBytes;
    private readonly byte[] messages;
    private readonly sbyte[] llrs;

    /// <summary>Prepares random blocks, and their LLRs at 1.5 dB above the Shannon limit.</summary>
    public CodecBenchmark(IChannelCode code, int batch)
    {
        Require.InRange(batch, 1, Math.Clamp(MaxBatchLlrs / code.TransmittedLength, 1, MaxBatch), "For this code, the batch");
        this.code = code;
        this.batch = batch;
        messageBytes = PackedBits.ByteCount(code.MessageLength);
        messages = new byte[batch * messageBytes];
        llrs = new sbyte[batch * code.TransmittedLength];
        new Random(1).NextBytes(messages);
        CurveSettings curve = new Experiment(code).Describe() with { Modulation = Modulation.Bpsk };
        ChannelModel channel = ChannelModel.Create(curve, Bounds.ShannonLimitEbN0Db(BoundModel.Bpsk, Math.Min(curve.Rate, 0.99)) + 1.5);
        byte[] transmitted = ChannelModel.BitBuffer(code.TransmittedLength);
        for (int block = 0; block < batch; block++)
        {
            code.Encode(messages.AsSpan(block * messageBytes, messageBytes), transmitted.AsSpan(0, PackedBits.ByteCount(code.TransmittedLength)));
            Llrs.Quantize(channel.Transmit(transmitted, new FrameRandom(1, block)), Int8Format.Scale, sbyte.MaxValue, llrs.AsSpan(block * code.TransmittedLength));
        }
    }

    public double EncodedBlocksPerSecond(int threads) => batch * CallsPerSecond(threads, () =>
    {
        byte[] transmitted = new byte[PackedBits.ByteCount(code.TransmittedLength)];
        return () =>
        {
            for (int block = 0; block < batch; block++)
            {
                code.Encode(messages.AsSpan(block * messageBytes, messageBytes), transmitted);
            }
        };
    });

    /// <summary>Every block gets exactly the full number of iterations.</summary>
    public double DecodedBlocksPerSecond(DecoderOptions options, int threads) => batch * CallsPerSecond(threads, () => PrepareDecoding(options));

    /// <summary>An action that decodes the batch once.</summary>
    public Action PrepareDecoding(DecoderOptions options)
    {
        options = options with { StopEarly = false };
        byte[] decoded = new byte[messages.Length];
        if (code is TransportBlockCode transport)
        {
            TransportBlockDecoder receiver = new(options);
            return () =>
            {
                for (int block = 0; block < batch; block++)
                {
                    receiver.Decode(transport, llrs.AsSpan(block * code.TransmittedLength, code.TransmittedLength), decoded.AsSpan(0, messageBytes));
                }
            };
        }

        LdpcDecoder decoder = ((LdpcCode)code).CreateDecoder(options, batch);
        DecodeResult[] results = new DecodeResult[batch];
        return () => decoder.DecodeBatch(llrs, decoded, results);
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
