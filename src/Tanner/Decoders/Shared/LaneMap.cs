using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>
/// Moves a frame's values between a plain array and their places in a decoder's rotated, interleaved memory.
/// </summary>
internal sealed unsafe class LaneMap<T>
    where T : unmanaged
{
    private const int ShortestRunWorthCopying = 12;

    private readonly int length;
    private readonly int[]? offsets;
    private readonly BitRun[] runs = [];

    /// <param name="offsets">For each value, its offset in bytes from the start of the lane.</param>
    public LaneMap(int[] offsets)
    {
        length = offsets.Length;
        int breaks = 0;
        for (int i = 1; i < length; i++)
        {
            breaks += offsets[i] == offsets[i - 1] + sizeof(T) ? 0 : 1;
        }

        if (breaks < length / ShortestRunWorthCopying)
        {
            runs = BitRun.Join(offsets.Select(offset => offset / sizeof(T)));
        }
        else
        {
            this.offsets = offsets;
        }
    }

    [MethodImpl(Kernel)]
    public void Scatter(ReadOnlySpan<T> values, byte* lane)
    {
        values = values[..length];
        if (offsets is null)
        {
            foreach (BitRun run in runs)
            {
                values[..run.Length].CopyTo(new Span<T>((T*)lane + run.Start, run.Length));
                values = values[run.Length..];
            }

            return;
        }

        fixed (T* value = values)
        fixed (int* offset = offsets)
        {
            nint i = 0;
            for (nint count = length - 3; i < count; i += 4)
            {
                *(T*)(lane + offset[i]) = value[i];
                *(T*)(lane + offset[i + 1]) = value[i + 1];
                *(T*)(lane + offset[i + 2]) = value[i + 2];
                *(T*)(lane + offset[i + 3]) = value[i + 3];
            }

            for (; i < length; i++)
            {
                *(T*)(lane + offset[i]) = value[i];
            }
        }
    }

    [MethodImpl(Kernel)]
    public void Gather(byte* lane, Span<T> values)
    {
        values = values[..length];
        if (offsets is null)
        {
            foreach (BitRun run in runs)
            {
                new ReadOnlySpan<T>((T*)lane + run.Start, run.Length).CopyTo(values);
                values = values[run.Length..];
            }

            return;
        }

        fixed (T* value = values)
        fixed (int* offset = offsets)
        {
            nint i = 0;
            for (nint count = length - 3; i < count; i += 4)
            {
                value[i] = *(T*)(lane + offset[i]);
                value[i + 1] = *(T*)(lane + offset[i + 1]);
                value[i + 2] = *(T*)(lane + offset[i + 2]);
                value[i + 3] = *(T*)(lane + offset[i + 3]);
            }

            for (; i < length; i++)
            {
                value[i] = *(T*)(lane + offset[i]);
            }
        }
    }
}
