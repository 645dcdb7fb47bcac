using System.Globalization;

namespace Tanner;

internal static class MatrixWriter
{
    /// <summary>A table has a number for each zero too, so a large sparse matrix would fill the disk.</summary>
    public const long MaxTableEntries = 250_000_000;

    public static void Write(MatrixFile file, MatrixFormat format, TextWriter output)
    {
        ParityCheckMatrix matrix = file.Matrix;
        int z = matrix.LiftingSize;
        switch (format)
        {
            case MatrixFormat.Alist:
                WriteAlist(matrix.Expanded(), output);
                break;
            case MatrixFormat.Qc:
                HashSet<int> punctured = [.. file.PuncturedColumns];
                if (!PuncturesWholeBlocks(file))
                {
                    Require.Fail(
                        $"A .qc file can puncture only whole blocks of Z = {z} columns. Write another format, and give the puncturing separately."
                    );
                }

                Line([matrix.BlockColumns, matrix.BlockRows, z], ' ', output);
                output.Write('\n');
                WriteTable(matrix, -1, 0, ' ', output);
                output.Write('\n');
                Line(
                    Enumerable.Range(0, matrix.BlockColumns).Select(column => punctured.Contains(column * z) ? 0 : 1),
                    ' ',
                    output
                );
                break;
            case MatrixFormat.BaseMatrix:
                WriteTable(matrix, -1, 0, ' ', output);
                break;
            default:
                WriteTable(matrix.Expanded(), 0, 1, format == MatrixFormat.Csv ? ',' : ' ', output);
                break;
        }
    }

    public static bool PuncturesWholeBlocks(MatrixFile file) =>
        file
            .PuncturedColumns.Distinct()
            .CountBy(column => column / file.Matrix.LiftingSize)
            .All(block => block.Value == file.Matrix.LiftingSize);

    private static void WriteTable(ParityCheckMatrix matrix, int empty, int added, char separator, TextWriter output)
    {
        if ((long)matrix.BlockRows * matrix.BlockColumns > MaxTableEntries)
        {
            Require.Fail(
                $"A table of {matrix.BlockRows} x {matrix.BlockColumns} is past the limit of {MaxTableEntries} entries. Write an alist instead."
            );
        }

        int[] values = new int[matrix.BlockColumns];
        for (int row = 0; row < matrix.BlockRows; row++)
        {
            Array.Fill(values, empty);
            foreach (Circulant block in matrix.BlockRow(row))
            {
                values[block.BlockColumn] = block.Shift + added;
            }

            Line(values, separator, output);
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
            List(Array.ConvertAll(matrix.BlockRow(row).ToArray(), block => block.BlockColumn), largestRow);
        }

        void List(int[] items, int width) =>
            Line(
                items.Select(item => item + 1).Concat(Enumerable.Repeat(0, pads ? width - items.Length : 0)),
                ' ',
                output
            );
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
