using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>A counter for every bit of a vector, kept as binary digits with a vector each. It starts at 0.</summary>
internal interface IBitCounter<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    /// <summary>Adds 1 wherever a bit is set.</summary>
    void Add(TVector bits);

    /// <summary>Where the count is at least a threshold.</summary>
    /// <param name="threshold">Its digits from this one up.</param>
    /// <param name="lowerDigitsSuffice">The answer for the digits below; all ones to begin with.</param>
    TVector AtLeast(int threshold, TVector lowerDigitsSuffice);
}

/// <summary>
/// One digit in front of the higher ones. Nesting the type, rather than using an array, lets every digit live in a
/// register.
/// </summary>
internal struct Digit<TVector, THigher> : IBitCounter<TVector>
    where TVector : unmanaged, ISimd<TVector>
    where THigher : struct, IBitCounter<TVector>
{
    private TVector digit;
#pragma warning disable CS0649, IDE0044 // Its methods change it in place.
    private THigher higher;
#pragma warning restore CS0649, IDE0044

    [MethodImpl(Inline)]
    public void Add(TVector bits)
    {
        higher.Add(digit & bits);
        digit ^= bits;
    }

    [MethodImpl(Inline)]
    public TVector AtLeast(int threshold, TVector lowerDigitsSuffice) =>
        higher.AtLeast(threshold >> 1, (threshold & 1) != 0 ? digit & lowerDigitsSuffice : digit | lowerDigitsSuffice);
}

internal readonly struct NoDigits<TVector> : IBitCounter<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    [MethodImpl(Inline)]
    public void Add(TVector bits) { }

    [MethodImpl(Inline)]
    public TVector AtLeast(int threshold, TVector lowerDigitsSuffice) => threshold == 0 ? lowerDigitsSuffice : default;
}
