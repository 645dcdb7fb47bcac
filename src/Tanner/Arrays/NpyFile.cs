using System.Globalization;
using System.Text;

namespace Tanner;

/// <summary>NumPy's .npy file: a magic string, a version, a length, a Python dictionary, and the numbers.</summary>
internal static class NpyFile
{
    private const int WrittenHeaderBytes = 128;

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Starts(ReadOnlySpan<byte> head) => head.StartsWith(Magic);

    /// <summary>For an array in C order.</summary>
    public static byte[] Header(string type, long[] shape)
    {
        const int DictionaryBytes = WrittenHeaderBytes - 10;
        char order = type is [_, '1'] or ['S', ..] ? '|' : '<';
        string axes = string.Join(", ", shape) + (shape.Length == 1 ? "," : "");
        string dictionary = $"{{'descr': '{order}{type}', 'fortran_order': False, 'shape': ({axes}), }}";
        string padded = dictionary.PadRight(DictionaryBytes - 1) + "\n";
        return [.. Magic, 1, 0, DictionaryBytes, 0, .. Encoding.ASCII.GetBytes(padded)];
    }

    /// <summary>Text reads as its bytes. Any other array that holds no numbers is refused when it is opened.</summary>
    /// <param name="name">What to call it.</param>
    /// <param name="open">
    /// Gives the file from its start. The first reading goes on from the header, so a pipe will do.
    /// </param>
    public static Variable Read(string name, Func<Stream> open)
    {
        Stream? unread = open();
        ByteReader reader = new(unread);
        string header = ReadDictionary(reader);
        string description = Entry(header, "descr", '\'', '\'');
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        long[] shape = Array.ConvertAll(Entry(header, "shape", '(', ')').Split(',', Tidy), ParseLength);
        string type = description.TrimStart('<', '>', '|', '=');
        Damage.RefuseUnless(type.Length > 0);
        bool isFortran = header.Contains("True", StringComparison.Ordinal);
        return new Variable(name, shape)
        {
            Type = type,
            IsColumnMajor = isFortran,
            Open = Open,
        };

        NumberStream Open()
        {
            bool isRecord = header.Contains("[(", StringComparison.Ordinal);
            if (isRecord || !(NumberStream.IsKnown(type) || type is "S3" or "U3"))
            {
                throw new InvalidDataException(
                    $"the array has type '{NumberText.Show(description)}', but must hold numbers. {RemedyFor(type)}"
                );
            }

            Stream stream = unread ?? open();
            new ByteReader(stream).Skip(unread is null ? reader.Position : 0);
            unread = null;
            long count = Variable.CountOf(shape);
            return type switch
            {
                "S3" => new(stream, "u1", 3 * count),
                "U3" => new(stream, "u4", 3 * count),
                _ => new(stream, type, count)
                {
                    IsBigEndian = description[0] == '>',
                    AtEnd = () => NumberStream.RefuseMore(stream, count),
                },
            };
        }
    }

    private static string RemedyFor(string type) =>
        type == "O" ? "Save a sparse matrix with scipy.sparse.save_npz." : "Convert it with astype.";

    /// <summary>Python 2 puts an L after it.</summary>
    private static long ParseLength(string text)
    {
        Damage.RefuseUnless(
            long.TryParse(text.TrimEnd('L'), NumberStyles.None, CultureInfo.InvariantCulture, out long length)
        );
        return length;
    }

    private static string ReadDictionary(ByteReader reader)
    {
        Damage.RefuseUnless(Starts(reader.Bytes(Magic.Length)));
        int majorVersion = reader.Bytes(2)[0];
        long length = reader.Integer(majorVersion > 1 ? 4 : 2);
        return reader.Text(length).Replace('"', '\'');
    }

    private static string Entry(string header, string key, char open, char close)
    {
        string afterKey = Split(header, $"'{key}'")[1];
        string opened = Split(afterKey, $"{open}")[1];
        return Split(opened, $"{close}")[0];

        static string[] Split(string text, string mark) =>
            text.Split(mark, 2) is [_, _] halves ? halves : throw Damage.Error();
    }
}
