using BenchmarkDotNet.Attributes;
using Tanner.Simulation;

namespace Tanner.Benchmarks;

/// <summary>One iteration on the whole of graph 1 at Z = 384, which has 316 blocks.</summary>
public class KernelBenchmarks
{
    private DecoderCore core = null!;

    [Params(
        DecoderAlgorithm.SoftMin,
        DecoderAlgorithm.MinStar,
        DecoderAlgorithm.OffsetMinSum,
        DecoderAlgorithm.SumProduct,
        DecoderAlgorithm.Majority
    )]
    public DecoderAlgorithm Algorithm { get; set; }

    [GlobalSetup]
    public void Load()
    {
        NrCode code = NrCode.FromName("NR_1_1_384");
        core = DecoderCores.Create(code.Graph, new DecoderOptions { Algorithm = Algorithm }, 1);
        core.Load(
            0,
            ChannelModel
                .Create(new Experiment(code).Describe().ChannelSettings, -1)
                .Transmit(ChannelModel.BitBuffer(code.TransmittedLength), default)
        );
    }

    [Benchmark]
    public void Iterate() => core.Iterate();

    /// <summary>
    /// A dependent multiplication takes three cycles on current x86 cores, which tells the clock rate where no counter
    /// does.
    /// </summary>
    [Benchmark(OperationsPerInvoke = 3000)]
    public long Cycle()
    {
        long value = (long)Algorithm + 3;
        for (int i = 0; i < 1000; i++)
        {
            value *= value;
        }

        return value;
    }
}
