using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>
/// Zeroed memory that starts on a cache line and never moves. It belongs to the garbage collector, so whoever
/// uses <see cref="Start"/> keeps the buffer alive meanwhile.
/// </summary>
internal sealed unsafe class AlignedBuffer
{
    private readonly byte[] storage;
    private readonly int padding;

    public AlignedBuffer(long bytes)
    {
        storage = GC.AllocateArray<byte>(checked((int)(bytes + Simd.MaxBytes)), pinned: true);
        padding = (int)(-(nint)Unsafe.AsPointer(ref storage[0]) & (Simd.MaxBytes - 1));
        Start = (byte*)Unsafe.AsPointer(ref storage[padding]);
    }

    public byte* Start { get; }

    public Span<byte> Bytes => storage.AsSpan(padding, storage.Length - Simd.MaxBytes);
}
