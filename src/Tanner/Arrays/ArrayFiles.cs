namespace Tanner;

/// <summary>Tells the files that hold arrays by their content, and lists what is in them.</summary>
internal static class ArrayFiles
{
    /// <summary>Whether <see cref="List"/> may find arrays in a file that starts so.</summary>
    public static bool Starts(ReadOnlySpan<byte> head) => ReaderOf(head) is not null;

    /// <summary>Null if it is not such a file.</summary>
    /// <param name="file">It must stay open while the arrays are read.</param>
    /// <param name="maxBytes">The limit on an array, once it is unpacked.</param>
    public static List<Variable>? List(Stream file, long maxBytes) =>
        ReaderOf(SeekableFile.Head(file))?.Invoke(file, maxBytes);

    public static Variable Pick(IReadOnlyList<Variable> candidates, string? wanted, Selector selector)
    {
        string[] names = [.. candidates.Select(variable => variable.Name)];
        if (wanted is not null && names is [""])
        {
            throw Require.Inapplicable(selector.Option, "to a file that holds one array, with no name");
        }

        return candidates[Workspace.Pick(names, wanted, selector, index => candidates[index].ToString())];
    }

    private static Func<Stream, long, List<Variable>>? ReaderOf(ReadOnlySpan<byte> head)
    {
        return head switch
        {
            _ when NpyFile.Starts(head) => (file, _) => [NpyFile.Read("", () => ForwardStream.Slice(file, 0))],
            _ when ZipParts.IsZip(head) => (file, maxBytes) => NpzFile.Read(ZipParts.Open(file), maxBytes),
            _ when HdfFile.Starts(head) => (file, _) => new HdfWorkspace(file).Read(),
            _ when Mat5File.Starts(head) => Mat5File.Read,
            _ when OctaveBinaryFile.Starts(head) => (file, _) => new OctaveBinaryFile(file).Read(),
            _ when PchkFile.Starts(head) => (file, _) => [PchkFile.Read(file)],
            _ when Mat4File.Starts(head) => (file, _) => Mat4File.Read(file),
            _ => TextReaderOf(head),
        };
    }

    private static Func<Stream, long, List<Variable>>? TextReaderOf(ReadOnlySpan<byte> head)
    {
        string text = TextInput.Open(new MemoryStream(head.ToArray())).ReadToEnd();
        if (MatrixMarketFile.Starts(text))
        {
            return (file, _) => [MatrixMarketFile.Read(() => Text(file))];
        }

        return OctaveTextFile.Starts(text) ? (file, _) => OctaveTextFile.Read(() => Text(file)) : null;

        static TextReader Text(Stream file) => TextInput.Open(ForwardStream.Slice(file, 0));
    }
}
