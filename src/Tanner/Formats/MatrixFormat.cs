namespace Tanner;

/// <summary>The forms of a matrix file.</summary>
public enum MatrixFormat
{
    /// <summary>MacKay's alist: the positions of the ones, by column and by row.</summary>
    Alist,

    /// <summary>
    /// AFF3CT's quasi-cyclic form: sizes and Z, the shifts, and a line that says which block columns are sent.
    /// </summary>
    Qc,

    /// <summary>The shifts alone, with -1 for a zero block. Z is not in the file.</summary>
    BaseMatrix,

    /// <summary>Every 0 and 1, with spaces between them.</summary>
    Dense,

    /// <summary>Every 0 and 1, with commas between them.</summary>
    Csv,
}
