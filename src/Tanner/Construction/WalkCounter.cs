using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>
/// Counts the walks in a lifted protograph that start along one edge and never turn straight back. The shortest of
/// those that close are the cycles through that edge. It keeps a count for each position of each edge.
/// </summary>
internal sealed class WalkCounter
{
    private readonly (int Row, int Column)[] edges;
    private readonly int z;
    private readonly float[] onEdges;
    private readonly float[] atRows;
    private readonly float[] atColumns;

    public WalkCounter((int Row, int Column)[] edges, int z)
    {
        this.edges = edges;
        this.z = z;
        onEdges = new float[edges.Length * z];
        atRows = new float[(edges.Max(edge => edge.Row) + 1) * z];
        atColumns = new float[(edges.Max(edge => edge.Column) + 1) * z];
    }

    /// <summary>The counts that it has added up so far.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// For each length 2, 4 and so on: for each shift of the edge, the cycles that it would close. It misses those that
    /// pass through two of the edge's copies.
    /// </summary>
    public float[][] ClosedByEachShift(int edge, int[] shifts, int lengths)
    {
        float[][] closed = new float[lengths][];
        Begin(edge);
        for (int length = 0; length < lengths; length++)
        {
            Arrive(shifts, leftOut: edge);
            closed[length] = Column(edge).ToArray();
            Depart(shifts, leftOut: edge);
        }

        return closed;
    }

    /// <summary>For each length, all the cycles through one copy of the edge.</summary>
    public float[] Closed(int edge, int[] shifts, int lengths)
    {
        float[] closed = new float[lengths];
        Begin(edge);
        for (int length = 0; length < lengths; length++)
        {
            Arrive(shifts, leftOut: -1);
            Depart(shifts, leftOut: -1);
            closed[length] = Own(edge)[0];
        }

        return closed;
    }

    /// <summary>The target becomes the source and the target added, or the source less the target.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void Combine(ReadOnlySpan<float> source, Span<float> target, float sign)
    {
        int i = 0;
        for (; i <= target.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector<float> sum = new Vector<float>(source[i..]) + (new Vector<float>(target[i..]) * sign);
            sum.CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] = source[i] + (target[i] * sign);
        }
    }

    private Span<float> Own(int edge) => onEdges.AsSpan(edge * z, z);

    private Span<float> Row(int edge) => atRows.AsSpan(edges[edge].Row * z, z);

    private Span<float> Column(int edge) => atColumns.AsSpan(edges[edge].Column * z, z);

    /// <summary>One walk has come along the edge to the first copy of its row.</summary>
    private void Begin(int edge)
    {
        Array.Clear(onEdges);
        Own(edge)[0] = 1;
    }

    /// <summary>Takes the walks through their rows, and on to the columns.</summary>
    private void Arrive(int[] shifts, int leftOut)
    {
        Array.Clear(atRows);
        Array.Clear(atColumns);
        for (int edge = 0; edge < edges.Length; edge++)
        {
            Combine(Own(edge), Row(edge), 1);
        }

        for (int edge = 0; edge < edges.Length; edge++)
        {
            if (edge != leftOut)
            {
                int shift = shifts[edge];
                Combine(Row(edge), Own(edge), -1);
                Combine(Own(edge)[..^shift], Column(edge)[shift..], 1);
                Combine(Own(edge)[^shift..], Column(edge)[..shift], 1);
            }
        }

        Work += 4 * (onEdges.Length + (32L * edges.Length));
    }

    /// <summary>Takes them through their columns, and on to the rows.</summary>
    private void Depart(int[] shifts, int leftOut)
    {
        for (int edge = 0; edge < edges.Length; edge++)
        {
            int shift = shifts[edge];
            Combine(Column(edge)[shift..], Own(edge)[..^shift], -1);
            Combine(Column(edge)[..shift], Own(edge)[^shift..], -1);
        }

        if (leftOut >= 0)
        {
            Own(leftOut).Clear();
        }
    }
}
