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

    /// <summary>MATLAB's .mat file. It is written with one sparse matrix, H.</summary>
    Mat,

    /// <summary>Matrix Market.</summary>
    Mtx,

    /// <summary>SciPy's sparse matrix.</summary>
    Npz,

    /// <summary>
    /// Only for reading: a line for each 1, with its row and column; then perhaps a 1, or with Z a shift.
    /// </summary>
    Pairs,

    /// <summary>Only for reading: a line for each row, with the columns of its ones.</summary>
    RowLists,

    /// <summary>Only for reading: a line for each column, with the rows of its ones.</summary>
    ColumnLists,

    /// <summary>
    /// Only for reading: a table of parity addresses from DVB-S2, S2X or T2, with a line for 360 message bits.
    /// </summary>
    Dvb,
}
