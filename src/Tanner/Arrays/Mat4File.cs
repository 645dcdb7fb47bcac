using System.Buffers.Binary;

namespace Tanner;

/// <summary>MATLAB's level 4 file: for each variable, five integers, a name and the numbers.</summary>
internal static class Mat4File
{
    private const int HeaderBytes = 20;
    private const int BigEndianMark = 1000;
    private const int MaxVariables = 10_000;

    private static readonly string[] Types = ["f8", "f4", "i4", "i2", "u2", "u1"];

    /// <summary>It has no magic number, so the first header must make sense.</summary>
    public static bool Starts(ReadOnlySpan<byte> head) => head.Length > HeaderBytes && Header.Of(head) is not null;

    public static List<Variable> Read(Stream file)
    {
        List<Variable> variables = [];
        for (long start = 0, count = 0; start < file.Length; count++)
        {
            ByteReader reader = new(ForwardStream.Slice(file, start));
            Header header = Header.Of(reader.Bytes(HeaderBytes)) ?? throw Damage.Error();
            string name = reader.Text(header.NameLength);
            long data = start + reader.Position;
            start = checked(data + (header.PartBytes * (header.IsComplex ? 2 : 1)));
            Damage.RefuseUnless(start <= file.Length && count < MaxVariables);
            if (!header.IsText)
            {
                variables.Add(header.IsSparse ? Sparse(file, name, header, data) : Dense(file, name, header, data));
            }
        }

        return variables;
    }

    private static Variable Dense(Stream file, string name, Header header, long data) =>
        new(name, [header.Rows, header.Columns])
        {
            Type = header.IsComplex ? "c16" : "f8",
            IsColumnMajor = true,
            Open = () => header.Open(file, data, header.Count),
            OpenImaginary = header.IsComplex ? () => header.Open(file, data + header.PartBytes, header.Count) : null,
        };

    /// <summary>Three columns hold the rows, the columns and the values. Their last row gives the size.</summary>
    private static Variable Sparse(Stream file, string name, Header header, long data)
    {
        Damage.RefuseUnless(header is { Rows: > 0, Columns: 3 or 4 });
        long count = header.Rows - 1;
        long[] shape = [(long)Column(0, count, 1).Single(), (long)Column(1, count, 1).Single()];
        return new Variable(name, shape) { Type = header.Columns == 4 ? "c16" : "f8", Entries = Entries() };

        IEnumerable<double> Column(int column, long first, long length)
        {
            long offset = ((column * header.Rows) + first) * NumberStream.SizeOf(header.Type);
            return header.Open(file, data + offset, length).All();
        }

        IEnumerable<SparseEntry> Entries()
        {
            foreach (
                (double row, double column, double value) in Column(0, 0, count)
                    .Zip(Column(1, 0, count), Column(2, 0, count))
            )
            {
                yield return new SparseEntry(row - 1, column - 1, value);
            }
        }
    }

    /// <summary>
    /// The digits of the mark give the byte order, a zero, the type of number and the kind of matrix.
    /// </summary>
    private sealed record Header(int Mark, long Rows, long Columns, bool IsComplex, int NameLength)
    {
        public string Type => Types[Mark / 10 % 10];

        public bool IsText => Mark % 10 == 1;

        public bool IsSparse => Mark % 10 == 2;

        public long Count => Rows * Columns;

        public long PartBytes => checked(Count * NumberStream.SizeOf(Type));

        public static Header? Of(ReadOnlySpan<byte> bytes)
        {
            bool isBigEndian = bytes[HeaderBytes - sizeof(int)] == 0;
            int[] fields = new int[HeaderBytes / sizeof(int)];
            for (int i = 0; i < fields.Length; i++)
            {
                int field = BinaryPrimitives.ReadInt32LittleEndian(bytes[(i * sizeof(int))..]);
                fields[i] = isBigEndian ? BinaryPrimitives.ReverseEndianness(field) : field;
            }

            int kinds = fields[0] - (isBigEndian ? BigEndianMark : 0);
            bool isSound =
                kinds >= 0
                && kinds / 10 < Types.Length
                && kinds % 10 <= 2
                && fields is [_, >= 0, >= 0, 0 or 1, > 1 and < 256];
            return isSound ? new Header(fields[0], fields[1], fields[2], fields[3] == 1, fields[4]) : null;
        }

        public NumberStream Open(Stream file, long start, long count) =>
            new(ForwardStream.Slice(file, start), Type, count) { IsBigEndian = Mark >= BigEndianMark };
    }
}
