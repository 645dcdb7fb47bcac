using System.IO.Compression;

namespace Tanner;

/// <summary>An array of numbers in an <see cref="HdfFile"/>.</summary>
internal sealed class HdfDataset
{
    private const int DataspaceMessage = 0x01;
    private const int DatatypeMessage = 0x03;
    private const int LayoutMessage = 0x08;
    private const int FiltersMessage = 0x0B;

    private const int Deflate = 1;
    private const int Shuffle = 2;
    private const int Fletcher32 = 3;

    private const int MaxRank = 32;
    private const long MaxBandBytes = 1 << 28;

    private readonly HdfFile file;
    private readonly ILookup<int, byte[]> header;
    private readonly long[] shape;
    private readonly int size;

    private HdfDataset(HdfFile file, ILookup<int, byte[]> header, long[] shape, int size)
    {
        this.file = file;
        this.header = header;
        this.shape = shape;
        this.size = size;
    }

    /// <summary>
    /// Null unless the object is an array of numbers. MATLAB and Octave store their axes in reverse, so it is given as
    /// a column-major array.
    /// </summary>
    public static Variable? Describe(HdfFile file, ILookup<int, byte[]> header, string name)
    {
        if (
            HdfFile.Find(header, DataspaceMessage) is not ByteReader space
            || HdfFile.Find(header, DatatypeMessage) is not ByteReader datatype
        )
        {
            return null;
        }

        (string type, int size, bool isBigEndian) = TypeOf(datatype);
        byte[] start = space.Bytes(4);
        Damage.RefuseUnless(start[1] <= MaxRank);
        space.Skip(start[0] == 1 ? 4 : 0);
        long[] shape = [.. Enumerable.Range(0, start[1]).Select(_ => space.Integer(8))];
        long count = Variable.CountOf(shape);
        if (!NumberStream.IsKnown(type))
        {
            return null;
        }

        HdfDataset dataset = new(file, header, shape, size);
        int parts = type[0] == 'c' ? 2 : 1;
        Stream Bytes() =>
            count == 0 ? Stream.Null : WithoutPadding(dataset.Open(), size / parts, NumberStream.SizeOf(type) / parts);
        return new Variable(name, [.. Enumerable.Reverse(shape)])
        {
            Type = type,
            IsColumnMajor = true,
            Open = () => new NumberStream(Bytes(), type, count) { IsBigEndian = isBigEndian },
        };
    }

    private static ElementType TypeOf(ByteReader datatype)
    {
        const int Compound = 6;
        byte[] start = datatype.Bytes(4);
        int size = datatype.Int32();
        (int typeClass, int version, int flags) = (start[0] & 15, start[0] >> 4, start[1]);
        if (typeClass == Compound)
        {
            return flags == 2 && version <= 2 ? ComplexType(datatype, version, size) : new ElementType("", size, false);
        }

        bool isSigned = (flags & 8) != 0;
        char kind = typeClass switch
        {
            0 when isSigned => 'i',
            0 => 'u',
            1 => 'f',
            8 => 'b',
            _ => '?',
        };
        return new ElementType($"{kind}{size}", size, IsBigEndian: typeClass <= 1 && (flags & 1) != 0);
    }

    /// <summary>Two floats, each at the start of its half. Octave gives a single the room of a double.</summary>
    private static ElementType ComplexType(ByteReader members, int version, int size)
    {
        const int FloatProperties = 12;
        ElementType? part = null;
        foreach (char initial in "ri")
        {
            bool isNamed = members.Text(8).StartsWith(initial);
            bool isInPlace = members.Integer(4) == (part is null ? 0 : size / 2);
            ElementType own = isNamed ? TypeOf(members.Skip(version == 1 ? 28 : 0)) : default;
            if (
                !isInPlace
                || own.Name is not ("f4" or "f8")
                || own != (part ?? own)
                || size < 2 * own.Size
                || size is not (8 or 16)
            )
            {
                return new ElementType("", size, false);
            }

            part = own;
            members.Skip(FloatProperties);
        }

        return new ElementType($"c{2 * part!.Value.Size}", size, part.Value.IsBigEndian);
    }

    private static Stream WithoutPadding(Stream elements, int stored, int used)
    {
        return stored == used ? elements : ForwardStream.Of(Elements());

        IEnumerable<ReadOnlyMemory<byte>> Elements()
        {
            byte[] element = new byte[stored];
            while (elements.ReadAtLeast(element, stored, throwOnEndOfStream: false) == stored)
            {
                yield return element.AsMemory(0, used);
            }
        }
    }

    private Stream Open()
    {
        const int Compact = 0;
        const int Contiguous = 1;
        ByteReader layout = HdfFile.Find(header, LayoutMessage) ?? throw Damage.Error();
        long version = layout.Integer(1);
        HdfFile.RefuseUnless(version is >= 1 and <= 3);
        long oldAxes = version < 3 ? layout.Integer(1) : 0;
        long storage = layout.Integer(1);
        layout.Skip(version < 3 ? 5 : 0);
        if (storage == Compact)
        {
            long length = layout.Skip(4 * oldAxes).Integer(version < 3 ? 4 : 2);
            return new MemoryStream(layout.Bytes(length));
        }

        long address = layout.Skip(version == 3 && storage != Contiguous ? 1 : 0).Integer(8);
        if (storage == Contiguous)
        {
            return file.Slice(address);
        }

        long[] chunk = Array.ConvertAll(shape, _ => layout.Integer(4));
        Damage.RefuseUnless(chunk.Length > 0 && !chunk.Contains(0));
        return ForwardStream.Of(Bands(address, chunk));
    }

