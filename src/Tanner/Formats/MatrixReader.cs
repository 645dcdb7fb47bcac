using System.Runtime.InteropServices;

namespace Tanner;

/// <summary>Reads a matrix in any format, does what the user asked to it, and says if it looks wrong.</summary>
internal static class MatrixReader
{
    private const int MaxShifts = 1 << 22;

    /// <param name="file">The content, which can seek.</param>
    /// <param name="options">What the user said.</param>
    /// <param name="name">The file's name, which may give Z.</param>
    public static MatrixFile Read(Stream file, MatrixReadOptions options, string name)
    {
        Func<TextReader>? sheet = Spreadsheet.Open(file, options.Variable, MatrixFile.MaxBytes);
        Reading reading = new(sheet is null ? options : options with { Variable = null }, name);
        List<Variable>? arrays = sheet is null ? ArrayFiles.List(file, MatrixFile.MaxBytes) : null;
        MatrixDraft draft = arrays is null
            ? new TextMatrixReader(sheet ?? Text, reading).Read()
            : ArrayMatrixReader.Read(arrays, reading);
        return Finish(draft, reading);

        TextReader Text() => TextInput.Open(ForwardStream.Slice(file, 0));
    }

    /// <summary>The same for an array in memory, given by its elements other than 0.</summary>
    public static ParityCheckMatrix Read(int rows, int columns, SparseEntry[] entries, MatrixReadOptions options)
    {
        options.Validate();
        Variable array = new("", [rows, columns]) { Entries = entries };
        bool mayBeShifts =
            options.LiftingSize is not null || Array.Exists(entries, entry => entry.Value is not (0 or 1));
        if (mayBeShifts && array.Count <= MaxShifts)
        {
            // In a table of shifts, 0 is the identity.
            byte[] dense = new byte[array.Count * sizeof(double)];
            foreach ((double row, double column, double value) in entries)
            {
                Require.InRange((long)row, 0, rows - 1, "An entry's row");
                Require.InRange((long)column, 0, columns - 1, "An entry's column");
                MemoryMarshal.Cast<byte, double>(dense.AsSpan())[(int)((row * columns) + column)] = value;
            }

            array = array with { Entries = null, Open = () => new NumberStream(new MemoryStream(dense), "f8") };
        }

        try
        {
            Reading reading = new(options, "");
            return Finish(ArrayMatrixReader.Read([array], reading), reading).Matrix;
        }
        catch (InvalidDataException error)
        {
            throw Damage.In("the matrix", error);
        }
    }

    private static MatrixFile Finish(MatrixDraft draft, Reading reading)
    {
        MatrixReadOptions options = reading.Options;
        CheckOptions(draft, reading);
        ParityCheckMatrix matrix = (options.Transpose ? draft.Transposed() : draft).Build();
        foreach (string warning in reading.Warnings.Concat(Doubts(matrix, reading)))
        {
            options.OnWarning?.Invoke(warning);
        }

        return new MatrixFile(options.IsGenerator ? DualCode.ChecksOf(matrix) : matrix, draft.PuncturedColumns);
    }

    private static void CheckOptions(MatrixDraft draft, Reading reading)
    {
        MatrixReadOptions options = reading.Options;
        if (options.LiftingSize is int given && given != draft.Z)
        {
            string rule = reading.UsedShifts ? $", or give {Reading.ShiftRules}" : "";
            throw new InvalidDataException(
                $"the file has Z = {draft.Z}, but Z = {given} was given. Leave --z out{rule}."
            );
        }

        if (options.HasShiftRule && !reading.UsedShifts)
        {
            throw Require.Inapplicable(options.ModZ ? "--mod-z" : "--z0", "to a matrix with no shifts");
        }

        if (options.Transpose && draft.PuncturedColumns.Count > 0)
        {
            throw Require.Inapplicable("--transpose", "to a file that punctures its columns");
        }
    }

    private static IEnumerable<string> Doubts(ParityCheckMatrix matrix, Reading reading)
    {
        string size = FormattableString.Invariant($"{matrix.Rows} x {matrix.Columns}");
        if (matrix.Rows > matrix.Columns)
        {
            string remedy = reading.Options.Transpose ? "leave --transpose out" : "add --transpose";
            yield return $"The matrix is {size}, with more rows than columns. If its columns are the checks, {remedy}.";
        }
        else if (!reading.Options.IsGenerator && (IsNamedLikeGenerator(reading.Name) || IsSystematic(matrix)))
        {
            yield return $"The {size} matrix looks like a generator, but is read as checks. If it is one, add --generator.";
        }

        int idle = IdleColumns(matrix);
        if (4L * idle > matrix.Columns)
        {
            yield return $"The {size} matrix has {idle} columns with no 1. Check the file's format.";
        }
    }

    private static int IdleColumns(ParityCheckMatrix matrix)
    {
        bool[] isUsed = new bool[matrix.BlockColumns];
        foreach (Circulant block in matrix.Blocks)
        {
            isUsed[block.BlockColumn] = true;
        }

        return isUsed.AsSpan().Count(false) * matrix.LiftingSize;
    }

    private static bool IsNamedLikeGenerator(string name)
    {
        string[] words = name.ToUpperInvariant().Split('_', '-', '.', ' ');
        return words[0] == "G" || words.Contains("GEN") || words.Contains("GENERATOR");
    }

    /// <summary>
    /// Checks can start with the identity too, but then they are seldom as many as half of the columns.
    /// </summary>
    private static bool IsSystematic(ParityCheckMatrix matrix)
    {
        return 2 * matrix.Rows >= matrix.Columns
            && matrix.Rows > 2
            && Enumerable.Range(0, matrix.BlockRows).All(StartsWithIdentity);

        bool StartsWithIdentity(int row) =>
            matrix.BlockRow(row) is [Circulant first, Circulant second, ..]
            && first == new Circulant(row, 0)
            && second.BlockColumn >= matrix.BlockRows;
    }
}
