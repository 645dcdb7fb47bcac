using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>Rows of one degree that share no column, as a kernel sees them.</summary>
/// <param name="Degree">The edges of each row.</param>
/// <param name="Vectors">The vectors of all the rows together.</param>
/// <param name="Repeats">How many of <see cref="BeliefLayout.Repeats"/> are its own.</param>
/// <param name="EndsInLeaves">Whether the last edge of each row goes to one of the <see cref="Leaves"/>.</param>
internal readonly record struct Layer(int Degree, int Vectors, int Repeats, bool EndsInLeaves);

/// <summary>
/// Where a soft decoder keeps its beliefs, with every address worked out once, so that the kernel never rotates a
/// column. A buffer of the <see cref="BufferPlan"/> has its first vector repeated past its end, so any rotation of it
/// is one unaligned load. All offsets are in bytes.
/// </summary>
internal sealed class BeliefLayout
{
    private readonly ParityCheckMatrix matrix;
    private readonly int[] homeRotations;

    public BeliefLayout(DecodingGraph graph, DecoderOptions options, int positionBytes, int vectorBytes)
    {
        matrix = graph.Matrix;
        PositionBytes = positionBytes;
        VectorBytes = vectorBytes;
        ColumnBytes = matrix.LiftingSize * positionBytes;
        Vectors = (ColumnBytes + vectorBytes - 1) / vectorBytes;
        BufferBytes = (Vectors + SpareVectors) * vectorBytes;

        BufferPlan plan = new(matrix, options.Schedule);
        homeRotations = plan.HomeRotations;
        ChannelOffset = checked(plan.FirstChannelBuffer * BufferBytes);
        TotalBytes = checked(plan.Buffers * BufferBytes);

        HomeReads = new int[matrix.Blocks.Length * Vectors];
        ChainReads = new int[HomeReads.Length];
        Writes = new int[HomeReads.Length];
        FirstMessages = new int[matrix.BlockRows];
        List<Layer> layers = [];
        List<int> repeats = [];
        int next = 0;
        bool[] endsInLeaf = Leaves.RowsToMend(graph, options);
        foreach (int[] rows in RowLayers.Of(matrix, endsInLeaf))
        {
            int earlierRepeats = repeats.Count;
            int degree = matrix.BlockRow(rows[0]).Length;
            foreach (int row in rows)
            {
                FirstMessages[row] = next;
                AddressRow(plan, row, repeats);
                next += degree * Vectors;
            }

            layers.Add(new Layer(degree, rows.Length * Vectors, repeats.Count - earlierRepeats, endsInLeaf[rows[0]]));
        }

        Layers = [.. layers];
        Repeats = [.. repeats];
    }

    /// <summary>One position of a column, for all lanes.</summary>
    public int PositionBytes { get; }

    public int VectorBytes { get; }

    /// <summary>The Z positions of a column, for all lanes.</summary>
    public int ColumnBytes { get; }

    /// <summary>The vectors that cover a column. The last may overhang, and then redoes the first positions.</summary>
    public int Vectors { get; }

    /// <summary>The distance from one column's home to the next.</summary>
    public int BufferBytes { get; }

    /// <summary>The homes of all the columns, which come first.</summary>
    public int HomeBytes => matrix.BlockColumns * BufferBytes;

    /// <summary>Under flooding, the distance from a home to the channel's LLRs for it; else 0.</summary>
    public int ChannelOffset { get; }

    public int TotalBytes { get; }

    public Layer[] Layers { get; }

    /// <summary>For each layer, row, vector and edge in turn: the column as the previous iteration left it.</summary>
    public int[] HomeReads { get; }

    /// <summary>In the same order: the column as the previous row left it.</summary>
    public int[] ChainReads { get; }

    /// <summary>In the same order: where the new total goes.</summary>
    public int[] Writes { get; }

    /// <summary>For each block row, where it starts in that order, which is also the order of the messages.</summary>
    public int[] FirstMessages { get; }

    /// <summary>Layer by layer, the buffers whose first vector must then be repeated.</summary>
    public int[] Repeats { get; }

    /// <summary>Whether loads can run past the end of a column.</summary>
    private bool Wraps => PositionBytes != VectorBytes;

    private int SpareVectors
    {
        get
        {
            int forRepeat = ColumnBytes < VectorBytes ? 2 : 1;
            return Wraps ? forRepeat : 0;
        }
    }

    public int Home(int column) => column * BufferBytes;

    /// <summary>
    /// Repeats the start of the buffers that a layer wrote, and moves on in the pinned <see cref="Repeats"/>.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public unsafe int* RepeatStarts<TVector>(byte* beliefs, int* repeats, Layer layer)
        where TVector : unmanaged, ISimd<TVector>
    {
        nint columnBytes = ColumnBytes;
        for (int* end = repeats + layer.Repeats; repeats < end; repeats++)
        {
            byte* column = beliefs + *repeats;
            TVector.Store(column + columnBytes, TVector.Load(column));
        }

        return repeats;
    }

    /// <summary>Where lane 0 of a codeword bit lies between iterations.</summary>
    public int HomeOfBit(int bit)
    {
        int z = matrix.LiftingSize;
        (int column, int position) = Math.DivRem(bit, z);
        int rotated = (position + z - homeRotations[column]) % z;
        return Home(column) + (rotated * PositionBytes);
    }

    /// <summary>The codeword bit that each position of the homes holds, those past the end of a column too.</summary>
    public IEnumerable<int> BitsInHomes()
    {
        int z = matrix.LiftingSize;
        for (int column = 0; column < matrix.BlockColumns; column++)
        {
            for (int place = 0; place < BufferBytes / PositionBytes; place++)
            {
                yield return (column * z) + ((place + homeRotations[column]) % z);
            }
        }
    }

    private void AddressRow(BufferPlan plan, int row, List<int> repeats)
    {
        ReadOnlySpan<Circulant> blocks = matrix.BlockRow(row);
        for (int i = 0; i < blocks.Length; i++)
        {
            int edge = matrix.RowStarts[row] + i;
            (int column, int shift) = blocks[i];
            BufferPlan.Source home = new(column, homeRotations[column]);
            int target = plan.Targets[edge] * BufferBytes;
            for (int vector = 0; vector < Vectors; vector++)
            {
                int place = FirstMessages[row] + (vector * blocks.Length) + i;
                HomeReads[place] = Read(home, shift, vector);
                ChainReads[place] = Read(plan.Sources[edge], shift, vector);
                Writes[place] = target + (vector * VectorBytes);
            }

            if (Wraps && plan.IsReadRotated[edge])
            {
                repeats.Add(target);
            }
        }
    }

    private int Read(BufferPlan.Source source, int shift, int vector)
    {
        int rotation = shift + matrix.LiftingSize - source.Rotation;
        int start = (rotation * PositionBytes) + (vector * VectorBytes);
        return (source.Buffer * BufferBytes) + (start % ColumnBytes);
    }
}
