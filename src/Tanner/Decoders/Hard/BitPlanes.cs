namespace Tanner;

/// <summary>
/// The memory of a hard decoder. A plane holds one bit of every frame for each of a block's Z positions, and holds
/// that twice over, so any rotation of it is an unaligned load. All offsets are in bytes.
/// </summary>
internal sealed unsafe class BitPlanes
{
    /// <summary>The planes of a column. Each value plane is followed by the plane that marks its erasures.</summary>
    public const int Received = 0;
    public const int Decision = 2;
    public const int Filler = 4;

    /// <summary>
    /// The planes of a row: the XOR of its inputs, and whether at least one and at least two are erased.
    /// </summary>
    public const int Parity = 0;
    public const int SomeErased = 1;
    public const int ManyErased = 2;

    private const int ColumnPlanes = 5;
    private const int RowPlanes = 3;

    private readonly AlignedBuffer memory;
    private readonly int firstRow;
    private readonly int firstEdge;

    /// <param name="matrix">The checks.</param>
    /// <param name="shape">Its lanes are frames, eight to a byte.</param>
    /// <param name="edgePlanes">
    /// The planes of a message from a bit to a check: none, a value, or a value and its erasures.
    /// </param>
    public BitPlanes(ParityCheckMatrix matrix, BatchShape shape, int edgePlanes)
    {
        Matrix = matrix;
        Index = new ColumnIndex(matrix);
        EdgePlanes = edgePlanes;
        PositionBytes = shape.Lanes / 8;
        BlockBytes = matrix.LiftingSize * PositionBytes;
        CoveredBytes = Simd.RoundUp(BlockBytes, shape.VectorBytes);
        PlaneBytes = matrix.LiftingSize == 1 ? CoveredBytes : 2 * CoveredBytes;
        firstRow = checked(matrix.BlockColumns * ColumnPlanes * PlaneBytes);
        firstEdge = checked(firstRow + (matrix.BlockRows * RowPlanes * PlaneBytes));
        memory = new AlignedBuffer(firstEdge + ((long)matrix.Blocks.Length * edgePlanes * PlaneBytes));
        ColumnStarts = new int[matrix.BlockColumns + 1];
        MessageReads = new int[matrix.Blocks.Length];
        DecisionReads = new int[matrix.Blocks.Length];
        RowReads = new int[matrix.Blocks.Length];
        for (int column = 0, place = 0; column < matrix.BlockColumns; ColumnStarts[++column] = place)
        {
            for (int i = 0; i < Index.Degree(column); i++, place++)
            {
                int block = Index.Blocks(column)[i];
                int shift = matrix.Blocks[block].Shift * PositionBytes;
                MessageReads[block] = Edge(place) + shift;
                DecisionReads[block] = Column(column, Decision) + shift;
                RowReads[place] = Row(Index.Rows(column)[i]) + ((BlockBytes - shift) % BlockBytes);
            }
        }
    }

    public ParityCheckMatrix Matrix { get; }

    public ColumnIndex Index { get; }

    public byte* Start => memory.Start;

    public int EdgePlanes { get; }

    public int PositionBytes { get; }

    /// <summary>The Z positions once.</summary>
    public int BlockBytes { get; }

    /// <summary>The same in whole vectors. The overhang repeats the first positions.</summary>
    public int CoveredBytes { get; }

    public int PlaneBytes { get; }

    /// <summary>Edges are stored column by column, and this is where each column's begin.</summary>
    public int[] ColumnStarts { get; }

    /// <summary>For each block, row by row: its message, as the row sees it.</summary>
    public int[] MessageReads { get; }

    /// <summary>In the same order: its column's decisions, as the row sees them.</summary>
    public int[] DecisionReads { get; }

    /// <summary>For each block, column by column: its row's planes, as the column sees them.</summary>
    public int[] RowReads { get; }

    public int Column(int column, int plane) => ((column * ColumnPlanes) + plane) * PlaneBytes;

    public int Row(int row) => firstRow + (row * RowPlanes * PlaneBytes);

    public int Edge(int place) => firstEdge + (place * EdgePlanes * PlaneBytes);

    /// <summary>Where the first eight frames have a codeword bit.</summary>
    public int Bit(int bit, int plane) =>
        Column(bit / Matrix.LiftingSize, plane) + (bit % Matrix.LiftingSize * PositionBytes);

    /// <summary>Fills the rest of a plane with copies of its Z positions.</summary>
    public void Extend(int offset)
    {
        Span<byte> plane = memory.Bytes.Slice(offset, PlaneBytes);
        for (int valid = BlockBytes; valid < plane.Length; valid *= 2)
        {
            plane[..Math.Min(valid, plane.Length - valid)].CopyTo(plane[valid..]);
        }
    }

    /// <summary>Copies a column's value plane and its erasures.</summary>
    public void Copy(int column, int from, int to) =>
        memory.Bytes.Slice(Column(column, from), 2 * PlaneBytes).CopyTo(memory.Bytes[Column(column, to)..]);
}
