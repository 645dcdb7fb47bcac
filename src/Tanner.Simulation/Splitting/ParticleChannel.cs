using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Tanner.Simulation;

/// <summary>
/// Turns a particle into LLRs, and moves it. The channel carries bits of the particle's own, and the LLRs are then
/// flipped to fit the codeword, as under a scrambler. So a frame that fails will fail with most other codewords too.
/// </summary>
internal sealed class ParticleChannel
{
    private static readonly Vector256<float>[] SignsOfByte = [.. Enumerable.Range(0, 256).Select(Signs)];

    private readonly ChannelSettings settings;
    private readonly int noiseLength;
    private readonly byte[] carried;
    private (double Point, ChannelModel Model) channel;

    public ParticleChannel(ChannelSettings settings)
    {
        this.settings = settings;
        channel = (0, ChannelModel.Create(settings, 0));
        noiseLength = channel.Model.NoiseLength;
        carried = ChannelModel.BitBuffer(settings.TransmittedLength);

        // With QAM some symbols are easier to mistake than others. Which are sent is set by the signs of more numbers.
        bool choosesSymbols = settings.Modulation > Modulation.Qpsk;
        Length = noiseLength + (choosesSymbols ? Simd.RoundUp(settings.TransmittedLength, FrameRandom.GroupSize) : 0);
    }

    /// <summary>The numbers in a particle.</summary>
    public int Length { get; }

    /// <inheritdoc cref="ChannelModel.BitErrors"/>
    public int BitErrors => channel.Model.BitErrors;

    /// <summary>
    /// Draws a neighbour of a particle, in a way that keeps normal numbers normal. With a step of 1 it is independent.
    /// </summary>
    public void Move(Particle from, Particle to, FrameRandom random, float step)
    {
        to.Codeword = (int)(Fingerprint.Mix(random.Key, (ulong)random.Frame) % CodewordPool.Size);
        random.FillGaussian(FrameRandom.NoiseStream(0), to.Noise);
        Blend(from.Noise.AsSpan(..noiseLength), to.Noise.AsSpan(..noiseLength), step);

        // A sign that changes does as much as new noise on its symbol, so the signs must change more rarely.
        Blend(from.Noise.AsSpan(noiseLength), to.Noise.AsSpan(noiseLength), step * step * step);
    }

    [MethodImpl(Compile.Kernel)]
    public ReadOnlySpan<float> Receive(Particle particle, ReadOnlySpan<byte> codeword, double point)
    {
        channel = point == channel.Point ? channel : (point, ChannelModel.Create(settings, point));
        if (Length > noiseLength)
        {
            Llrs.PackSigns<float>(particle.Noise.AsSpan(noiseLength, settings.TransmittedLength), carried);
        }

        Span<float> llrs = channel.Model.Transmit(carried, particle.Noise.AsSpan(..noiseLength));
        Span<Vector256<float>> octets = MemoryMarshal.Cast<float, Vector256<float>>(llrs);
        for (int i = 0; i < octets.Length; i++)
        {
            // Adding 0 turns -0 into 0, or the sign of an erasure would give its bit away.
            octets[i] = (octets[i] * SignsOfByte[carried[i] ^ codeword[i]]) + Vector256<float>.Zero;
        }

        for (int bit = 8 * octets.Length; bit < llrs.Length; bit++)
        {
            llrs[bit] = PackedBits.Get(carried, bit) == PackedBits.Get(codeword, bit) ? llrs[bit] : 0 - llrs[bit];
        }

        return llrs;
    }

    private static Vector256<float> Signs(int bits) =>
        Vector256.Create<float>([.. Enumerable.Range(0, 8).Select(bit => (bits & (0x80 >> bit)) == 0 ? 1f : -1f)]);

    [MethodImpl(Compile.Kernel)]
    private static void Blend(ReadOnlySpan<float> old, Span<float> fresh, float step)
    {
        float kept = MathF.Sqrt(1 - (step * step));
        ReadOnlySpan<Vector<float>> before = MemoryMarshal.Cast<float, Vector<float>>(old);
        Span<Vector<float>> after = MemoryMarshal.Cast<float, Vector<float>>(fresh);
        for (int i = 0; i < after.Length; i++)
        {
            after[i] = (before[i] * kept) + (after[i] * step);
        }
    }
}
