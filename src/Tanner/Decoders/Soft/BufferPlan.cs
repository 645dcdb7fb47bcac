namespace Tanner;

/// <summary>
/// Decides which buffer each edge reads and writes. Buffers are counted, and the first are the homes.
/// </summary>
/// <remarks>
/// A column stays in the rotation of the row that wrote it last. The next row reads it at the difference of the two
/// shifts, and so must write another buffer, unless the shifts are equal. The last row to touch a column writes its
/// home, so every iteration starts alike. Under flooding the same chain of buffers carries the new totals, starting
/// from the channel's LLRs, while the checks read the old totals from home.
/// </remarks>
internal sealed class BufferPlan
{
    private readonly ParityCheckMatrix matrix;
    private readonly bool floods;

    public BufferPlan(ParityCheckMatrix matrix, DecoderSchedule schedule)
    {
        this.matrix = matrix;
        floods = schedule == DecoderSchedule.Flooding;
        FirstChannelBuffer = floods ? matrix.BlockColumns : 0;
        Buffers = FirstChannelBuffer + matrix.BlockColumns;
        HomeRotations = new int[matrix.BlockColumns];
        Sources = new Source[matrix.Blocks.Length];
        Targets = new int[matrix.Blocks.Length];
        IsReadRotated = new bool[matrix.Blocks.Length];
        ColumnIndex index = new(matrix);
        for (int column = 0; column < matrix.BlockColumns; column++)
        {
            if (index.Degree(column) > 0)
            {
                ReadOnlySpan<int> edges = matrix.LiftingSize == 1 ? index.Blocks(column) : LastOfEachRow(index, column);
                PlanColumn(column, edges);

                // The other circulants of a sum read in their own rotations.
                foreach (int edge in edges.Length < index.Degree(column) ? edges : [])
                {
                    IsReadRotated[edge] = true;
                }
            }
        }
    }

    public int Buffers { get; private set; }

    /// <summary>Under flooding, the buffers from here on keep the channel's LLRs for each column; else 0.</summary>
    public int FirstChannelBuffer { get; }

    /// <summary>For each column, the position that comes first in its home.</summary>
    public int[] HomeRotations { get; }

    /// <summary>For each edge, the column as the previous row left it.</summary>
    public Source[] Sources { get; }

    /// <summary>For each edge, the buffer that it writes.</summary>
    public int[] Targets { get; }

    /// <summary>For each edge, whether what it writes is read in another rotation.</summary>
    public bool[] IsReadRotated { get; }

    /// <summary>A buffer of its own, for as long as a layer lasts.</summary>
    public int AddBuffer() => Buffers++;

    /// <summary>Of the circulants of a sum, the last stands for all in the chain.</summary>
    private static int[] LastOfEachRow(ColumnIndex index, int column)
    {
        List<int> edges = [];
        ReadOnlySpan<int> rows = index.Rows(column);
        for (int i = 0; i < rows.Length; i++)
        {
            if (i + 1 == rows.Length || rows[i + 1] != rows[i])
            {
                edges.Add(index.Blocks(column)[i]);
            }
        }

        return [.. edges];
    }

    /// <summary>Gives each edge of a column a buffer to write, from the last back.</summary>
    private void PlanColumn(int home, ReadOnlySpan<int> edges)
    {
        int firstRotating = FirstRotating(edges);
        HomeRotations[home] = Shift(edges[^1]);
        Sources[edges[0]] = new Source(FirstChannelBuffer + home, HomeRotations[home]);
        Targets[edges[^1]] = home;
        IsReadRotated[edges[^1]] = firstRotating < edges.Length;

        // Flooding reads home all through the iteration; layered reads it only in the first row.
        bool startsInPlace = Shift(edges[0]) == HomeRotations[home];
        int earliestInLayers = startsInPlace ? 0 : firstRotating;
        int earliestHomeWriter = floods ? edges.Length - 1 : earliestInLayers;
        int? firstSpare = null;
        int? secondSpare = null;
        for (int i = edges.Length - 2; i >= 0; i--)
        {
            int edge = edges[i];
            int next = edges[i + 1];
            IsReadRotated[edge] = Shift(edge) != Shift(next);
            Targets[edge] = Choose(Targets[next], IsReadRotated[edge], homeIsFree: i >= earliestHomeWriter);
            Sources[next] = new Source(Targets[edge], Shift(edge));
        }

        int Choose(int following, bool rotates, bool homeIsFree)
        {
            if (!rotates && (following != home || homeIsFree))
            {
                return following;
            }

            if (following != home && homeIsFree)
            {
                return home;
            }

            return following != firstSpare ? firstSpare ??= Buffers++ : secondSpare ??= Buffers++;
        }
    }

    /// <summary>The first of the edges whose shift differs from the first's, or else their number.</summary>
    private int FirstRotating(ReadOnlySpan<int> edges)
    {
        int i = 1;
        while (i < edges.Length && Shift(edges[i]) == Shift(edges[0]))
        {
            i++;
        }

        return i;
    }

    private int Shift(int edge) => matrix.Blocks[edge].Shift;

    internal readonly record struct Source(int Buffer, int Rotation);
}
