namespace Tanner;

/// <summary>
/// What Octave's save -binary writes. A variable gives no length, so one of an unknown type ends the list.
/// </summary>
internal sealed class OctaveBinaryFile(Stream file)
{
    private const int MaxVariables = 10_000;

    /// <summary>By the byte before an array of floats.</summary>
    private static readonly string[] StoredTypes = ["u1", "u2", "u4", "i1", "i2", "i4", "f4", "f8", "u8", "i8"];

    private readonly bool isBigEndian = SeekableFile.Head(file).ElementAtOrDefault(Magic.Length) == 'B';
    private long position = Magic.Length + 2;

    private static ReadOnlySpan<byte> Magic => "Octave-1-"u8;

    public static bool Starts(ReadOnlySpan<byte> head) => head.StartsWith(Magic);

    /// <summary>
    /// NumPy's name for one of Octave's, such as "int8 matrix"; null if it is not an array of numbers.
    /// </summary>
    public static string? TypeOf(string name)
    {
        string[] words = name.Split(' ');
        string element = words[0] == "sparse" ? words.ElementAtOrDefault(1) ?? "" : words[0];
        return element switch
        {
            _ when words[^1] is not ("matrix" or "scalar" or "bool") || words.Contains("diagonal") => null,
            _ when words.Contains("complex") => "c16",
            "matrix" or "scalar" or "float" => "f8",
            "bool" => "b1",
            "int8" or "uint8" => $"{element[0]}1",
            "int16" or "uint16" => $"{element[0]}2",
            "int32" or "uint32" => $"{element[0]}4",
            "int64" or "uint64" => $"{element[0]}8",
            _ => null,
        };
    }

    public List<Variable> Read()
    {
        List<Variable> variables = [];
        for (int count = 0; position < file.Length; count++)
        {
            Damage.RefuseUnless(count < MaxVariables);
            string name = Text();
            _ = Text();
            Take("u1", 2);
            string kind = Text();
            if (kind is "string" or "sq_string")
            {
                Take("u1", Variable.CountOf(Shape()));
            }
            else if (kind is "range" or "double_range")
            {
                Values("f8", 3);
            }
            else if (TypeOf(kind) is string type)
            {
                variables.Add(ReadVariable(name, kind, type));
            }
            else
            {
                const string Remedy = "Save only the array, or save with -v7.";
                throw new InvalidDataException(
                    $"'{NumberText.Show(name)}' is a {NumberText.Show(kind)}, which cannot be read. {Remedy}"
                );
            }
        }

        return variables;
    }

    private Variable ReadVariable(string name, string kind, string type)
    {
        long[] shape = kind.EndsWith("matrix", StringComparison.Ordinal) ? Shape() : [1, 1];
        Variable described = new(name, shape) { Type = type, IsColumnMajor = true };
        if (!kind.StartsWith("sparse", StringComparison.Ordinal))
        {
            return described with { Open = Values(type, described.Count) };
        }

        Damage.RefuseUnless(shape.Length == 2);
        long count = Integer("i4");
        Func<NumberStream> starts = Take("i4", shape[1] + 1);
        Func<NumberStream> rows = Take("i4", count);
        return described with { Entries = Variable.Compressed(starts, rows, Values(type, count), byColumn: true) };
    }

    private long[] Shape()
    {
        long axes = -Integer("i4");
        Damage.RefuseUnless(axes is >= 2 and <= 32);
        return [.. Enumerable.Range(0, (int)axes).Select(_ => Integer("i4"))];
    }

    private Func<NumberStream> Values(string type, long count)
    {
        if (type is not ("f8" or "c16"))
        {
            return Take(type, count);
        }

        string stored = StoredTypes.ElementAtOrDefault((int)Integer("u1")) ?? throw Damage.Error();
        return Take(stored, checked(count * (type == "c16" ? 2 : 1)));
    }

    private string Text()
    {
        long length = Integer("i4");
        string text = new ByteReader(ForwardStream.Slice(file, position)).Text(length);
        position += length;
        return text;
    }

    private long Integer(string type) => (long)Take(type, 1)().All().Single();

    /// <summary>Steps over some numbers, and gives a way back to them.</summary>
    private Func<NumberStream> Take(string type, long count)
    {
        long start = position;
        position = checked(start + (count * NumberStream.SizeOf(type)));
        Damage.RefuseUnless(count >= 0 && position <= file.Length);
        return () => new NumberStream(ForwardStream.Slice(file, start), type, count) { IsBigEndian = isBigEndian };
    }
}
