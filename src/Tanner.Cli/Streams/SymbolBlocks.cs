namespace Tanner.Cli;

/// <summary>
/// The sizes in which a modem's stream is handled. Where the user gives no blocks, each symbol is one.
/// </summary>
/// <param name="Given">The bits of the user's block, if any.</param>
/// <param name="BitsPerSymbol">Qm.</param>
internal readonly record struct SymbolBlocks(int? Given, int BitsPerSymbol)
{
    private const int SymbolsInBatch = 1 << 14;

    public int Bits => Given ?? BitsPerSymbol;

    public int Symbols => (Bits + BitsPerSymbol - 1) / BitsPerSymbol;

    /// <summary>The bits of a block with those that fill its last symbol.</summary>
    public int PaddedBits => Symbols * BitsPerSymbol;

    public int? GivenSymbols => Given is null ? null : Symbols;

    /// <summary>The most blocks in a batch.</summary>
    public int Capacity => Math.Max(1, SymbolsInBatch / Symbols);
}
