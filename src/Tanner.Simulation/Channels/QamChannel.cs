using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tanner.Simulation;

/// <summary>
/// Symbols through Gaussian noise, with or without flat fading. A receiver that knows a symbol's gain h can undo its phase
/// and size, which leaves noise that is 1/|h| times as large; so only |h| is drawn.
/// </summary>
internal sealed class QamChannel : ChannelModel
{
    private readonly Constellation constellation;
    private readonly Demapper demapper;
    private readonly int length;
    private readonly int symbols;
    private readonly float sigma;
    private readonly float[] amplitudes;
    private readonly float[] received;
    private readonly float[] precisions;
    private readonly float[] gains;
    private readonly float[] planes;
    private readonly float[] llrs;
    private readonly byte[] decisions;

    public QamChannel(CurveSettings curve, double point)
    {
        constellation = new Constellation(curve.Modulation);
        demapper = curve.Demapper;
        length = curve.TransmittedLength;
        (int order, int dimensions) = (constellation.BitsPerSymbol, constellation.Dimensions);
        symbols = (length + order - 1) / order;
        sigma = (float)(Math.Sqrt(1 / (2 * Decibels.ToRatio(point + curve.SymbolGainDb))) / constellation.Unit);
        amplitudes = [.. Enumerable.Range(0, dimensions << order).Select(i => (float)constellation.Amplitude(i / dimensions, i % dimensions))];
        received = FrameRandom.Buffer<float>(symbols * dimensions);
        precisions = [.. received.Select(_ => 1 / (2 * sigma * sigma))];
        gains = FrameRandom.Buffer<float>(curve.Channel == ChannelKind.Rayleigh ? 2 * symbols : 0);
        planes = new float[received.Length * constellation.BitsPerDimension];
        llrs = new float[symbols * order];
        decisions = new byte[PackedBits.ByteCount(length)];
    }

    public override ReadOnlySpan<float> Transmit(ReadOnlySpan<byte> bits, FrameRandom random, int transmission = 0)
    {
        ReadOnlySpan<float> demapped = SendAndDemap(bits, random, transmission);
        Llrs.PackSigns(demapped, decisions);
        BitErrors = PackedBits.Distance(decisions, bits[..decisions.Length]);
        return demapped;
    }

    [MethodImpl(Compile.Kernel)]
    private ReadOnlySpan<float> SendAndDemap(ReadOnlySpan<byte> bits, FrameRandom random, int transmission)
    {
        random.FillGaussian(FrameRandom.NoiseStream(transmission), received);
        random.FillGaussian(FrameRandom.FadingStream(transmission), gains);
        (int order, int dimensions) = (constellation.BitsPerSymbol, constellation.Dimensions);
        uint pending = 0;
        for (int symbol = 0, available = 0, next = 0; symbol < symbols; symbol++)
        {
            // A last symbol that is not full is padded with zeros.
            for (; available < order; available += 8, next++)
            {
                pending = (pending << 8) | (next < bits.Length ? bits[next] : 0u);
            }

            available -= order;
            int label = (int)(pending >> available) & ((1 << order) - 1);
            float spread = gains.Length == 0 ? sigma : Fade(symbol, dimensions);
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                ref float value = ref received[(symbol * dimensions) + dimension];
                value = amplitudes[(label * dimensions) + dimension] + (value * spread);
            }
        }

        AmplitudeDemapper job = new(constellation, demapper, received, precisions, planes);
        Simd.Run(ref job);
        if (order == dimensions)
        {
            return planes.AsSpan(0, length);
        }

        // I and Q stay side by side, so they move as one.
        Span<long> pairs = MemoryMarshal.Cast<float, long>(llrs.AsSpan());
        for (int bit = 0, bitCount = constellation.BitsPerDimension; bit < bitCount; bit++)
        {
            ReadOnlySpan<long> plane = MemoryMarshal.Cast<float, long>(planes.AsSpan(bit * received.Length, 2 * symbols));
            for (int symbol = 0; symbol < plane.Length; symbol++)
            {
                pairs[(symbol * bitCount) + bit] = plane[symbol];
            }
        }

        return llrs.AsSpan(0, length);
    }

    /// <summary>Sets a symbol's precision from its gain, and returns the size of its noise.</summary>
    [MethodImpl(Compile.Inline)]
    private float Fade(int symbol, int dimensions)
    {
        const float DeepestFade = 1e-20f;
        float power = Math.Max(DeepestFade, ((gains[2 * symbol] * gains[2 * symbol]) + (gains[(2 * symbol) + 1] * gains[(2 * symbol) + 1])) / 2);
        precisions[symbol * dimensions] = precisions[(symbol * dimensions) + dimensions - 1] = power / (2 * sigma * sigma);
        return sigma / MathF.Sqrt(power);
    }
}
