using System.Runtime.CompilerServices;
using static Tanner.BitPlanes;
using static Tanner.Compile;

namespace Tanner;

/// <summary>In the first iteration of message passing, each bit sends what was received.</summary>
internal readonly struct SendReceived<TVector>(int edgePlanes) : IColumnRule<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    [MethodImpl(Inline)]
    public void Update<TCounter>(ColumnSlice<TVector> column)
        where TCounter : struct, IBitCounter<TVector>
    {
        for (nint edge = 0; edge < column.Degree; edge++)
        {
            for (int plane = 0; plane < edgePlanes; plane++)
            {
                column.Message(edge, plane) = column[Received + plane];
            }
        }
    }
}

/// <summary>
/// Majority, Gallager A and Gallager B. A bit sends a check its received value unless enough of its other checks
/// disagree: all of them for A, and otherwise a majority, with the received value voting too. Ties fall to the received
/// value, except under <see cref="DecoderAlgorithm.Majority"/>, where they fall to 0.
/// </summary>
internal readonly struct BinaryVote<TVector>(DecoderAlgorithm algorithm) : IColumnRule<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    [MethodImpl(Inline)]
    public void Update<TCounter>(ColumnSlice<TVector> column)
        where TCounter : struct, IBitCounter<TVector>
    {
        int degree = column.Degree;
        TVector received = column[Received];
        TCounter against = default;
        for (nint edge = 0; edge < degree; edge++)
        {
            against.Add(column.Check(edge) ^ column.Message(edge) ^ received);
        }

        // A count that equals the threshold passes only where the lower digits suffice, so that is where ties go.
        TVector ones = ColumnSlice<TVector>.Ones;
        TVector winsTies = algorithm == DecoderAlgorithm.Majority ? received : default;
        TVector free = column[Filler] ^ ones;
        bool isEven = (degree & 1) == 0;
        column[Decision] = received ^ (against.AtLeast((degree + 2) / 2, isEven ? ones : winsTies) & free);
        if (degree == 1)
        {
            return;
        }

        bool needsAll = algorithm == DecoderAlgorithm.GallagerA;
        int needed = needsAll ? degree - 1 : (degree + 1) / 2;
        TVector onEqual = isEven && !needsAll ? winsTies : ones;
        TVector toAgreeing = received ^ (against.AtLeast(needed, onEqual) & free);
        TVector toDisagreeing = received ^ (against.AtLeast(needed + 1, onEqual) & free);
        for (nint edge = 0; edge < degree; edge++)
        {
            ref TVector message = ref column.Message(edge);
            message = ColumnSlice<TVector>.Select(column.Check(edge) ^ message ^ received, toDisagreeing, toAgreeing);
        }
    }
}

/// <summary>
/// Gallager E. A bit sends the sign of its received value, times a weight, plus the votes of its other checks; a tie is
/// an erasure. Each vote scores 2 for a one, 1 for an erasure and 0 for a zero. A tied decision falls to the received
/// value.
/// </summary>
internal readonly struct TernaryVote<TVector>(int receivedWeight) : IColumnRule<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    public static int HighestCount(int degree) => 2 * (degree + 2);

    /// <summary>
    /// Richardson and Urbanke's weights: the checks' first votes are too weak to match the channel's.
    /// </summary>
    public static int ReceivedWeight(int iteration) => iteration == 1 ? 2 : 1;

    [MethodImpl(Kernel)]
    public void Update<TCounter>(ColumnSlice<TVector> column)
        where TCounter : struct, IBitCounter<TVector>
    {
        TVector ones = ColumnSlice<TVector>.Ones;
        TCounter score = default;
        for (int vote = 0; vote < receivedWeight; vote++)
        {
            score.Add(column[Received]);
            score.Add(column[Received] | column[Received + 1]);
        }

        // The messages' planes keep the checks' answers between the two loops.
        for (nint edge = 0; edge < column.Degree; edge++)
        {
            TVector erased =
                column.Check(edge, ManyErased) | (column.Check(edge, SomeErased) ^ column.Message(edge, 1));
            TVector one = (column.Check(edge) ^ column.Message(edge)) & (erased ^ ones);
            score.Add(column.Message(edge) = one);
            score.Add(column.Message(edge, 1) = one | erased);
        }

        int even = column.Degree + receivedWeight;
        TVector free = column[Filler] ^ ones;
        TVector fromOneBelow = score.AtLeast(even - 1, ones) & free;
        TVector fromEven = score.AtLeast(even, ones) & free;
        TVector fromOneAbove = score.AtLeast(even + 1, ones) & free;
        TVector fromTwoAbove = score.AtLeast(even + 2, ones) & free;
        column[Decision] = fromOneAbove | (fromEven & column[Received]);
        column[Decision + 1] = (fromEven ^ fromOneAbove) & column[Received + 1];
        for (nint edge = 0; edge < column.Degree; edge++)
        {
            (TVector scoredTwo, TVector scoredAny) = (column.Message(edge), column.Message(edge, 1));
            TVector oneUnlessTwo = ColumnSlice<TVector>.Select(scoredAny, fromOneAbove, fromEven);
            TVector anyUnlessTwo = ColumnSlice<TVector>.Select(scoredAny, fromEven, fromOneBelow);
            TVector one = ColumnSlice<TVector>.Select(scoredTwo, fromTwoAbove, oneUnlessTwo);
            TVector oneOrErased = ColumnSlice<TVector>.Select(scoredTwo, fromOneAbove, anyUnlessTwo);
            column.Message(edge) = one;
            column.Message(edge, 1) = one ^ oneOrErased;
        }
    }
}

/// <summary>
/// An erased bit takes the majority of those of its checks that have no other erasure. A tie falls to 0.
/// </summary>
internal readonly unsafe struct ResolveErasures<TVector>(TVector* resolvedAny) : IColumnRule<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    public static int HighestCount(int degree) => 2 * degree;

    [MethodImpl(Inline)]
    public void Update<TCounter>(ColumnSlice<TVector> column)
        where TCounter : struct, IBitCounter<TVector>
    {
        TVector ones = ColumnSlice<TVector>.Ones;
        TVector erased = column[Decision + 1];
        if (TVector.SignBits<byte>(TVector.Equal<byte>(erased, default) ^ ones) == 0)
        {
            return;
        }

        TCounter score = default;
        TVector allSilent = ones;
        for (nint edge = 0; edge < column.Degree; edge++)
        {
            TVector silent = column.Check(edge, ManyErased);
            score.Add(column.Check(edge) & (silent ^ ones));
            score.Add(column.Check(edge) | silent);
            allSilent &= silent;
        }

        column[Decision] |= erased & score.AtLeast(column.Degree + 1, ones);
        column[Decision + 1] = erased & allSilent;
        *resolvedAny |= erased & (allSilent ^ ones);
    }
}
