using System.IO.Compression;

namespace Tanner;

/// <summary>
/// MATLAB's level 5 file, which versions 5 to 7 write: a header, and a tagged element for each variable, which may be
/// compressed. The fields of a struct count as variables, named as in code.H.
/// </summary>
internal sealed class Mat5File
{
    public const int HeaderBytes = 128;
    public const int TagBytes = 8;
    public const int MatrixTag = 14;
    public const int SparseClass = 5;

    private const int MaxDimensions = 32;
    private const int CompressedTag = 15;
    private const int StructClass = 2;
    private const int ComplexFlag = 0x800;
    private const int LogicalFlag = 0x200;
    private const int MaxDepth = 4;
    private const int MaxElements = 10_000;

    private readonly List<Variable> variables = [];
    private readonly bool isBigEndian;
    private int elements;

    private Mat5File(bool isBigEndian) => this.isBigEndian = isBigEndian;

    /// <summary>The types of number, by the code in a tag.</summary>
    public static string?[] TagTypes { get; } =
    [null, "i1", "u1", "i2", "u2", "i4", "u4", "f4", null, "f8", null, null, "i8", "u8"];

    /// <summary>The same, by the class of an array.</summary>
    public static string?[] ClassTypes { get; } =
    [null, null, null, null, null, "f8", "f8", "f4", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"];

    public static bool Starts(ReadOnlySpan<byte> head) =>
        head.Length >= HeaderBytes
        && head[(HeaderBytes - 4)..HeaderBytes] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'];

    public static List<Variable> Read(Stream file, long maxBytes)
    {
        Mat5File mat = new(isBigEndian: SeekableFile.Head(file)[HeaderBytes - 1] == 'I');
        for (long next = HeaderBytes; next < file.Length; )
        {
            long start = next;
            Tag tag = Tag.Read(new ByteReader(ForwardStream.Slice(file, start), mat.isBigEndian));
            next += TagBytes + tag.Length;
            Damage.RefuseUnless(next <= file.Length);
            Stream Packed() => ForwardStream.Slice(file, start + TagBytes, tag.Length);
            Func<Stream> open =
                tag.Code == CompressedTag
                    ? () => new ZLibStream(Packed(), CompressionMode.Decompress)
                    : () => ForwardStream.Slice(file, start, TagBytes + tag.Length);
            ByteReader reader = new(open(), mat.isBigEndian);
            Tag matrix = Tag.Read(reader);
            SeekableFile.CheckSize(matrix.Length, maxBytes);
            mat.List(new Element(open, reader.Position + matrix.Length, mat.isBigEndian), reader, matrix, null, 0);
        }

        return mat.variables;
    }

    private static byte[] Field(ByteReader reader)
    {
        Tag tag = Tag.Read(reader);
        byte[] bytes = reader.Bytes(tag.Length);
        reader.Skip(tag.Padding);
        return bytes;
    }

    /// <summary>Octave gives a sparse logical matrix the class of a dense one.</summary>
    private static bool StartsWithIndices(ByteReader reader) =>
        TagTypes.ElementAtOrDefault(Tag.Read(reader).Code) == "i4";

    private static Variable Dense(Variable described, Element element, long data) =>
        described with
        {
            IsColumnMajor = true,
            Open = () => element.Part(data, 0, described.Count),
            OpenImaginary = described.IsComplex ? () => element.Part(data, 1, described.Count) : null,
        };

    /// <summary>Its parts are the rows of the elements, the starts of the columns, and the values.</summary>
    private static IEnumerable<SparseEntry> Sparse(long[] shape, Element element, long data, bool isLogical)
    {
        Damage.RefuseUnless(shape.Length == 2);
        NumberStream Starts() => element.Part(data, 1, shape[1] + 1);
        long count = checked((long)Starts().All().Last());
        NumberStream Rows() => element.Part(data, 0, count);
        NumberStream Values() => element.Part(data, 2, count, isLogical);
        foreach (SparseEntry entry in Variable.Compressed(Starts, Rows, Values, byColumn: true))
        {
            yield return entry;
        }
    }

    private void List(Element element, ByteReader reader, Tag tag, string? path, int depth)
    {
        Damage.RefuseUnless(tag.Code == MatrixTag && ++elements <= MaxElements);
        if (tag.Length == 0)
        {
            return;
        }

        long flags = Integers(Field(reader)).FirstOrDefault();
        int arrayClass = (byte)flags;
        string? type = ClassTypes.ElementAtOrDefault(arrayClass);
        if (type is null && arrayClass != StructClass)
        {
            return;
        }

        long[] shape = Integers(Field(reader));
        Damage.RefuseUnless(shape.Length <= MaxDimensions);
        string ownName = System.Text.Encoding.UTF8.GetString(Field(reader));
        string name = path ?? ownName;
        long data = reader.Position;
        bool isLogical = (flags & LogicalFlag) != 0;
        Variable described = new(name, shape) { Type = (flags & ComplexFlag) != 0 ? "c16" : type ?? "" };
        if (arrayClass == StructClass)
        {
            ListFields(element, reader, described, depth);
        }
        else if (arrayClass == SparseClass || (isLogical && StartsWithIndices(reader)))
        {
            variables.Add(described with { Entries = Sparse(shape, element, data, isLogical) });
        }
        else if (name.Length > 0)
        {
            // One with no name holds MATLAB's own data about objects.
            variables.Add(Dense(described, element, data));
        }
    }

    private void ListFields(Element element, ByteReader reader, Variable parent, int depth)
    {
        if (parent.Count != 1 || depth == MaxDepth)
        {
            return;
        }

        long nameLength = Integers(Field(reader)).FirstOrDefault();
        foreach (byte[] padded in Field(reader).Chunk((int)Math.Max(1, nameLength)))
        {
            string field = System.Text.Encoding.UTF8.GetString(padded).Split('\0')[0];
            Tag tag = Tag.Read(reader);
            long end = reader.Position + tag.Length;
            Damage.RefuseUnless(end <= element.Length);
            List(element, reader, tag, $"{parent.Name}.{field}", depth + 1);
            reader.Skip(end - reader.Position);
        }
    }

    private long[] Integers(byte[] bytes)
    {
        ByteReader reader = new(new MemoryStream(bytes), isBigEndian);
        return [.. Enumerable.Range(0, bytes.Length / sizeof(int)).Select(_ => (long)reader.Int32())];
    }

    private readonly record struct Tag(int Code, long Length, long Padding)
    {
        /// <summary>Up to four bytes of data share their eight with a short tag.</summary>
        public static Tag Read(ByteReader reader)
        {
            long first = reader.Integer(4);
            bool isShort = first > ushort.MaxValue;
            long length = isShort ? first >> 16 : reader.Integer(4);
            long padding = isShort ? 4 - length : -length & 7;
            return new Tag((ushort)first, length, padding);
        }
    }

    /// <summary>A variable at the top of the file, unpacked.</summary>
    private sealed record Element(Func<Stream> Open, long Length, bool IsBigEndian)
    {
        /// <summary>The first so many numbers of one of the parts that follow an array's name.</summary>
        public NumberStream Part(long data, int index, long count, bool isLogical = false)
        {
            ByteReader reader = new ByteReader(Open(), IsBigEndian).Skip(data);
            Tag tag = Tag.Read(reader);
            for (int skipped = 0; skipped < index; skipped++)
            {
                Damage.RefuseUnless(reader.Position + tag.Length <= Length);
                tag = Tag.Read(reader.Skip(tag.Length + tag.Padding));
            }

            // MATLAB tags the bytes of a sparse logical matrix as doubles.
            string tagged = TagTypes.ElementAtOrDefault(tag.Code) ?? throw Damage.Error();
            bool holdsBytes = isLogical && tag.Length < count * NumberStream.SizeOf(tagged);
            string type = holdsBytes ? "u1" : tagged;
            long bytes = checked(count * NumberStream.SizeOf(type));
            long after = Length - reader.Position - bytes;
            Damage.RefuseUnless(bytes >= 0 && bytes <= tag.Length && after >= 0);
            return reader.Numbers(type, count, rest => ReadToChecksum(rest, after));
        }

        /// <summary>A compressed element is checked only when its end is reached.</summary>
        private static void ReadToChecksum(Stream rest, long count)
        {
            new ByteReader(rest).Skip(count);
            Damage.RefuseUnless(rest.ReadByte() < 0);
        }
    }
}
