using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tanner.Simulation;

/// <summary>
/// Symbols through Gaussian noise, with or without flat fading. A receiver that knows a symbol's gain h can undo its
/// phase and size, which leaves noise that is 1/|h| times as large; so only |h| is drawn.
/// </summary>
internal sealed class QamChannel : ChannelModel
{
    private readonly Constellation constellation;
    private readonly bool usesMaxLog;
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

    public QamChannel(ChannelSettings settings, double point)
    {
        constellation = new Constellation(settings.Modulation);
        usesMaxLog = settings.Demapper == Demapper.MaxLog;
        length = settings.TransmittedLength;
        (int order, int dimensions) = (constellation.BitsPerSymbol, constellation.Dimensions);
        symbols = (length + order - 1) / order;
        double esN0 = Decibels.ToRatio(point + settings.SymbolGainDb);
        sigma = (float)(Math.Sqrt(1 / (2 * esN0)) / constellation.Unit);
        amplitudes =
        [
            .. Enumerable
                .Range(0, dimensions << order)
                .Select(i => (float)constellation.Amplitude(i / dimensions, i % dimensions)),
        ];
        received = FrameRandom.Buffer<float>(symbols * dimensions);
        precisions = [.. received.Select(_ => 1 / (2 * sigma * sigma))];
        gains = FrameRandom.Buffer<float>(settings.Channel == ChannelKind.Rayleigh ? 2 * symbols : 0);
        planes = new float[received.Length * constellation.BitsPerDimension];
        llrs = new float[symbols * order];
        decisions = new byte[PackedBits.ByteCount(length)];
    }

    public override int NoiseLength => received.Length + gains.Length;

    public override ReadOnlySpan<float> Transmit(ReadOnlySpan<byte> bits, FrameRandom random, int transmission = 0)
    {
        random.FillGaussian(FrameRandom.NoiseStream(transmission), received);
        random.FillGaussian(FrameRandom.FadingStream(transmission), gains);
        return Receive(bits);
    }

    public override Span<float> Transmit(ReadOnlySpan<byte> bits, ReadOnlySpan<float> noise)
    {
        noise[..received.Length].CopyTo(received);
        noise[received.Length..].CopyTo(gains);
        return Receive(bits);
    }

    private Span<float> Receive(ReadOnlySpan<byte> bits)
    {
        Span<float> demapped = SendAndDemap(bits);
        Llrs.PackSigns<float>(demapped, decisions);
        BitErrors = PackedBits.Distance(decisions, bits[..decisions.Length]);
        return demapped;
    }

    [MethodImpl(Compile.Kernel)]
    private Span<float> SendAndDemap(ReadOnlySpan<byte> bits)
    {
        (int order, int dimensions) = (constellation.BitsPerSymbol, constellation.Dimensions);
        SymbolReader labels = new(bits, order);
        for (int symbol = 0; symbol < symbols; symbol++)
        {
            int label = labels.Next();
            float spread = gains.Length == 0 ? sigma : Fade(symbol, dimensions);
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                ref float value = ref received[(symbol * dimensions) + dimension];
                value = amplitudes[(label * dimensions) + dimension] + (value * spread);
            }
        }

        AmplitudeDemapper job = new(constellation, usesMaxLog, received, precisions, planes);
        Simd.Run(ref job);
        if (order == dimensions)
        {
            return planes.AsSpan(0, length);
        }

        // I and Q stay side by side, so they move as one.
        Span<long> pairs = MemoryMarshal.Cast<float, long>(llrs.AsSpan());
        for (int bit = 0, bitCount = constellation.BitsPerDimension; bit < bitCount; bit++)
        {
            ReadOnlySpan<long> plane = MemoryMarshal.Cast<float, long>(
                planes.AsSpan(bit * received.Length, 2 * symbols)
            );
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
        float real = gains[2 * symbol];
        float imaginary = gains[(2 * symbol) + 1];
        float power = Math.Max(DeepestFade, ((real * real) + (imaginary * imaginary)) / 2);
        float precision = power / (2 * sigma * sigma);
        precisions[symbol * dimensions] = precision;
        precisions[(symbol * dimensions) + dimensions - 1] = precision;
        return sigma / MathF.Sqrt(power);
    }
}
