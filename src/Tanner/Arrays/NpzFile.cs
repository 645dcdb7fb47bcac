using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Tanner;

/// <summary>A zip of .npy files: NumPy's named arrays, or the parts of one of SciPy's sparse matrices.</summary>
internal static class NpzFile
{
    private const int MaxArrays = 10_000;

    public static List<Variable> Read(ZipArchive zip, long maxBytes)
    {
        ZipArchiveEntry[] parts = [.. zip.Entries.Where(part => part.Name.EndsWith(".npy", StringComparison.Ordinal))];
        if (parts.Length is 0 or > MaxArrays)
        {
            string problem = Spreadsheet.IsWorkbook(zip)
                ? "it is a spreadsheet, which is read only as a matrix. Save it as CSV."
                : "it is a zip file, but neither .npz nor .xlsx. Unpack it, or save it as CSV.";
            throw new InvalidDataException(problem);
        }

        List<Variable> arrays = [.. parts.Select(ArrayIn)];
        bool isSparse = arrays.Exists(array => array.Name == "shape") && arrays.Exists(array => array.Name == "format");
        return isSparse ? [Sparse(arrays)] : arrays;

        Variable ArrayIn(ZipArchiveEntry part)
        {
            SeekableFile.CheckSize(part.Length, maxBytes);
            return NpyFile.Read(Path.GetFileNameWithoutExtension(part.Name), () => ZipParts.Read(part));
        }
    }

    /// <summary>A matrix of ones, compressed by rows, as scipy.sparse.save_npz writes it.</summary>
    public static void WriteSparse(Stream output, int columns, int[] columnsOfOnes, int[] rowStarts)
    {
        using ZipArchive zip = new(output, ZipArchiveMode.Create, leaveOpen: true);
        byte[] ones = new byte[columnsOfOnes.Length];
        Array.Fill(ones, (byte)1);
        WritePart(zip, "indices", "i4", columnsOfOnes);
        WritePart(zip, "indptr", "i4", rowStarts);
        WritePart(zip, "format", "S3", "csr"u8.ToArray());
        WritePart<long>(zip, "shape", "i8", [rowStarts.Length - 1, columns]);
        WritePart(zip, "data", "u1", ones);
    }

    private static void WritePart<T>(ZipArchive zip, string name, string type, T[] values)
        where T : unmanaged
    {
        using Stream part = zip.CreateEntry($"{name}.npy").Open();
        part.Write(NpyFile.Header(type, type[0] == 'S' ? [] : [values.Length]));
        part.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    private static Variable Sparse(List<Variable> arrays)
    {
        long[] shape = Part("shape").Integers(2);
        Variable data = Part("data");
        Damage.RefuseUnless(Part("format").Count == 1);
        string format = string.Concat(Open("format")().All().Select(letter => (char)letter));
        IEnumerable<SparseEntry> entries = format switch
        {
            "csr" or "csc" => Variable.Compressed(
                Open("indptr"),
                Open("indices"),
                data.Open!,
                byColumn: format == "csc"
            ),
            "coo" => Coordinates(Part("row"), Part("col"), data),
            "bsr" => Blocks(Open("indptr"), Part("indices"), data),
            "dia" => Diagonals(Part("offsets"), data, shape),
            _ => throw Damage.Error(),
        };
        return new Variable("", shape) { Type = data.Type, Entries = entries };

        Variable Part(string name) => arrays.Find(array => array.Name == name) ?? throw Damage.Error();

        Func<NumberStream> Open(string name) => Part(name).Open!;
    }

    private static IEnumerable<SparseEntry> Coordinates(Variable rows, Variable columns, Variable data)
    {
        Damage.RefuseUnless(rows.Count == data.Count && columns.Count == data.Count);
        foreach (
            (double row, double column, double value) in rows.Open!()
                .All()
                .Zip(columns.Open!().All(), data.Open!().All())
        )
        {
            yield return new SparseEntry(row, column, value);
        }
    }

    private static IEnumerable<SparseEntry> Blocks(Func<NumberStream> starts, Variable indices, Variable data)
    {
        Damage.RefuseUnless(data is { Shape: [_, > 0, > 0], IsColumnMajor: false });
        (long height, long width) = (data.Shape[1], data.Shape[2]);
        using IEnumerator<double> values = data.Open!().All().GetEnumerator();
        foreach (SparseEntry block in Variable.Compressed(starts, indices.Open!, indices.Open!, byColumn: false))
        {
            for (long i = 0; i < height * width; i++)
            {
                Damage.RefuseUnless(values.MoveNext());
                yield return new(
                    (block.Row * height) + (i / width),
                    (block.Column * width) + (i % width),
                    values.Current
                );
            }
        }
    }

    /// <summary>Each row of the data is a diagonal, by column. Its ends may lie outside the matrix.</summary>
    private static IEnumerable<SparseEntry> Diagonals(Variable offsets, Variable data, long[] shape)
    {
        Damage.RefuseUnless(data is { Shape.Length: 2, IsColumnMajor: false } && data.Shape[0] == offsets.Count);
        using IEnumerator<double> values = data.Open!().All().GetEnumerator();
        foreach (double offset in offsets.Open!().All())
        {
            for (long column = 0; column < data.Shape[1] && values.MoveNext(); column++)
            {
                double row = column - offset;
                if (row >= 0 && row < shape[0] && column < shape[1])
                {
                    yield return new SparseEntry(row, column, values.Current);
                }
            }
        }
    }
}
