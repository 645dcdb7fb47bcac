using System.Buffers.Binary;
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

        Found = TVector.SignBits<int>(TVector.Subtract<int>(infinity, largest)) != 0 || llrs[whole..].Contains(float.NaN);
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
        fixed (T* source = llrs, target = clipped)
        {
            for (int next = 0; last >= 0 && next < llrs.Length; next += sizeof(TVector) / sizeof(T))
            {
                int i = Math.Min(next, last);
                TVector.Store(target + i, TVector.Min<T>(TVector.Max<T>(TVector.Load(source + i), low), high));
            }

            for (int i = 0; last < 0 && i < llrs.Length; i++)
            {
                target[i] = T.Clamp(source[i], -limit, limit);
            }
        }
    }
}

internal readonly unsafe ref struct QuantizeJob(ReadOnlySpan<float> llrs, float gain, float limit, Span<sbyte> quantized) : IVectorJob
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
        TVector low = -limit;
        fixed (float* source = llrs)
        fixed (sbyte* target = quantized)
        {
            for (int next = 0; next < llrs.Length; next += sizeof(TVector))
            {
                // The last step overlaps the one before it.
                int i = Math.Min(next, last);
                TVector* four = (TVector*)(source + i);
                TVector.Store(target + i, TVector.NarrowToInt8(Round(four, gains, low, high), Round(four + 1, gains, low, high), Round(four + 2, gains, low, high), Round(four + 3, gains, low, high)));
            }
        }
    }

    /// <summary>Only the low byte of each lane is the integer.</summary>
    [MethodImpl(Inline)]
    private static TVector Round<TVector>(TVector* llrs, TVector gain, TVector low, TVector high)
        where TVector : unmanaged, ISimd<TVector> =>
        TVector.Min<float>(TVector.Max<float>(TVector.Load(llrs) * gain, low), high) + VectorMath<TVector>.RoundingShift;
}

internal readonly unsafe ref struct PackSignsJob<T>(ReadOnlySpan<T> llrs, Span<byte> bits) : IVectorJob
    where T : unmanaged
{
    private readonly ReadOnlySpan<T> llrs = llrs;
    private readonly Span<byte> bits = bits;

    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    public void Run<TVector>()
        where TVector : unmanaged, ISimd<TVector>
    {
        int words = llrs.Length / 64;
        fixed (T* source = llrs)
        {
            for (int word = 0; word < words; word++)
            {
                BinaryPrimitives.WriteUInt64LittleEndian(bits[(word * 8)..], SignsOf64<TVector>(source + (word * 64)));
            }
        }

        if (llrs.Length % 64 != 0)
        {
            T* tail = stackalloc T[64];
            new Span<T>(tail, 64).Clear();
            llrs[(words * 64)..].CopyTo(new Span<T>(tail, 64));
            ulong signs = SignsOf64<TVector>(tail);
            for (int i = words * 8; i < bits.Length; i++, signs >>= 8)
            {
                bits[i] = (byte)signs;
            }
        }
    }

    [MethodImpl(Inline)]
    private static ulong SignsOf64<TVector>(T* llrs)
        where TVector : unmanaged, ISimd<TVector>
    {
        ulong signs = 0;
        for (int i = 0; i < 64; i += sizeof(TVector) / sizeof(T))
        {
            signs |= TVector.SignBits<T>(TVector.Load(llrs + i)) << i;
        }

        return PackedBits.ReverseEachByte(signs);
    }
}
