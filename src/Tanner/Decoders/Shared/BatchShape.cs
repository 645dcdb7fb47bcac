namespace Tanner;

/// <summary>
/// How frames share vectors. F frames interleaved element by element are a quasi-cyclic code with lifting Z·F and
/// shifts s·F, so one kernel serves a large block (F = 1), a batch of small ones, and an unstructured matrix (Z = 1).
/// </summary>
/// <param name="VectorBytes">16, 32 or 64, or twice the widest that the machine has, for a pair.</param>
/// <param name="Lanes">F, a power of two that fits in one real vector.</param>
internal readonly record struct BatchShape(int VectorBytes, int Lanes)
{
    // A rough model of a core, which only has to rank the shapes.
    private const double CyclesPerEdgeVector = 6;
    private const double TypicalIterations = 8;
    private const double VectorsToHideLatency = 2;
    private const double CostOfPair = 1.75;
    private const double CostOfRepeat = 0.3;
    private const double CacheBytes = 1 << 20;
    private const double CostOfLeavingCache = 0.3;
    private const double CyclesToInterleaveElement = 0.5;
    private const long MaxMessageBytes = 128 << 20;

    public static BatchShape Choose(ParityCheckMatrix matrix, int elementBytes, int batchSize) =>
        Candidates(matrix, elementBytes, batchSize)
            .MinBy(shape => shape.CyclesPerFrame(matrix, elementBytes, batchSize));

    /// <summary>For lanes of one bit: eight frames, or for a small Z as many as fill a vector.</summary>
    public static BatchShape ChooseBitSliced(ParityCheckMatrix matrix, int batchSize)
    {
        long planes = (2L * matrix.Blocks.Length) + (5L * matrix.BlockColumns);
        int bytes = 1;
        while (8 * bytes < batchSize && Fits(2 * bytes))
        {
            bytes *= 2;
        }

        return new BatchShape(Simd.WidthFor(bytes * matrix.LiftingSize), 8 * bytes);

        bool Fits(int positionBytes)
        {
            bool fitsMemory = positionBytes <= Simd.MinBytes || planes * positionBytes <= MaxMessageBytes;
            return fitsMemory && positionBytes * matrix.LiftingSize <= Simd.WidestBytes;
        }
    }

    private static IEnumerable<BatchShape> Candidates(ParityCheckMatrix matrix, int elementBytes, int batchSize)
    {
        // With Z = 1 a frame takes a whole vector in any case, and idle lanes spare repeating it.
        int fewest = matrix.LiftingSize == 1 ? Simd.MinBytes / elementBytes : 1;
        for (int lanes = fewest; lanes * elementBytes <= Simd.WidestBytes; lanes *= 2)
        {
            int columnBytes = matrix.LiftingSize * lanes * elementBytes;
            bool isTooLarge = columnBytes > Simd.MinBytes && (long)matrix.Blocks.Length * columnBytes > MaxMessageBytes;
            if (lanes > fewest && (isTooLarge || lanes / 2 >= batchSize))
            {
                break;
            }

            yield return new BatchShape(Simd.WidthFor(columnBytes), lanes);

            // A float rule on pairs is more than the JIT will inline.
            if (elementBytes == 1)
            {
                yield return new BatchShape(2 * Simd.WidestBytes, lanes);
            }
        }
    }

    private double CyclesPerFrame(ParityCheckMatrix matrix, int elementBytes, int batchSize)
    {
        int positionBytes = Lanes * elementBytes;
        double vectors = Math.Ceiling((double)matrix.LiftingSize * positionBytes / VectorBytes);
        double steps = Math.Max(vectors, VectorsToHideLatency) + (positionBytes == VectorBytes ? 0 : CostOfRepeat);
        double cyclesPerStep = CyclesPerEdgeVector * (VectorBytes > Simd.WidestBytes ? CostOfPair : 1);
        double iterating = matrix.Blocks.Length * steps * cyclesPerStep * TypicalIterations;
        double messageBytes = matrix.Blocks.Length * vectors * VectorBytes;
        iterating *= 1 + (CostOfLeavingCache * Math.Min(messageBytes / CacheBytes, 1));
        double interleaving = Lanes > 1 ? matrix.Columns * CyclesToInterleaveElement : 0;

        // At the end of a batch, the other lanes wait about a frame's time for the slowest.
        double turns = Math.Ceiling((double)batchSize / Lanes) + (1 - (1.0 / Lanes));
        return (iterating * turns / batchSize) + interleaving;
    }
}
