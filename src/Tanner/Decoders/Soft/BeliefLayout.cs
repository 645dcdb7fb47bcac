namespace Tanner;

/// <summary>
/// Where a soft decoder keeps its beliefs, worked out once so that the kernel never rotates a column. All offsets are in bytes.
/// </summary>
/// <remarks>
/// A column stays in the rotation of the row that wrote it last, with its first vector repeated past its end. The next row
/// reads it with one unaligned load at the difference of the two shifts, and writes it aligned into another buffer. The
/// last row to touch a column writes its home buffer, so every iteration starts alike. Under flooding the same chain of
/// buffers carries the new totals, starting from the channel's LLRs, while the checks read the old totals from home.
/// </remarks>
internal sealed class BeliefLayout
{
    private readonly int z;
    private readonly int positionBytes;
    private readonly int[] homeRotations;

    public BeliefLayout(ParityCheckMatrix matrix, int positionBytes, int vectorBytes, DecoderSchedule schedule)
    {
        z = matrix.LiftingSize;
        this.positionBytes = positionBytes;
        VectorBytes = vectorBytes;
        ColumnBytes = z * positionBytes;
        Vectors = (ColumnBytes + vectorBytes - 1) / vectorBytes;
        Wraps = positionBytes != vectorBytes;
        BufferBytes = (Vectors + (!Wraps ? 0 : ColumnBytes < vectorBytes ? 2 : 1)) * vectorBytes;
        Columns = matrix.BlockColumns;
        TotalBytes = Columns * BufferBytes;
        if (schedule == DecoderSchedule.Flooding)
        {
            ChannelOffset = Allocate(Columns);
        }

        homeRotations = new int[Columns];
        Writes = new int[matrix.Blocks.Length];
        Source[] previous = new Source[Writes.Length];
        ColumnIndex index = new(matrix);
        for (int column = 0; column < Columns; column++)
        {
            if (index.Degree(column) > 0)
            {
                PlanColumn(matrix.Blocks, column, index.Blocks(column), previous);
            }
        }

        Degrees = new int[matrix.BlockRows];
        HomeReads = new int[Writes.Length * Vectors];
        ChainReads = new int[HomeReads.Length];
        for (int row = 0, next = 0; row < Degrees.Length; row++)
        {
            Degrees[row] = matrix.BlockRow(row).Length;
            for (int vector = 0; vector < Vectors; vector++)
            {
                for (int edge = matrix.RowStarts[row]; edge < matrix.RowStarts[row + 1]; edge++, next++)
                {
                    (int column, int shift) = matrix.Blocks[edge];
                    HomeReads[next] = Read(new Source(Home(column), homeRotations[column]), shift, vector);
                    ChainReads[next] = Read(previous[edge], shift, vector);
                }
            }
        }

        Degrees = Array.FindAll(Degrees, degree => degree > 0);
    }

    public int VectorBytes { get; }

    public int Columns { get; }

    /// <summary>The Z positions of a column, for all lanes.</summary>
    public int ColumnBytes { get; }

    /// <summary>The vectors that cover a column. The last may overhang, and then redoes the first positions.</summary>
    public int Vectors { get; }

    /// <summary>Whether loads can run past the end of a column, so that its start must be repeated there.</summary>
    public bool Wraps { get; }

    /// <summary>The distance from one column's home to the next.</summary>
    public int BufferBytes { get; }

    /// <summary>Under flooding, the distance from a home to the channel's LLRs for it; else 0.</summary>
    public int ChannelOffset { get; }

    public int TotalBytes { get; private set; }

    /// <summary>The number of edges in each row that has any.</summary>
    public int[] Degrees { get; }

    /// <summary>For each row, vector and edge in turn: the column as the previous iteration left it.</summary>
    public int[] HomeReads { get; }

    /// <summary>In the same order: the column as the previous row left it.</summary>
    public int[] ChainReads { get; }

    /// <summary>For each edge, the buffer that it writes.</summary>
    public int[] Writes { get; }

    public int Home(int column) => column * BufferBytes;

    /// <summary>Where lane 0 of a codeword bit lies between iterations.</summary>
    public int HomeOfBit(int bit) => Home(bit / z) + (((bit % z) + z - homeRotations[bit / z]) % z * positionBytes);

    private int Read(Source source, int shift, int vector) =>
        source.Buffer + ((((shift + z - source.Rotation) * positionBytes) + (vector * VectorBytes)) % ColumnBytes);

    private int Allocate(int buffers)
    {
        int start = TotalBytes;
        TotalBytes = checked(start + (buffers * BufferBytes));
        return start;
    }

    /// <summary>Gives each edge of a column a buffer to write, from the last back. An edge can work in place only if it does not rotate.</summary>
    private void PlanColumn(ReadOnlySpan<Circulant> blocks, int column, ReadOnlySpan<int> edges, Source[] previous)
    {
        bool flooding = ChannelOffset != 0;
        int home = Home(column);
        homeRotations[column] = blocks[edges[^1]].Shift;
        previous[edges[0]] = new Source(home + ChannelOffset, homeRotations[column]);
        Writes[edges[^1]] = home;

        // Flooding reads home all through the iteration; layered reads it only in the first row.
        int earliestHomeWriter = flooding ? edges.Length - 1 : blocks[edges[0]].Shift == homeRotations[column] ? 0 : FirstRotation(blocks, edges);
        int firstSpare = 0;
        int secondSpare = 0;
        for (int i = edges.Length - 2; i >= 0; i--)
        {
            int following = Writes[edges[i + 1]];
            bool inPlace = blocks[edges[i]].Shift == blocks[edges[i + 1]].Shift;
            bool homeIsFree = i >= earliestHomeWriter;
            int buffer = inPlace && (following != home || homeIsFree) ? following
                : following != home && homeIsFree ? home
                : following != firstSpare || firstSpare == 0 ? Spare(ref firstSpare)
                : Spare(ref secondSpare);
            Writes[edges[i]] = buffer;
            previous[edges[i + 1]] = new Source(buffer, blocks[edges[i]].Shift);
        }

        int Spare(ref int spare) => spare != 0 ? spare : spare = Allocate(1);
    }

    /// <summary>The first edge whose shift differs from the first's.</summary>
    private static int FirstRotation(ReadOnlySpan<Circulant> blocks, ReadOnlySpan<int> edges)
    {
        int i = 1;
        while (blocks[edges[i]].Shift == blocks[edges[0]].Shift)
        {
            i++;
        }

        return i;
    }

    private readonly record struct Source(int Buffer, int Rotation);
}
