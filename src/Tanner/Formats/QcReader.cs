namespace Tanner;

/// <summary>Reads a table of shifts under a header of its sizes.</summary>
internal static class QcReader
{
    /// <summary>
    /// AFF3CT's order is columns, rows, Z. In any other, the table must fit the header in one way only.
    /// </summary>
    public static MatrixDraft Read(Func<NumberLines> open, Reading reading)
    {
        NumberLines lines = open();
        NumberLine header = lines.Next()!;
        if (header.Values.Length != 3)
        {
            throw header.Error(
                $"it has {header.Values.Length} numbers, but a .qc file starts with three: columns, rows and Z"
            );
        }

        int width = lines.Peek()?.Values.Length ?? header.Values[0];
        bool isUsual = width == header.Values[0] || !header.Values.Contains(width);
        (int columns, int rows, int z) = isUsual
            ? (header.Values[0], header.Values[1], header.Values[2])
            : Reorder(header, width, open, reading);
        MatrixDraft.CheckSize((long)rows * z, (long)columns * z, 0, header.Number);
        Table table = new(columns);
        while (table.Height < rows)
        {
            table.Add(lines.Next($"row {table.Height + 1} of the {rows} in the header"));
        }

        // With a rule for the shifts, the header's Z is only the one that they were made for.
        z = reading.Options.HasShiftRule ? reading.Options.LiftingSize ?? z : z;
        MatrixDraft.CheckSize((long)rows * z, (long)columns * z, 0, header.Number);
        MatrixDraft draft = table.AsShifts(z, reading, mayWrap: isUsual);
        return draft with { PuncturedColumns = ReadPuncturing(lines, table, z) };
    }

    private static (int Columns, int Rows, int Z) Reorder(
        NumberLine header,
        int width,
        Func<NumberLines> open,
        Reading reading
    )
    {
        List<int> others = [.. header.Values];
        others.Remove(width);
        int rows = open().Rest().Count() - 1;
        if (!others.Remove(rows))
        {
            throw header.Error(
                $"the table below it has {rows} rows and {width} columns, but it does not give those and Z"
            );
        }

        reading.Warn($"The header is not in the order columns, rows, Z. By the size of the table, Z = {others[0]}.");
        return (width, rows, others[0]);
    }

    private static int[] ReadPuncturing(NumberLines lines, Table table, int z)
    {
        if (lines.Next() is not NumberLine flags)
        {
            return [];
        }

        if (flags.Values.Length != table.Width || flags.Values.AsSpan().ContainsAnyExcept(0, 1))
        {
            string rule = $"only a line of {table.Width} puncturing flags may follow: 1 for sent, 0 for punctured";
            throw flags.Error($"after the {table.Height} rows in the header, {rule}");
        }

        if (lines.Next() is NumberLine extra)
        {
            throw extra.Error($"the file should have ended, as its header gives {table.Height} rows");
        }

        return [.. Enumerable.Range(0, table.Width * z).Where(column => flags.Values[column / z] == 0)];
    }
}
