using System.IO.MemoryMappedFiles;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tanner.Cli;

/// <summary>Gives an array's values with its slowest axis changing fastest. They wait on disk, not in memory.</summary>
/// <param name="inner">The values as they are stored.</param>
/// <param name="shapeOf">From their number to the axes, slowest first.</param>
internal sealed class ReversedAxesReader<T>(BlockReader<T> inner, Func<long, long[]> shapeOf) : BlockReader<T>
    where T : unmanaged
{
    private MemoryMappedViewAccessor? view;
    private long[] shape = [];
    private long[] strides = [];
    private long[] index = [];
    private long position;
    private long? left;

    public override IEnumerable<string> Warnings => inner.Warnings;

    public override int Read(Span<T> block)
    {
        left ??= Spool();
        int count = (int)Math.Min(block.Length, left.Value);
        for (int i = 0; i < count; i++)
        {
            view!.Read(position * Unsafe.SizeOf<T>(), out block[i]);
            Advance();
        }

        left -= count;
        return count;
    }

    public override void Dispose()
    {
        view?.Dispose();
        base.Dispose();
    }

    private void Advance()
    {
        for (int axis = 0; axis < shape.Length; axis++)
        {
            position += strides[axis];
            if (++index[axis] < shape[axis])
            {
                return;
            }

            position -= shape[axis] * strides[axis];
            index[axis] = 0;
        }
    }

    private long Spool()
    {
        using FileStream file = BlockArray.CreateSpool();
        T[] piece = new T[1 << 14];
        while (inner.Read(piece) is > 0 and int read)
        {
            file.Write(MemoryMarshal.AsBytes(piece.AsSpan(0, read)));
        }

        long count = file.Length / Unsafe.SizeOf<T>();
        if (count > 0)
        {
            shape = shapeOf(count);
            index = new long[shape.Length];
            strides =
            [
                .. shape.Select((_, axis) => shape.Skip(axis + 1).Aggregate(1L, (product, length) => product * length)),
            ];
            using MemoryMappedFile mapped = MemoryMappedFile.CreateFromFile(
                file,
                null,
                0,
                MemoryMappedFileAccess.Read,
                HandleInheritability.None,
                leaveOpen: true
            );
            view = mapped.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
        }

        return count;
    }
}
