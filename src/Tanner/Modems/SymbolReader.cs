using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>Cuts packed bits into the labels of symbols, first bit highest. Bits past the end are 0.</summary>
internal ref struct SymbolReader(ReadOnlySpan<byte> bits, int bitsPerSymbol)
{
    private readonly ReadOnlySpan<byte> bits = bits;
    private uint pending;
    private int available;
    private int next;

    [MethodImpl(Compile.Inline)]
    public int Next()
    {
        for (; available < bitsPerSymbol; available += 8, next++)
        {
            pending = (pending << 8) | (next < bits.Length ? bits[next] : 0u);
        }

        available -= bitsPerSymbol;
        return (int)(pending >> available) & ((1 << bitsPerSymbol) - 1);
    }
}