    /// <summary>
    /// Puts the chunks together, as many rows at a time as a chunk has. One that is absent holds zeros.
    /// </summary>
    private IEnumerable<ReadOnlyMemory<byte>> Bands(long tree, long[] chunk)
    {
        const long NoAddress = -1;
        long rowBytes = checked(Variable.CountOf(shape[1..]) * size);
        long chunkBytes = checked(Variable.CountOf(chunk) * size);
        long bandBytes = checked(Math.Min(chunk[0], shape[0]) * rowBytes);
        HdfFile.RefuseUnless(Math.Max(bandBytes, 4.0 * chunkBytes) <= MaxBandBytes);
        byte[] band = new byte[bandBytes];
        int keyBytes = 8 * (shape.Length + 2);
        ILookup<long, Chunk> chunks = (tree == NoAddress ? [] : file.Leaves(tree, keyBytes))
            .Select(ChunkOf)
            .ToLookup(found => found.Corner[0]);
        for (long first = 0; first < shape[0]; first += chunk[0])
        {
            Array.Clear(band);
            foreach (Chunk found in chunks[first].DistinctBy(found => string.Join(',', found.Corner)))
            {
                Damage.RefuseUnless(found.Corner.Zip(chunk).All(axis => axis.First % axis.Second == 0));
                Place(Unpack(found, (int)chunkBytes), band, chunk, found.Corner, 0);
            }

            long rows = Math.Min(chunk[0], shape[0] - first);
            yield return band.AsMemory(0, (int)(rows * rowBytes));
        }
    }

    private Chunk ChunkOf((byte[] Key, long Address) leaf)
    {
        ByteReader key = new(new MemoryStream(leaf.Key));
        Chunk chunk = new(leaf.Address, key.Integer(4), key.Int32(), Array.ConvertAll(shape, _ => key.Integer(8)));
        Damage.RefuseUnless(chunk.Corner.Zip(shape).All(axis => axis.First >= 0 && axis.First < axis.Second));
        return chunk;
    }

    /// <summary>Copies the part of a chunk that lies inside the array, along one axis and all the later ones.</summary>
    private void Place(ReadOnlySpan<byte> source, Span<byte> target, long[] chunk, long[] corner, int axis)
    {
        int count = (int)Math.Min(chunk[axis], shape[axis] - corner[axis]);
        int sourceStep = (int)(source.Length / chunk[axis]);
        int targetStep = (int)Variable.CountOf(shape[(axis + 1)..]) * size;
        target = target[(axis == 0 ? 0 : (int)corner[axis] * targetStep)..];
        if (axis == shape.Length - 1)
        {
            source[..(count * size)].CopyTo(target);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            Place(source.Slice(i * sourceStep, sourceStep), target[(i * targetStep)..], chunk, corner, axis + 1);
        }
    }

    private byte[] Unpack(Chunk chunk, int length)
    {
        long[] applied = [.. Filters().Where((_, i) => ((chunk.SkippedFilters >> i) & 1) == 0)];
        HdfFile.RefuseUnless(
            applied is [] or [Deflate] or [Shuffle] or [Shuffle, Deflate]
                || applied is [Fletcher32] or [Deflate, Fletcher32] or [Shuffle, Deflate, Fletcher32]
        );
        Stream stored = file.Slice(chunk.Address, chunk.Length);
        using Stream content = applied.Contains(Deflate) ? new ZLibStream(stored, CompressionMode.Decompress) : stored;
        byte[] bytes = new byte[length];
        content.ReadExactly(bytes);

        // Reading on makes the decompressor check its sum.
        content.ReadByte();
        return applied.Contains(Shuffle) ? Unshuffled(bytes) : bytes;
    }

    private byte[] Unshuffled(byte[] planes)
    {
        byte[] bytes = new byte[planes.Length];
        int count = planes.Length / size;
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = planes[(i % size * count) + (i / size)];
        }

        return bytes;
    }

    private IEnumerable<long> Filters()
    {
        if (HdfFile.Find(header, FiltersMessage) is not ByteReader pipeline)
        {
            yield break;
        }

        byte[] start = pipeline.Bytes(8);
        HdfFile.RefuseUnless(start[0] == 1);
        for (int i = 0; i < start[1]; i++)
        {
            yield return pipeline.Integer(2);
            long nameLength = pipeline.Integer(2);
            long values = pipeline.Skip(2).Integer(2);
            pipeline.Skip(nameLength + (4 * (values + (values & 1))));
        }
    }

    /// <param name="Name">As NumPy has it.</param>
    /// <param name="Size">As stored.</param>
    /// <param name="IsBigEndian">Its byte order.</param>
    private readonly record struct ElementType(string Name, int Size, bool IsBigEndian);

    private sealed record Chunk(long Address, long Length, int SkippedFilters, long[] Corner);
}
