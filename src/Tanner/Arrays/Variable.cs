namespace Tanner;

/// <summary>An element of a sparse matrix. Its place counts from 0, and is not yet checked.</summary>
internal readonly record struct SparseEntry(double Row, double Column, double Value);

/// <summary>An array in a file, dense or sparse. Nothing of its content is read until it is asked for.</summary>
internal sealed record Variable(string Name, long[] Shape)
{
    /// <summary>As NumPy names it. It is the type that its owner saw, which may be stored in a smaller one.</summary>
    public string Type { get; init; } = "f8";

    /// <summary>Whether its first index changes fastest.</summary>
    public bool IsColumnMajor { get; init; }

    /// <summary>Null if it is sparse.</summary>
    public Func<NumberStream>? Open { get; init; }

    /// <summary>
    /// For a complex array whose parts are stored apart. <see cref="Open"/> then gives the real ones.
    /// </summary>
    public Func<NumberStream>? OpenImaginary { get; init; }

    /// <summary>Null if it is dense. Each enumeration reads the file anew.</summary>
    public IEnumerable<SparseEntry>? Entries { get; init; }

    public bool IsComplex => Type[0] == 'c';

    public long Count => CountOf(Shape);

    public static long CountOf(long[] shape)
    {
        Damage.RefuseUnless(Array.TrueForAll(shape, length => length >= 0));
        return shape.Aggregate(1L, (product, length) => checked(product * length));
    }

    /// <summary>The elements of a matrix that is compressed by rows, or by columns.</summary>
    /// <param name="starts">Where each line starts in the other two, and then their length.</param>
    /// <param name="indices">The place of each element in its line.</param>
    /// <param name="values">The elements.</param>
    /// <param name="byColumn">Whether the lines are columns.</param>
    public static IEnumerable<SparseEntry> Compressed(
        Func<NumberStream> starts,
        Func<NumberStream> indices,
        Func<NumberStream> values,
        bool byColumn
    )
    {
        using IEnumerator<(double Index, double Value)> next = indices().All().Zip(values().All()).GetEnumerator();
        long line = -1;
        long read = 0;
        foreach (double end in starts().All())
        {
            Damage.RefuseUnless(line < 0 ? end == 0 : end >= read);
            for (; read < end; read++)
            {
                Damage.RefuseUnless(next.MoveNext());
                (double index, double value) = next.Current;
                yield return byColumn ? new(index, line, value) : new(line, index, value);
            }

            line++;
        }
    }

    /// <summary>Its one number, which must be whole.</summary>
    public long Scalar() => Integers(1)[0];

    public long[] Integers(int count)
    {
        Damage.RefuseUnless(Open is not null && Count == count && !IsComplex);
        return [.. Open!().All().Select(value => checked((long)value))];
    }

    public override string ToString() => $"{NumberText.Show(Name)} ({string.Join(" x ", Shape)})";
}
