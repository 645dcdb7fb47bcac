using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>Rows of one degree that share no column, as a kernel sees them.</summary>
/// <param name="Degree">The edges of each row.</param>
/// <param name="Vectors">The vectors of all the rows together.</param>
/// <param name="Repeats">How many of <see cref="BeliefLayout.Repeats"/> are its own.</param>
/// <param name="EndsInLeaves">Whether the last edge of each row goes to one of the <see cref="Leaves"/>.</param>
/// <param name="HasCut">Whether it holds the edge of <see cref="BeliefLayout.Cut"/>.</param>
internal readonly record struct Layer(int Degree, int Vectors, int Repeats, bool EndsInLeaves, bool HasCut);

/// <summary>
/// Where a soft decoder keeps its beliefs, with every address worked out once, so that the kernel never rotates a
/// column. A buffer of the <see cref="BufferPlan"/> has its first vector repeated past its end, so any rotation of it
/// is one unaligned load. All offsets are in bytes.
/// </summary>
internal sealed class BeliefLayout
{
    private readonly ParityCheckMatrix matrix;
    private readonly int[] homeRotations;

    // The buffers of the circulants in sums, which all layers use in turn.
    private readonly List<int> spares = [];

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

        HomeReads = new int[matrix.Blocks.Length * Vectors];
        ChainReads = new int[HomeReads.Length];
        Writes = new int[HomeReads.Length];
        FirstMessages = new int[matrix.BlockRows];
        List<Layer> layers = [];
        List<Merge[]> merges = [];
        List<int> repeats = [];
        int next = 0;
        bool[] endsInLeaf = Leaves.RowsToMend(graph, options);
        int ring = graph.Folding is Folding folding ? matrix.Blocks.IndexOf(folding.Ring) : -1;
        foreach (int[] rows in RowLayers.Of(matrix, endsInLeaf))
        {
            int earlierRepeats = repeats.Count;
            int degree = matrix.BlockRow(rows[0]).Length;
            LayerPlan layer = new(plan, repeats, spares);
            foreach (int row in rows)
            {
                FirstMessages[row] = next;
                AddressRow(layer, row);
                next += degree * Vectors;
            }

            bool hasCut = Array.Exists(rows, row => ring >= matrix.RowStarts[row] && ring < matrix.RowStarts[row + 1]);
            layers.Add(
                new Layer(degree, rows.Length * Vectors, repeats.Count - earlierRepeats, endsInLeaf[rows[0]], hasCut)
            );
            merges.Add([.. layer.Merges]);
        }

        TotalBytes = checked(plan.Buffers * BufferBytes);
        Layers = [.. layers];
        Repeats = [.. repeats];
        Cut = ring < 0 ? null : CutAt(ring, plan, options);
        Stages = [.. InStages(merges)];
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

    /// <summary>The same layers. Unless the matrix has sums or is folded, they make one stage.</summary>
    public Stage[] Stages { get; }

    public Cut? Cut { get; }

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

    private void AddressRow(LayerPlan layer, int row)
    {
        ReadOnlySpan<Circulant> blocks = matrix.BlockRow(row);
        for (int first = 0, end = 1; first < blocks.Length; first = end++)
        {
            while (end < blocks.Length && blocks[end].BlockColumn == blocks[first].BlockColumn)
            {
                end++;
            }

            int last = matrix.RowStarts[row] + end - 1;
            if (end - first == 1)
            {
                AddressEdge(layer, row, first, last, layer.Plan.Targets[last], layer.Plan.IsReadRotated[last]);
            }
            else
            {
                AddressSum(layer, row, first, last);
            }
        }
    }

