using BenchmarkDotNet.Attributes;
using Tanner.Simulation;

namespace Tanner.Benchmarks;

/// <summary>
/// The stages that a simulated frame of the (520, 1040) code passes through, apart from the iterations.
/// </summary>
public class FrameBenchmarks
{
    private static readonly NrCode Code = NrCode.FromName("NR_2_6_52", 1040);

    private readonly byte[] message = new byte[65];
    private readonly byte[] transmitted = ChannelModel.BitBuffer(1040);
    private readonly ChannelModel channel = ChannelModel.Create(new Experiment(Code).Describe().ChannelSettings, 2);
    private readonly DecoderCore core = DecoderCores.Create(Code.Graph, new DecoderOptions(), int.MaxValue);
    private readonly float[] llrs = [.. Enumerable.Repeat(4f, 1040)];
    private readonly bool[] lanes = new bool[Simd.MaxBytes];

    [Benchmark]
    public void Encode() => Code.Encode(message, transmitted.AsSpan(0, 130));

    [Benchmark]
    public int Noise() => channel.Transmit(transmitted, default).Length;

    [Benchmark]
    public void Load() => core.Load(0, llrs);

    /// <summary>For all lanes at once, when they all pass.</summary>
    [Benchmark]
    public void CheckSyndrome()
    {
        Array.Fill(lanes, true);
        core.KeepCodewords(lanes.AsSpan(0, core.Lanes));
    }

    [Benchmark]
    public void ReadMessage() => core.ReadMessage(0, message);
}
