using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>Layers that a kernel runs through in one go, and the mending that the last of them needs.</summary>
/// <param name="Layers">The layers.</param>
/// <param name="FirstEdge">Where they start in the layout's tables and in the messages.</param>
/// <param name="FirstRepeat">Where they start in its repeats.</param>
/// <param name="Merges">For the last layer.</param>
/// <param name="Cut">Only a stage of one layer can have it.</param>
internal sealed record Stage(Layer[] Layers, int FirstEdge, int FirstRepeat, Merge[] Merges, Cut? Cut);

/// <summary>
/// The circulants of a sum all read their column as it was, and each writes a buffer of its own. Their changes are then
/// added up, so that each bit hears all of them. The offsets are in bytes, for each vector of the column.
/// </summary>
/// <param name="Before">The column as it was.</param>
/// <param name="After">As each circulant left it.</param>
/// <param name="Target">Where the sum goes.</param>
/// <param name="RepeatAt">How far on its first vector is repeated; 0 if it need not be.</param>
internal sealed record Merge(int[] Before, int[][] After, int Target, int RepeatAt)
{
    [MethodImpl(Compile.Kernel)]
    public unsafe void Apply<TVector, TMath>(byte* beliefs)
        where TVector : unmanaged, ISimd<TVector>
        where TMath : struct, ILlrArithmetic<TVector>
    {
        TVector* target = (TVector*)(beliefs + Target);
        int[] last = After[^1];
        for (int vector = 0; vector < last.Length; vector++)
        {
            TVector before = TVector.Load(beliefs + Before[vector]);
            TVector total = TVector.Load(beliefs + last[vector]);
            for (int term = 0; term < After.Length - 1; term++)
            {
                TVector after = TVector.Load(beliefs + After[term][vector]);
                total = TMath.Add(total, TMath.Subtract(after, before));
            }

            TVector.Store(target + vector, total);
        }

        if (RepeatAt > 0)
        {
            TVector.Store(beliefs + Target + RepeatAt, TVector.Load(target));
        }
    }
}

/// <summary>
/// The one edge that a <see cref="Folding"/> has and its code has not. While its layer runs, its bit passes for a
/// certain 0, which tells the check nothing. Afterwards the bit gets its own belief back.
/// </summary>
/// <param name="places">The copies of the bit's lanes in each kind of buffer.</param>
/// <param name="certain">A certain 0 in every lane.</param>
internal sealed unsafe class Cut(Cut.Places places, byte[] certain)
{
    private readonly byte[] heard = new byte[certain.Length];
    private readonly byte[] total = new byte[certain.Length];

    /// <summary>Call before an iteration's pass over the layer.</summary>
    public void Open(byte* beliefs, bool isLayered)
    {
        Lanes(beliefs, places.InChain[0]).CopyTo(total);
        Hide(beliefs, isLayered ? places.InChain : places.AtHome);
    }

    public void Close(byte* beliefs, bool isLayered)
    {
        Put(beliefs, isLayered ? places.InChain : places.AtHome, heard);
        Put(beliefs, places.InTarget, total);
    }

    /// <summary>Call before the layer's checks are tested.</summary>
    public void HideAtHome(byte* beliefs) => Hide(beliefs, places.AtHome);

    public void ShowAtHome(byte* beliefs) => Put(beliefs, places.AtHome, heard);

    private void Hide(byte* beliefs, int[] offsets)
    {
        Lanes(beliefs, offsets[0]).CopyTo(heard);
        Put(beliefs, offsets, certain);
    }

    private void Put(byte* beliefs, int[] offsets, byte[] lanes)
    {
        foreach (int offset in offsets)
        {
            lanes.CopyTo(Lanes(beliefs, offset));
        }
    }

    private Span<byte> Lanes(byte* beliefs, int offset) => new(beliefs + offset, certain.Length);

    internal sealed record Places(int[] AtHome, int[] InChain, int[] InTarget);
}
