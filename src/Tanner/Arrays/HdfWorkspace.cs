using System.Text;

namespace Tanner;

/// <summary>Finds the variables that MATLAB, Octave or h5py have put into an <see cref="HdfFile"/>.</summary>
internal sealed class HdfWorkspace(Stream stream)
{
    private const int MaxDepth = 6;
    private const int MaxObjects = 10_000;

    private readonly HdfFile file = new(stream);
    private readonly bool isMatlab = SeekableFile.Head(stream).AsSpan().StartsWith("MATLAB"u8);
    private int objects;

    public List<Variable> Read() => [.. Within(file.Header(file.Root), "", 0, isMatlab)];

    /// <param name="group">Its header.</param>
    /// <param name="prefix">The start of its members' names.</param>
    /// <param name="depth">The groups above it.</param>
    /// <param name="isReversed">Whether the axes are stored in reverse.</param>
    private IEnumerable<Variable> Within(ILookup<int, byte[]> group, string prefix, int depth, bool isReversed)
    {
        // MATLAB keeps the contents of cells under #refs#.
        IEnumerable<(string Name, long Address)> members = file.Members(group)
            .Where(member => !member.Name.StartsWith('#'));
        return members.SelectMany(member => Describe(member.Address, prefix + member.Name, depth, isReversed));
    }

    private IEnumerable<Variable> Describe(long address, string name, int depth, bool isReversed)
    {
        HdfFile.RefuseUnless(++objects <= MaxObjects);
        ILookup<int, byte[]> header = file.Header(address);
        string matlabClass = Encoding.ASCII.GetString(HdfFile.Attribute(header, "MATLAB_class") ?? []);
        bool isEmpty = HdfFile.Attribute(header, "MATLAB_empty") is not null;
        if (isEmpty || depth == MaxDepth || matlabClass.StartsWith("char", StringComparison.Ordinal))
        {
            return [];
        }

        if (HdfDataset.Describe(file, header, name) is Variable dense)
        {
            return
            [
                isReversed ? dense : dense with { Shape = [.. Enumerable.Reverse(dense.Shape)], IsColumnMajor = false },
            ];
        }

        Dictionary<string, long> members = file.Members(header).DistinctBy(member => member.Name).ToDictionary();
        if (HdfFile.Attribute(header, "MATLAB_sparse") is byte[] rows)
        {
            // A matrix of zeros has no elements to store.
            long rowCount = new ByteReader(new MemoryStream(rows)).Integer(4);
            return members.ContainsKey("ir") ? [Sparse(rowCount, "jc", "ir")] : [];
        }

        if (HdfFile.Attribute(header, "OCTAVE_NEW_FORMAT") is not null && members.TryGetValue("value", out long value))
        {
            return Describe(value, name, depth + 1, isReversed: true);
        }

        bool isOctaveSparse = members.ContainsKey("cidx") && members.ContainsKey("ridx");
        return isOctaveSparse
            ? [Sparse(Part("nr").Scalar(), "cidx", "ridx")]
            : Within(header, name + ".", depth + 1, isReversed);

        Variable Part(string part)
        {
            Damage.RefuseUnless(members.TryGetValue(part, out long found));
            return HdfDataset.Describe(file, file.Header(found), part) ?? throw Damage.Error();
        }

        Variable Sparse(long height, string startsName, string rowsName)
        {
            Variable starts = Part(startsName);
            Variable values = Part("data");
            IEnumerable<SparseEntry> entries = Variable.Compressed(
                starts.Open!,
                Part(rowsName).Open!,
                values.Open!,
                byColumn: true
            );
            return new Variable(name, [height, starts.Count - 1]) { Type = values.Type, Entries = entries };
        }
    }
}
