using System.Numerics;
using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

// The vector kernels behind Llrs, which checks the lengths that they trust.
internal unsafe ref struct NaNSearch(ReadOnlySpan<float> llrs) : IVectorJob
{
    private readonly ReadOnlySpan<float> llrs = llrs;

    public bool Found { get; private set; }

    [MethodImpl(Kernel)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector>
    {
        // Without their signs, the NaNs are the bit patterns above infinity's.
        TVector infinity = float.PositiveInfinity;
        TVector largest = infinity;
        int whole = llrs.Length & -(sizeof(TVector) / sizeof(float));
        fixed (float* first = llrs)
        {
            for (float* next = first; next < first + whole; next += sizeof(TVector) / sizeof(float))
            {
                largest = TVector.Max<int>(largest, TVector.Abs<float>(TVector.Load(next)));
            }
        }

        Found =
            TVector.SignBits<int>(TVector.Subtract<int>(infinity, largest)) != 0 || llrs[whole..].Contains(float.NaN);
    }
}

internal readonly unsafe ref struct ClipJob<T>(ReadOnlySpan<T> llrs, T limit, Span<T> clipped) : IVectorJob
    where T : unmanaged, INumber<T>
{
    private readonly ReadOnlySpan<T> llrs = llrs;
    private readonly Span<T> clipped = clipped;

    [MethodImpl(Kernel)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector>
    {
        (TVector low, TVector high) = (TVector.Broadcast(-limit), TVector.Broadcast(limit));
        int last = llrs.Length - (sizeof(TVector) / sizeof(T));
        fixed (
            T* source = llrs,
                target = clipped
        )
        {
            for (int next = 0; last >= 0 && next < llrs.Length; next += sizeof(TVector) / sizeof(T))
            {
                int i = Math.Min(next, last);
                TVector raised = TVector.Max<T>(TVector.Load(source + i), low);
                TVector.Store(target + i, TVector.Min<T>(raised, high));
            }

            for (int i = 0; last < 0 && i < llrs.Length; i++)
            {
                target[i] = T.Clamp(source[i], -limit, limit);
            }
        }
    }
}

internal readonly unsafe ref struct QuantizeJob(
    ReadOnlySpan<float> llrs,
    float gain,
    float limit,
    Span<sbyte> quantized
) : IVectorJob
{
    private readonly ReadOnlySpan<float> llrs = llrs;
    private readonly Span<sbyte> quantized = quantized;

    [MethodImpl(Kernel)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector>
    {
        int last = llrs.Length - sizeof(TVector);
        if (last < 0)
        {
            for (int i = 0; i < llrs.Length; i++)
            {
                quantized[i] = (sbyte)MathF.Round(Math.Clamp(llrs[i] * gain, -limit, limit));
            }

            return;
        }

        TVector gains = gain;
        TVector high = limit;
        TVector low = TVector.Broadcast((sbyte)-limit);
        fixed (float* source = llrs)
        fixed (sbyte* target = quantized)
        {
            for (int next = 0; next < llrs.Length; next += sizeof(TVector))
            {
                // The last step overlaps the one before it.
                int i = Math.Min(next, last);
                TVector* four = (TVector*)(source + i);
                TVector steps = TVector.RoundToInt8(
                    TVector.Min<float>(four[0] * gains, high),
                    TVector.Min<float>(four[1] * gains, high),
                    TVector.Min<float>(four[2] * gains, high),
                    TVector.Min<float>(four[3] * gains, high)
                );
                TVector.Store(target + i, TVector.Max<sbyte>(steps, low));
            }
        }
    }
}

internal readonly unsafe ref struct RescaleJob(ReadOnlySpan<sbyte> llrs, Int8Format format, Span<sbyte> rescaled)
    : IVectorJob
{
    // For each scale from 0 to 8: what the low four bits of a magnitude are worth, then what the high four are.
    // A high digit is worth an even number of steps, so the sum of the two rounds ties to even as well.
    private static readonly byte[] Tables = [.. Enumerable.Range(0, 9).SelectMany(TablesFor)];

    private readonly ReadOnlySpan<sbyte> llrs = llrs;
    private readonly Span<sbyte> rescaled = rescaled;

    [MethodImpl(Kernel)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector>
    {
        int last = llrs.Length - sizeof(TVector);
        if (last < 0)
        {
            for (int i = 0; i < llrs.Length; i++)
            {
                rescaled[i] = (sbyte)
                    Math.Clamp(Steps(llrs[i], format.Scale), -format.ChannelLimit, format.ChannelLimit);
            }

            return;
        }

        fixed (
            sbyte* source = llrs,
                target = rescaled
        )
        fixed (byte* tables = &Tables[format.Scale * 2 * Simd.MinBytes])
        {
            TVector ofLow = TVector.Repeat16(tables);
            TVector ofHigh = TVector.Repeat16(tables + Simd.MinBytes);
            TVector digit = TVector.Broadcast<byte>(15);
            TVector limit = TVector.Broadcast(format.ChannelLimit);
            for (int next = 0; next < llrs.Length; next += sizeof(TVector))
            {
                int i = Math.Min(next, last);
                TVector llr = TVector.Load(source + i);
                TVector magnitude = TVector.Abs<sbyte>(llr);
                TVector low = TVector.Lookup(ofLow, magnitude & digit);
                TVector high = TVector.Lookup(ofHigh, TVector.ShiftRight<ushort>(magnitude, 4) & digit);
                TVector steps = TVector.Min<byte>(TVector.AddSaturate<byte>(low, high), limit);
                TVector.Store(target + i, TVector.NegateWhereNegative(steps, llr));
            }
        }
    }

    private static int Steps(int llr, int scale) => (int)Math.Round((double)llr * scale / Int8Format.InputScale);

    private static IEnumerable<byte> TablesFor(int scale)
    {
        IEnumerable<int> digits = Enumerable.Range(0, 16);
        IEnumerable<int> magnitudes = digits.Concat(digits.Select(digit => 16 * digit));
        return magnitudes.Select(magnitude => byte.CreateSaturating(Steps(magnitude, scale)));
    }
}
