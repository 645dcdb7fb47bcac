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
    private const double CyclesPerEdgeVector = 10;
    private const double TypicalIterations = 8;
    private const double VectorsToHideLatency = 2;
    private const double CostOfPair = 1.6;
    private const double CyclesToInterleaveElement = 1.5;
    private const long MaxMessageBytes = 128 << 20;

    public static BatchShape Choose(ParityCheckMatrix matrix, int elementBytes, int batchSize)
    {
        if (Int8Format.Knob("F", 0) > 0) return new(Int8Format.Knob("VB", 64), Int8Format.Knob("F", 0));
        int z = matrix.LiftingSize;
        BatchShape best = default;
        double bestCycles = double.PositiveInfinity;
        for (int lanes = 1; lanes * elementBytes <= Simd.WidestBytes && lanes / 2 < batchSize; lanes *= 2)
        {
            int columnBytes = z * lanes * elementBytes;
            if (columnBytes > Simd.MinBytes && lanes > 1 && (long)matrix.Blocks.Length * columnBytes > MaxMessageBytes)
            {
                break;
            }

            // A float rule on pairs is more than the JIT will inline.
            foreach (int vectorBytes in (int[])[Simd.WidthFor(columnBytes), .. elementBytes == 1 ? [2 * Simd.WidestBytes] : Array.Empty<int>()])
            {
                double steps = Math.Max((columnBytes + vectorBytes - 1) / vectorBytes, VectorsToHideLatency) * (vectorBytes > Simd.WidestBytes ? CostOfPair : 1);
                double cycles = matrix.Blocks.Length * steps * CyclesPerEdgeVector * TypicalIterations / Math.Min(lanes, batchSize);
                cycles += lanes > 1 ? matrix.Columns * CyclesToInterleaveElement : 0;
                if (cycles < bestCycles)
                {
                    (best, bestCycles) = (new BatchShape(vectorBytes, lanes), cycles);
                }
            }
        }

        return best;
    }

    /// <summary>For lanes of one bit: eight frames, or for a small Z as many as fill a vector.</summary>
    public static BatchShape ChooseBitSliced(ParityCheckMatrix matrix, int batchSize)
    {
        int bytes = 1;
        long planes = (2L * matrix.Blocks.Length) + (5L * matrix.BlockColumns);
        while (2 * bytes * matrix.LiftingSize <= Simd.WidestBytes && 8 * bytes < batchSize && (2 * bytes <= Simd.MinBytes || planes * 2 * bytes <= MaxMessageBytes))
        {
            bytes *= 2;
        }

        return new BatchShape(Simd.WidthFor(bytes * matrix.LiftingSize), 8 * bytes);
    }
}
