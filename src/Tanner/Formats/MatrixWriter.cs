using System.Globalization;
using System.Text;

namespace Tanner;

internal static class MatrixWriter
{
    /// <summary>A table has a number for each zero too, so a large sparse matrix would fill the disk.</summary>
    public const long MaxTableEntries = 250_000_000;

    public static void Write(MatrixFile file, MatrixFormat format, Stream stream)
    {
        ParityCheckMatrix matrix = file.Matrix;
        using StreamWriter output = new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        switch (format)
        {
            case MatrixFormat.Alist:
                WriteAlist(matrix.Expanded(), output);
                break;
            case MatrixFormat.Qc:
                WriteQc(file, output);
                break;
            case MatrixFormat.BaseMatrix:
                WriteShifts(matrix, output);
                break;
            case MatrixFormat.Dense or MatrixFormat.Csv:
                WriteOnes(matrix.Expanded(), format == MatrixFormat.Csv ? ',' : ' ', output);
                break;
            case MatrixFormat.Mtx:
                WriteMatrixMarket(matrix, output);
                break;
            case MatrixFormat.Mat:
                WriteMat(matrix.Expanded(), stream);
                break;
            case MatrixFormat.Npz:
                ParityCheckMatrix ones = matrix.Expanded();
                int[] columns = Array.ConvertAll(ones.Blocks.ToArray(), one => one.BlockColumn);
                NpzFile.WriteSparse(stream, ones.Columns, columns, [.. ones.RowStarts]);
                break;
            default:
                throw Require.Error($"The {Names.Of(format)} format can only be read. Write an alist instead.");
        }
    }

    public static bool PuncturesWholeBlocks(MatrixFile file)
    {
        int z = file.Matrix.LiftingSize;
        return file.PuncturedColumns.Distinct().CountBy(column => column / z).All(block => block.Value == z);
    }

    private static void WriteQc(MatrixFile file, TextWriter output)
    {
        ParityCheckMatrix matrix = file.Matrix;
        int z = matrix.LiftingSize;
        if (!PuncturesWholeBlocks(file))
        {
            const string Remedy = "Write another format, and give the puncturing separately.";
            Require.Fail($"A .qc file can puncture only whole blocks of Z = {z} columns. {Remedy}");
        }

        HashSet<int> punctured = [.. file.PuncturedColumns];
        IEnumerable<int> flags = Enumerable
            .Range(0, matrix.BlockColumns)
            .Select(column => punctured.Contains(column * z) ? 0 : 1);
        Line([matrix.BlockColumns, matrix.BlockRows, z], ' ', output);
        output.Write('\n');
        WriteShifts(matrix, output);
        output.Write('\n');
        Line(flags, ' ', output);
    }

    private static void WriteMatrixMarket(ParityCheckMatrix matrix, TextWriter output)
    {
        output.Write($"{MatrixMarketFile.Banner} matrix coordinate integer general\n");
        Line([matrix.Rows, matrix.Columns, matrix.Ones], ' ', output);
        for (int row = 0; row < matrix.Rows; row++)
        {
            foreach (int column in matrix.OnesOf(row))
            {
                Line([row + 1, column + 1, 1], ' ', output);
            }
        }
    }

    private static void WriteMat(ParityCheckMatrix matrix, Stream stream)
    {
        ColumnIndex index = new(matrix);
        int[] rows = new int[matrix.Ones];
        int[] starts = new int[matrix.Columns + 1];
        for (int column = 0; column < matrix.Columns; column++)
        {
            index.Rows(column).CopyTo(rows.AsSpan(starts[column]));
            starts[column + 1] = starts[column] + index.Degree(column);
        }

        Mat5Writer.WriteSparse(stream, "H", matrix.Rows, rows, starts);
    }

    private static void CheckTableSize(ParityCheckMatrix matrix)
    {
        if ((long)matrix.BlockRows * matrix.BlockColumns > MaxTableEntries)
        {
            string size = FormattableString.Invariant($"{matrix.BlockRows} x {matrix.BlockColumns}");
            Require.Fail($"A table of {size} is past the limit of {MaxTableEntries} entries. Write an alist instead.");
        }
    }

    private static void WriteOnes(ParityCheckMatrix matrix, char separator, TextWriter output)
    {
        CheckTableSize(matrix);
        int[] values = new int[matrix.Columns];
        for (int row = 0; row < matrix.Rows; row++)
        {
            Array.Clear(values);
            Array.ForEach(matrix.OnesOf(row), column => values[column] = 1);
            Line(values, separator, output);
        }
    }

    private static void WriteShifts(ParityCheckMatrix matrix, TextWriter output)
    {
        const string Zero = "-1";
        CheckTableSize(matrix);
        string[] cells = new string[matrix.BlockColumns];
        for (int row = 0; row < matrix.BlockRows; row++)
        {
            Array.Fill(cells, Zero);
            foreach ((int column, int shift) in matrix.BlockRow(row))
            {
                string earlier = cells[column] == Zero ? "" : cells[column] + "+";
                cells[column] = earlier + shift.ToString(CultureInfo.InvariantCulture);
            }

            output.Write(string.Join(' ', cells) + "\n");
        }
    }

    private static void WriteAlist(ParityCheckMatrix matrix, TextWriter output)
    {
        ColumnIndex index = new(matrix);
        int[] rowWeights = [.. Enumerable.Range(0, matrix.Rows).Select(row => matrix.BlockRow(row).Length)];
        int largestRow = rowWeights.Max();
        Line([matrix.Columns, matrix.Rows], ' ', output);
        Line([index.MaxDegree, largestRow], ' ', output);
        Line(Enumerable.Range(0, matrix.Columns).Select(index.Degree), ' ', output);
        Line(rowWeights, ' ', output);

        // Most readers need the padding, but one heavy row must not blow up the file.
        bool pads = ((long)matrix.Columns * index.MaxDegree) + ((long)matrix.Rows * largestRow) <= MaxTableEntries;
        for (int column = 0; column < matrix.Columns; column++)
        {
            List([.. index.Rows(column)], index.MaxDegree);
        }

        for (int row = 0; row < matrix.Rows; row++)
        {
            List(matrix.OnesOf(row), largestRow);
        }

        void List(int[] items, int width)
        {
            IEnumerable<int> padding = Enumerable.Repeat(0, pads ? width - items.Length : 0);
            Line(items.Select(item => item + 1).Concat(padding), ' ', output);
        }
    }

    private static void Line(IEnumerable<int> values, char separator, TextWriter output)
    {
        Span<char> text = stackalloc char[12];
        text[0] = separator;
        int start = 1;
        foreach (int value in values)
        {
            value.TryFormat(text[1..], out int length, provider: CultureInfo.InvariantCulture);
            output.Write(text[start..(length + 1)]);
            start = 0;
        }

        output.Write('\n');
    }
}
