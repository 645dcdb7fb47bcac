using System.Xml;

namespace Tanner;

/// <summary>A binary file that contradicts itself.</summary>
internal static class Damage
{
    public static InvalidDataException Error(Exception? cause = null) =>
        new("the file is damaged or cut short. Save it again.", cause);

    public static void RefuseUnless(bool isSound)
    {
        if (!isSound)
        {
            throw Error();
        }
    }

    /// <summary>Whether an exception says what is wrong with a file.</summary>
    public static bool Explains(Exception error) => error is InvalidDataException || Caused(error);

    /// <summary>Such an exception, with the file's name before it.</summary>
    public static InvalidDataException In(string file, Exception error) =>
        new($"Cannot read {file}: {(Caused(error) ? Error() : error).Message}", error);

    /// <summary>Whether an exception is how the framework's readers and decompressors report damage.</summary>
    private static bool Caused(Exception error) =>
        error is EndOfStreamException or XmlException or OverflowException
        || (
            error is InvalidDataException or IOException or NotSupportedException
            && error.Source == "System.IO.Compression"
        );
}
