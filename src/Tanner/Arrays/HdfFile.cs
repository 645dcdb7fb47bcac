namespace Tanner;

/// <summary>
/// The groups of an HDF5 file, in the original layout, which MATLAB's -v7.3 and Octave's -hdf5 write. The names are
/// those of the HDF5 File Format Specification.
/// </summary>
internal sealed class HdfFile
{
    private const int MatlabHeaderBytes = 512;
    private const int MaxStructures = 1_000_000;

    private const int LinkMessage = 0x06;
    private const int AttributeMessage = 0x0C;
    private const int ContinuationMessage = 0x10;
    private const int SymbolTableMessage = 0x11;

    private readonly Stream file;
    private readonly long origin;
    private int structures;

    public HdfFile(Stream file)
    {
        this.file = file;
        origin = SeekableFile.Head(file).AsSpan().StartsWith(Magic) ? 0 : MatlabHeaderBytes;
        ByteReader superblock = At(Magic.Length);
        byte[] versionsAndSizes = superblock.Bytes(8);
        RefuseUnless(versionsAndSizes is [0 or 1, _, _, _, _, 8, 8, _]);

        // Before the root's header come the sizes of trees, four addresses, and the offset of its name.
        int treeFields = versionsAndSizes[0] == 0 ? 8 : 12;
        Root = superblock.Skip(treeFields + (5 * 8)).Integer(8);
    }

    /// <summary>The address of the root group.</summary>
    public long Root { get; }

    private static ReadOnlySpan<byte> Magic => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    public static bool Starts(ReadOnlySpan<byte> head) =>
        head.StartsWith(Magic) || (head.Length > MatlabHeaderBytes && head[MatlabHeaderBytes..].StartsWith(Magic));

    public static void RefuseUnless(bool isSupported)
    {
        if (!isSupported)
        {
            throw new InvalidDataException(
                "it uses a part of HDF5 that Tanner does not read, or is damaged. Save it with -v7."
            );
        }
    }

    /// <summary>The first message of a type in an object's header; null if there is none.</summary>
    public static ByteReader? Find(ILookup<int, byte[]> header, int type) => header[type].Select(Open).FirstOrDefault();

    /// <summary>The bytes of an attribute's value; null if the object has none of that name.</summary>
    public static byte[]? Attribute(ILookup<int, byte[]> header, string name)
    {
        foreach (byte[] message in header[AttributeMessage])
        {
            ByteReader reader = Open(message);
            long version = reader.Bytes(2)[0];
            long[] sizes = [reader.Integer(2), reader.Integer(2), reader.Integer(2)];
            sizes = version == 1 ? Array.ConvertAll(sizes, size => (size + 7) & ~7) : sizes;
            if (reader.Skip(version == 3 ? 1 : 0).Text(sizes[0]) == name)
            {
                return reader.Skip(sizes[1] + sizes[2]).Bytes(message.Length - reader.Position);
            }
        }

        return null;
    }

    public Stream Slice(long address, long length = long.MaxValue) =>
        ForwardStream.Slice(file, checked(origin + address), length);

    /// <summary>An object's messages, by their type.</summary>
    public ILookup<int, byte[]> Header(long address)
    {
        ByteReader prefix = At(address);
        RefuseUnless(prefix.Integer(2) == 1);
        long count = prefix.Integer(2);
        Queue<(long Address, long Length)> blocks = new([(address + 16, prefix.Skip(4).Integer(4))]);
        List<(int Type, byte[] Body)> messages = [];
        while (messages.Count < count && blocks.TryDequeue(out (long Address, long Length) block))
        {
            ByteReader reader = At(block.Address);
            while (messages.Count < count && reader.Position < block.Length)
            {
                int type = (int)reader.Integer(2);
                long size = reader.Integer(2);
                byte[] body = reader.Skip(4).Bytes(size);
                Spend(1 + (body.Length / 256));
                messages.Add((type, body));
                if (type == ContinuationMessage)
                {
                    ByteReader next = Open(body);
                    blocks.Enqueue((next.Integer(8), next.Integer(8)));
                }
            }
        }

        return messages.ToLookup(message => message.Type, message => message.Body);
    }

    /// <summary>The names and addresses of a group's members. Any other object has none.</summary>
    public List<(string Name, long Address)> Members(ILookup<int, byte[]> header)
    {
        if (Find(header, SymbolTableMessage) is not ByteReader table)
        {
            return [.. header[LinkMessage].SelectMany(HardLink)];
        }

        long tree = table.Integer(8);
        long names = Structure(table.Integer(8), "HEAP").Skip(20).Integer(8);
        List<(string, long)> members = [];
        foreach ((_, long node) in Leaves(tree, keyBytes: 8))
        {
            ByteReader entries = Structure(node, "SNOD");
            for (long left = entries.Skip(2).Integer(2); left > 0; left--)
            {
                members.Add((NameAt(checked(names + entries.Integer(8))), entries.Integer(8)));
                entries.Skip(24);
            }
        }

        return members;
    }

    /// <summary>The children at the bottom of a B-tree, in order, each with the key before it.</summary>
    public IEnumerable<(byte[] Key, long Address)> Leaves(long tree, int keyBytes, long belowLevel = byte.MaxValue)
    {
        ByteReader node = Structure(tree, "TREE");
        long level = node.Skip(1).Integer(1);
        long count = node.Integer(2);
        Damage.RefuseUnless(level < belowLevel);
        node.Skip(16);
        for (int i = 0; i < count; i++)
        {
            Spend(1);
            (byte[] Key, long Address) child = (node.Bytes(keyBytes), node.Integer(8));
            foreach ((byte[], long) leaf in level == 0 ? [child] : Leaves(child.Address, keyBytes, level))
            {
                yield return leaf;
            }
        }
    }

    private static ByteReader Open(byte[] bytes) => new(new MemoryStream(bytes));

    private static (string, long)[] HardLink(byte[] message)
    {
        ByteReader reader = Open(message);
        int flags = reader.Bytes(2)[1];
        bool isHard = (flags & 8) == 0 || reader.Integer(1) == 0;
        int orderBytes = (flags & 4) != 0 ? 8 : 0;
        int encodingBytes = (flags & 16) != 0 ? 1 : 0;
        long nameLength = reader.Skip(orderBytes + encodingBytes).Integer(1 << (flags & 3));
        string name = reader.Text(nameLength);
        return isHard ? [(name, reader.Integer(8))] : [];
    }

    private string NameAt(long address)
    {
        const int LongestName = 256;
        Spend(1);
        byte[] name = new byte[LongestName];
        Slice(address).ReadAtLeast(name, name.Length, throwOnEndOfStream: false);
        return Open(name).Text(name.Length);
    }

    private ByteReader At(long address) => new(Slice(address));

    private ByteReader Structure(long address, string signature)
    {
        ByteReader reader = At(address);
        Damage.RefuseUnless(reader.Text(4) == signature);
        return reader;
    }

    /// <summary>A damaged file can point in circles.</summary>
    private void Spend(int count)
    {
        structures += count;
        RefuseUnless(structures <= MaxStructures);
    }
}
