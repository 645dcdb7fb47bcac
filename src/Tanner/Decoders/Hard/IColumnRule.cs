namespace Tanner;

/// <summary>What the bits of a hard decoder do with the word from their checks.</summary>
internal interface IColumnRule<TVector>
    where TVector : unmanaged, ISimd<TVector>
{
    /// <summary>The highest count that a column of this degree can reach.</summary>
    static virtual int HighestCount(int degree) => degree;

    void Update<TCounter>(ColumnSlice<TVector> column)
        where TCounter : struct, IBitCounter<TVector>;
}