    /// <param name="layer">Its layer.</param>
    /// <param name="row">Its block row.</param>
    /// <param name="index">Its place in the row.</param>
    /// <param name="planned">The edge that stands for it in the plan.</param>
    /// <param name="buffer">The buffer that it writes.</param>
    /// <param name="isReadRotated">Whether that is read in another rotation.</param>
    private void AddressEdge(LayerPlan layer, int row, int index, int planned, int buffer, bool isReadRotated)
    {
        ReadOnlySpan<Circulant> blocks = matrix.BlockRow(row);
        (int column, int shift) = blocks[index];
        BufferPlan.Source home = new(column, homeRotations[column]);
        for (int vector = 0; vector < Vectors; vector++)
        {
            int place = FirstMessages[row] + (vector * blocks.Length) + index;
            HomeReads[place] = Read(home, shift, vector);
            ChainReads[place] = Read(layer.Plan.Sources[planned], shift, vector);
            Writes[place] = (buffer * BufferBytes) + (vector * VectorBytes);
        }

        if (Wraps && isReadRotated)
        {
            layer.Repeats.Add(buffer * BufferBytes);
        }
    }

    private void AddressSum(LayerPlan layer, int row, int first, int lastEdge)
    {
        int shift = matrix.Blocks[lastEdge].Shift;
        List<int[]> after = [];
        for (int index = first; matrix.RowStarts[row] + index <= lastEdge; index++)
        {
            BufferPlan.Source own = new(layer.TakeSpare(), matrix.BlockRow(row)[index].Shift);
            AddressEdge(layer, row, index, lastEdge, own.Buffer, isReadRotated: own.Rotation != shift);
            after.Add(Reads(own));
        }

        int target = layer.Plan.Targets[lastEdge] * BufferBytes;
        layer.Merges.Add(new Merge(Reads(layer.Plan.Sources[lastEdge]), [.. after], target, Wraps ? ColumnBytes : 0));

        int[] Reads(BufferPlan.Source source) =>
            [.. Enumerable.Range(0, Vectors).Select(vector => Read(source, shift, vector))];
    }

    private Cut CutAt(int edge, BufferPlan plan, DecoderOptions options)
    {
        (int column, int shift) = matrix.Blocks[edge];
        bool isInt8 = options.EffectivePrecision == DecoderPrecision.Int8;
        byte[] one = isInt8 ? [(byte)sbyte.MaxValue] : BitConverter.GetBytes(FloatFormat.Certain);
        byte[] certain = [.. Enumerable.Range(0, PositionBytes).Select(i => one[i % one.Length])];
        int[] atHome = Copies(new(column, homeRotations[column]));
        return new Cut(new(atHome, Copies(plan.Sources[edge]), Copies(new(plan.Targets[edge], shift))), certain);

        // The first row of a circulant has its 1 at the shift.
        int[] Copies(BufferPlan.Source source)
        {
            int z = matrix.LiftingSize;
            IEnumerable<int> places = Enumerable
                .Range(0, BufferBytes / PositionBytes)
                .Where(place => (place + source.Rotation) % z == shift);
            return [.. places.Select(place => (source.Buffer * BufferBytes) + (place * PositionBytes))];
        }
    }

    private IEnumerable<Stage> InStages(List<Merge[]> merges)
    {
        (int edge, int repeat) = (0, 0);
        for (int first = 0, last = 0; last < Layers.Length; last++)
        {
            bool isBeforeCut = last + 1 < Layers.Length && Layers[last + 1].HasCut;
            if (merges[last].Length > 0 || Layers[last].HasCut || isBeforeCut || last + 1 == Layers.Length)
            {
                Layer[] own = Layers[first..(last + 1)];
                yield return new Stage(own, edge, repeat, merges[last], Layers[last].HasCut ? Cut : null);
                edge += own.Sum(layer => layer.Vectors * layer.Degree);
                repeat += own.Sum(layer => layer.Repeats);
                first = last + 1;
            }
        }
    }

    private int Read(BufferPlan.Source source, int shift, int vector)
    {
        int rotation = shift + matrix.LiftingSize - source.Rotation;
        int start = (rotation * PositionBytes) + (vector * VectorBytes);
        return (source.Buffer * BufferBytes) + (start % ColumnBytes);
    }

    /// <summary>What is gathered while the rows of a layer get their addresses.</summary>
    private sealed record LayerPlan(BufferPlan Plan, List<int> Repeats, List<int> Spares)
    {
        private int taken;

        public List<Merge> Merges { get; } = [];

        public int TakeSpare()
        {
            if (taken == Spares.Count)
            {
                Spares.Add(Plan.AddBuffer());
            }

            return Spares[taken++];
        }
    }
}
