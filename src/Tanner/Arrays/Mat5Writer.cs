using System.Runtime.InteropServices;
using System.Text;

namespace Tanner;

/// <summary>Writes a <see cref="Mat5File"/> with one variable, uncompressed.</summary>
internal static class Mat5Writer
{
    private const int DoubleClass = 6;
    private const int ComplexFlag = 0x800;

    /// <summary>A matrix of doubles, which may be stored in a smaller type.</summary>
    /// <param name="output">The file.</param>
    /// <param name="name">The variable's name.</param>
    /// <param name="shape">Rows and columns.</param>
    /// <param name="parts">Its real numbers, column by column; then the imaginary ones, if it has any.</param>
    public static void WriteDense(Stream output, string name, long[] shape, params Part[] parts) =>
        Write(output, [DoubleClass | (parts.Length > 1 ? ComplexFlag : 0), 0], shape, name, parts);

    /// <summary>A sparse matrix of ones, from the row of each and the start of each column.</summary>
    public static void WriteSparse(Stream output, string name, int rows, int[] rowsOfOnes, int[] columnStarts)
    {
        ReadOnlyMemory<byte> one = BitConverter.GetBytes(1.0);
        Stream ones = ForwardStream.Of(Enumerable.Repeat(one, rowsOfOnes.Length));
        Part values = new("f8", (long)rowsOfOnes.Length * sizeof(double), new BufferedStream(ones));
        int[] flags = [Mat5File.SparseClass, Math.Max(1, rowsOfOnes.Length)];
        Write(
            output,
            flags,
            [rows, columnStarts.Length - 1],
            name,
            [Of("i4", rowsOfOnes), Of("i4", columnStarts), values]
        );
    }

    private static Part Of<T>(string type, T[] values)
        where T : unmanaged
    {
        byte[] bytes = MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
        return new Part(type, bytes.Length, new MemoryStream(bytes));
    }

    private static void Write(Stream output, int[] flags, long[] shape, string name, Part[] data)
    {
        int[] lengths = Array.ConvertAll(shape, int.CreateSaturating);
        Part[] parts = [Of("u4", flags), Of("i4", lengths), Of("i1", Encoding.ASCII.GetBytes(name)), .. data];
        long total = parts.Sum(part => Mat5File.TagBytes + part.Length + part.Padding);
        if (total > int.MaxValue)
        {
            Require.Fail($"A .mat file holds at most 2 GB in a variable. Write a binary format instead.");
        }

        using BinaryWriter writer = new(output, Encoding.ASCII, leaveOpen: true);
        const int TextBytes = 116;
        writer.Write("MATLAB 5.0 MAT-file, written by Tanner".PadRight(TextBytes).AsSpan());
        writer.Write([0, 0, 0, 0, 0, 0, 0, 0, 0, 1, .. "IM"u8]);
        writer.Write(Mat5File.MatrixTag);
        writer.Write((int)total);
        foreach (Part part in parts)
        {
            writer.Write(Array.IndexOf(Mat5File.TagTypes, part.Type));
            writer.Write((int)part.Length);
            part.Content.CopyTo(output);
            writer.Write(new byte[part.Padding]);
        }
    }

    /// <summary>So many bytes of numbers of one type.</summary>
    internal sealed record Part(string Type, long Length, Stream Content)
    {
        public long Padding => -Length & 7;
    }
}
