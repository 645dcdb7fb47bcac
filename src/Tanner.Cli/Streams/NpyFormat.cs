using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Tanner.Cli;

/// <summary>The header of a NumPy .npy file: a magic string, a version, a length, and a Python dictionary.</summary>
internal static class NpyFormat
{
    private const int WrittenHeaderBytes = 128;
    private const int MaxHeaderBytes = 1 << 16;

    private static readonly string[] KnownTypes = "b1 i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 c8 c16".Split(' ');

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>For an array with a row for each block, or with one axis if there are no blocks.</summary>
    public static byte[] Header(ElementType type, long values, int? blockLength)
    {
        const int DictionaryBytes = WrittenHeaderBytes - 10;
        char order = type.Size == 1 ? '|' : '<';
        string shape = blockLength is null ? $"{values}," : $"{values / blockLength}, {blockLength}";
        string dictionary = $"{{'descr': '{order}{type}', 'fortran_order': False, 'shape': ({shape}), }}";
        string padded = dictionary.PadRight(DictionaryBytes - 1) + "\n";
        return [.. Magic, 1, 0, DictionaryBytes, 0, .. Encoding.ASCII.GetBytes(padded)];
    }

    public static ElementStream Open(Stream stream, int? blockLength)
    {
        string header = ReadDictionary(stream);
        ElementType type = ParseType(Entry(header, "descr", '\'', '\''));
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        string[] axes = Entry(header, "shape", '(', ')').Split(',', Tidy);
        long[] shape = Array.ConvertAll(axes, ParseLength);
        CheckShape(shape, isFortran: header.Contains("True", StringComparison.Ordinal), blockLength);
        double total = shape.Aggregate(1.0, (product, length) => product * length);
        return new ElementStream(stream, type, long.CreateSaturating(total));
    }

    private static ElementType ParseType(string text)
    {
        if (text is not ['<' or '>' or '|' or '=', char kind, .. string size] || !KnownTypes.Contains(text[1..]))
        {
            const string Rule = "must hold real numbers, or complex samples. Convert it with astype";
            throw new InvalidDataException($"The .npy array has type '{NumberText.Show(text)}', but {Rule}.");
        }

        return new ElementType(kind, (int)ParseLength(size), IsBigEndian: text[0] == '>');
    }

    private static long ParseLength(string text)
    {
        bool isNumber = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long length);
        return isNumber ? length : throw Damaged();
    }

    /// <summary>Blocks must be contiguous in the file: rows in C order, or columns in Fortran order.</summary>
    private static void CheckShape(long[] shape, bool isFortran, int? blockLength)
    {
        IEnumerable<long> inFileOrder = isFortran ? shape.Reverse() : shape;
        long[] slowestFirst = [.. inFileOrder.Where(length => length != 1)];
        bool isContiguous = blockLength is null ? !isFortran : slowestFirst.LastOrDefault() % blockLength == 0;
        if (slowestFirst.Length <= 1 || isContiguous)
        {
            return;
        }

        string order = isFortran ? " in Fortran order" : "";
        string need = blockLength is null
            ? "without --n it is read row by row"
            : $"a block needs {blockLength} values in a row";
        string remedy =
            slowestFirst[0] % (blockLength ?? 1) == 0
                ? "Save np.ascontiguousarray of an array with a row for each block."
                : "Check the code options, and give each bit or LLR an element of its own.";
        throw new InvalidDataException(
            $"The .npy array has shape ({string.Join(", ", shape)}){order}, but {need}. {remedy}"
        );
    }

    private static string ReadDictionary(Stream stream)
    {
        byte[] start = new byte[Magic.Length + 2];
        if (!TryFill(stream, start) || !start.AsSpan().StartsWith(Magic))
        {
            const string Remedy = "Save it with numpy.save, or choose another input format.";
            throw new InvalidDataException($"The input is not a .npy file. {Remedy}");
        }

        // From version 2 the length has four bytes.
        byte[] lengthBytes = new byte[4];
        int majorVersion = start[Magic.Length];
        bool hasLength = TryFill(stream, lengthBytes.AsSpan(0, majorVersion > 1 ? 4 : 2));
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(lengthBytes);
        if (!hasLength || length > MaxHeaderBytes)
        {
            throw Damaged();
        }

        byte[] dictionary = new byte[length];
        if (!TryFill(stream, dictionary))
        {
            throw Damaged();
        }

        return Encoding.Latin1.GetString(dictionary).Replace('"', '\'');
    }

    private static bool TryFill(Stream stream, Span<byte> bytes) =>
        stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length;

    private static string Entry(string header, string key, char open, char close)
    {
        string afterKey = Split(header, $"'{key}'")[1];
        string opened = Split(afterKey, $"{open}")[1];
        return Split(opened, $"{close}")[0];

        static string[] Split(string text, string mark) =>
            text.Split(mark, 2) is [_, _] halves ? halves : throw Damaged();
    }

    private static InvalidDataException Damaged() =>
        new("The header of the .npy file is damaged. Save it again with numpy.save.");
}
