using System.Runtime.CompilerServices;

namespace Tanner;

/// <summary>Reads a matrix from a file of arrays: a sparse one of ones, or a table of 0 and 1 or of shifts.</summary>
internal static class ArrayMatrixReader
{
    public static MatrixDraft Read(List<Variable> variables, Reading reading)
    {
        MatrixFormat? format = reading.Options.Format;
        if (format is MatrixFormat.Alist or MatrixFormat.Qc or >= MatrixFormat.Pairs)
        {
            throw new InvalidDataException(
                $"it holds arrays, and {Names.Of(format.Value)} is a format of text. Leave --matrix-format out."
            );
        }

        // Scalars and lists beside a matrix are its sizes and settings.
        List<Variable> matrices = variables.FindAll(variable => variable.Shape is [> 1, > 1]);
        bool takesAny = matrices.Count == 0 || reading.Options.Variable is not null;
        Selector usual = reading.Options.IsGenerator ? Selector.OfMatrix with { UsualName = "G" } : Selector.OfMatrix;
        Variable chosen = ArrayFiles.Pick(takesAny ? variables : matrices, reading.Options.Variable, usual);
        reading.Name = chosen.Name.Length > 0 ? chosen.Name : reading.Name;
        if (chosen.Shape.Length != 2 || chosen.IsComplex)
        {
            string kind = chosen.IsComplex ? "is complex" : $"has the shape ({string.Join(", ", chosen.Shape)})";
            throw new InvalidDataException($"the array {kind}, but a matrix has rows and columns of whole numbers.");
        }

        (long rows, long columns) = (chosen.Shape[0], chosen.Shape[1]);
        MatrixDraft.CheckSize(rows, columns, 0);
        return chosen.Entries is null ? Dense(chosen, reading) : new MatrixDraft(rows, columns, Ones(chosen));
    }

    private static IEnumerable<Cell> Ones(Variable sparse)
    {
        foreach ((double row, double column, double value) in sparse.Entries!)
        {
            if (!IsIndex(row, sparse.Shape[0]) || !IsIndex(column, sparse.Shape[1]) || value is not (0 or 1))
            {
                string size = string.Join(" x ", sparse.Shape);
                FormattableString place = $"it has {value} in row {row + 1}, column {column + 1}";
                throw new InvalidDataException(
                    $"{FormattableString.Invariant(place)}, but must be a binary matrix of {size}."
                );
            }

            if (value == 1)
            {
                yield return new Cell((int)row, (int)column);
            }
        }

        static bool IsIndex(double index, long count) => index >= 0 && index < count && double.IsInteger(index);
    }

    /// <summary>The table's lines are the array's rows or its columns, whichever lie together in the file.</summary>
    private static MatrixDraft Dense(Variable array, Reading reading)
    {
        SeekableFile.CheckSize(array.Count, MatrixFile.MaxBytes);
        int width = (int)array.Shape[array.IsColumnMajor ? 0 : 1];
        NumberStream numbers = array.Open!();
        Table table = new(width);
        double[] line = new double[width];
        int[] whole = new int[width];
        try
        {
            while (numbers.Read(line.AsSpan()) == width)
            {
                ToWhole(line, whole, table.Height + 1);
                table.Add(new NumberLine(table.Height + 1, whole));
            }

            MatrixDraft draft = table.Interpret(reading);
            return array.IsColumnMajor ? draft.Transposed() : draft;
        }
        catch (InvalidDataException error) when (error.Message.Split(' ', 2) is ["line", string rest])
        {
            string kind = array.IsColumnMajor ? "column" : "row";
            throw new InvalidDataException($"{kind} {rest}", error);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private static void ToWhole(double[] values, int[] whole, int line)
    {
        for (int i = 0; i < values.Length; i++)
        {
            whole[i] = double.ConvertToIntegerNative<int>(values[i]);
            if (whole[i] != values[i])
            {
                throw TextLines.Error(line, $"it has {values[i]} where a whole number was expected");
            }
        }
    }
}
