namespace Tanner;

/// <summary>The part of a slot that a transport block gets.</summary>
/// <param name="ResourceBlocks">n_PRB, from 1 to 275.</param>
public sealed record ResourceAllocation(int ResourceBlocks)
{
    internal const int MaxResourceBlocks = 275;
    internal const int MaxSymbols = 14;
    internal const int Subcarriers = 12;

    /// <summary>The OFDM symbols, from 1 to 14 (the default).</summary>
    public int Symbols { get; init; } = MaxSymbols;

    /// <summary>
    /// The resource elements that DM-RS takes in each resource block; by default 12, one whole symbol.
    /// </summary>
    public int DmrsElements { get; init; } = Subcarriers;

    /// <summary>xOverhead: other resource elements in each resource block that carry no data; by default 0.</summary>
    public int OverheadElements { get; init; }

    /// <summary>The resource elements of one layer that carry data.</summary>
    internal int DataElements => ElementsInBlock() * ResourceBlocks;

    // Table 5.1.3.2-1.
    // csharpier-ignore
    private static ReadOnlySpan<int> SmallSizes =>
    [
        24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128, 136, 144, 152, 160, 168, 176, 184, 192, 208, 224,
        240, 256, 272, 288, 304, 320, 336, 352, 368, 384, 408, 432, 456, 480, 504, 528, 552, 576, 608, 640, 672, 704,
        736, 768, 808, 848, 888, 928, 984, 1032, 1064, 1128, 1160, 1192, 1224, 1256, 1288, 1320, 1352, 1416, 1480,
        1544, 1608, 1672, 1736, 1800, 1864, 1928, 2024, 2088, 2152, 2216, 2280, 2408, 2472, 2536, 2600, 2664, 2728,
        2792, 2856, 2976, 3104, 3240, 3368, 3496, 3624, 3752, 3824,
    ];

    /// <summary>The payload A, by TS 38.214 5.1.3.2.</summary>
    public int TransportBlockSize(Mcs mcs, int layers = 1)
    {
        ArgumentNullException.ThrowIfNull(mcs);
        Require.Defined(mcs.Modulation);
        Require.InRange(layers, 1, TransportBlockOptions.MaxLayers, "The number of layers");
        Mcs.CheckTargetRate(mcs.TargetRate);

        // The tables' rates are multiples of 1/2048, so all of this is exact in double.
        int elements = Math.Min(156, ElementsInBlock()) * ResourceBlocks;
        double information = elements * mcs.TargetRate * mcs.Modulation.BitsPerSymbol() * layers;
        if (information <= SmallSizes[^1])
        {
            int coarse = 1 << Math.Max(3, Math.ILogB(information) - 6);
            int found = SmallSizes.BinarySearch((int)(information / coarse) * coarse);
            return SmallSizes[found < 0 ? ~found : found];
        }

        int step = 1 << (Math.ILogB(information - 24) - 5);
        int steps = (int)Math.Round((information - 24) / step, MidpointRounding.AwayFromZero);
        int quantized = Math.Max(3840, step * steps);
        bool isLowRate = mcs.TargetRate <= 0.25;
        int bitsInBlock = isLowRate ? 3816 : 8424;
        int blocks = isLowRate || quantized > bitsInBlock ? (quantized + 24 + bitsInBlock - 1) / bitsInBlock : 1;
        return Simd.RoundUp(quantized + 24, 8 * blocks) - 24;
    }

    private int ElementsInBlock()
    {
        Require.InRange(ResourceBlocks, 1, MaxResourceBlocks, "The number of resource blocks");
        Require.InRange(Symbols, 1, MaxSymbols, "The number of OFDM symbols");
        int all = Subcarriers * Symbols;
        const string Dmrs = "With these symbols, the number of DM-RS elements in a resource block";
        Require.InRange(DmrsElements, 0, all - 1, Dmrs);
        Require.InRange(OverheadElements, 0, all - DmrsElements - 1, "With these symbols and DM-RS, the overhead");
        return all - DmrsElements - OverheadElements;
    }
}
