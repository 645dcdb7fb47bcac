using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Tanner;

/// <summary>The header of a NumPy .npy file: a magic string, a version, a length, and a Python dictionary.</summary>
internal static class NpyFormat
{
    private const int WrittenHeaderBytes = 128;
    private const int MaxHeaderBytes = 1 << 16;

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>For an array of bytes with a row for each block.</summary>
    public static byte[] Header(long blocks, int blockLength)
    {
        const int DictionaryBytes = WrittenHeaderBytes - 10;
        string dictionary = FormattableString.Invariant($"{{'descr': '|u1', 'fortran_order': False, 'shape': ({blocks}, {blockLength}), }}");
        return [.. Magic, 1, 0, DictionaryBytes, 0, .. Encoding.ASCII.GetBytes(dictionary.PadRight(DictionaryBytes - 1) + "\n")];
    }

    public static ValueReader Open(Stream stream, int blockLength, bool bits)
    {
        string header = ReadDictionary(stream);
        string description = Entry(header, "descr", '\'', '\'');
        if (description is not ['<' or '>' or '|' or '=', char kind and ('f' or 'i' or 'u' or 'b'), char size and ('1' or '2' or '4' or '8')] || (kind, size) is ('f', '1') || (kind == 'u' && !bits && size != '1'))
        {
            throw new InvalidDataException($"The .npy array has type '{NumberText.Show(description)}', but must hold real numbers. Convert it with astype('float32').");
        }

        long[] shape = Array.ConvertAll(
            Entry(header, "shape", '(', ')').Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            text => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long length) ? length : throw Damaged());

        // Blocks must be contiguous in the file: rows in C order, or columns in Fortran order.
        bool isFortran = header.Contains("True", StringComparison.Ordinal);
        long[] slowestFirst = [.. (isFortran ? shape.Reverse() : shape).Where(length => length != 1)];
        if (slowestFirst.Length > 1 && slowestFirst[^1] % blockLength != 0)
        {
            string remedy = slowestFirst[0] % blockLength == 0
                ? "Save np.ascontiguousarray of an array with a row for each block."
                : "Check the code options, and give each bit or LLR an element of its own.";
            throw new InvalidDataException(
                $"The .npy array has shape ({string.Join(", ", shape)}){(isFortran ? " in Fortran order" : "")}, but a block needs {blockLength} values in a row. {remedy}");
        }

        long total = long.CreateSaturating(shape.Aggregate(1.0, (product, length) => product * length));
        return new BinaryValueReader(stream, new ElementType(kind, size - '0', description[0] == '>'), bits, total);
    }

    private static string ReadDictionary(Stream stream)
    {
        byte[] start = new byte[12];
        if (stream.ReadAtLeast(start.AsSpan(0, 10), 10, throwOnEndOfStream: false) < 10 || !start.AsSpan().StartsWith(Magic))
        {
            throw new InvalidDataException("The input is not a .npy file. Save it with numpy.save, or choose another input format.");
        }

        // From version 2 the length has four bytes.
        int more = start[6] > 1 ? 2 : 0;
        uint length = stream.ReadAtLeast(start.AsSpan(10, more), more, throwOnEndOfStream: false) == more ? BinaryPrimitives.ReadUInt32LittleEndian(start.AsSpan(8)) : throw Damaged();
        byte[] dictionary = new byte[length <= MaxHeaderBytes ? length : throw Damaged()];
        return stream.ReadAtLeast(dictionary, dictionary.Length, throwOnEndOfStream: false) == length ? Encoding.Latin1.GetString(dictionary).Replace('"', '\'') : throw Damaged();
    }

    private static string Entry(string header, string key, char open, char close) =>
        header.Split($"'{key}'", 2) is [_, string rest] && rest.Split(open, 2) is [_, string opened] && opened.Split(close, 2) is [string value, _] ? value : throw Damaged();

    private static InvalidDataException Damaged() => new("The header of the .npy file is damaged. Save it again with numpy.save.");
}
