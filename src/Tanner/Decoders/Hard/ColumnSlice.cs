using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>One vector's worth of a column: its own planes, its messages, and its checks rotated to face it.</summary>
internal readonly unsafe struct ColumnSlice<TVector>(
    byte* memory,
    nint column,
    nint edges,
    nint edgeBytes,
    int* rows,
    int degree,
    nint planeBytes
)
    where TVector : unmanaged, ISimd<TVector>
{
    public static TVector Ones
    {
        [MethodImpl(Inline)]
        get => TVector.Broadcast(-1);
    }

    public int Degree
    {
        [MethodImpl(Inline)]
        get => degree;
    }

    public ref TVector this[int plane]
    {
        [MethodImpl(Inline)]
        get => ref *(TVector*)(memory + column + (plane * planeBytes));
    }

    [MethodImpl(Inline)]
    public static TVector Select(TVector mask, TVector ifSet, TVector otherwise) =>
        otherwise ^ (mask & (ifSet ^ otherwise));

    [MethodImpl(Inline)]
    public ref TVector Message(nint edge, int plane = 0) =>
        ref *(TVector*)(memory + edges + (edge * edgeBytes) + (plane * planeBytes));

    [MethodImpl(Inline)]
    public TVector Check(nint edge, int plane = BitPlanes.Parity) =>
        TVector.Load(memory + rows[edge] + (plane * planeBytes));
}
