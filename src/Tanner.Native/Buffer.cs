using System.Runtime.CompilerServices;

namespace Tanner.Native;

/// <summary>The caller's memory. Unlike a span, it can pass 2^31 elements, and go to another thread.</summary>
internal readonly unsafe struct Buffer<T>
    where T : unmanaged
{
    private readonly T* start;
    private readonly string name;

    public Buffer(T* start, long count, [CallerArgumentExpression(nameof(start))] string name = "")
    {
        if (count < 0 || (start is null && count > 0))
        {
            Require.Fail($"'{name}' {(count < 0 ? "has a negative count" : "is NULL")}.");
        }

        this.start = start;
        this.name = name;
        Count = count;
    }

    public long Count { get; }

    public Span<T> Whole
    {
        get
        {
            if (Count > int.MaxValue)
            {
                Require.Fail($"'{name}' has {Count} elements, but one call takes at most {int.MaxValue}.");
            }

            return new(start, (int)Count);
        }
    }

    /// <summary>How many blocks it holds. They must be whole.</summary>
    public long Blocks(int length)
    {
        if (Count % length != 0)
        {
            Require.Fail($"'{name}' has {Count} elements, which is not a whole number of blocks of {length}.");
        }

        return Count / length;
    }

    public void RequireBlocks(long blocks, int length)
    {
        if (Count != (Int128)blocks * length)
        {
            Require.Fail($"'{name}' has {Count} elements, but must have {blocks * length}.");
        }
    }

    /// <summary>Some blocks of a length; nothing if it is empty.</summary>
    public Span<T> Slice(long first, int blocks, int length)
    {
        if (Count == 0)
        {
            return [];
        }

        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((first + blocks) * length, Count);
        return new(start + (first * length), blocks * length);
    }
}
