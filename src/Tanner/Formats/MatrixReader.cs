namespace Tanner;

/// <summary>
/// Tells a matrix's format from its first lines, and reads the formats that are tables: .qc, base matrices and dense
/// ones.
/// </summary>
internal static class MatrixReader
{
    /// <param name="text">The content.</param>
    /// <param name="liftingSize">Z, if the user gave it.</param>
    /// <param name="name">The file's name, which may give Z.</param>
    public static MatrixFile Read(TextReader text, int? liftingSize, string name = "")
    {
        Require.InRange(liftingSize ?? 1, 1, MatrixLimits.MaxSize, "Z");
        NumberLines lines = new(text);
        NumberLine first = lines.Peek()
            ?? throw new InvalidDataException(
                "it holds no numbers. Expected an alist, a .qc file, or a table of shifts or of 0 and 1."
            );
        int? secondLength = lines.Peek(1)?.Values.Length;
        bool isNarrowBaseMatrix =
            liftingSize > 1
            && first.Values.Max() < liftingSize
            && (secondLength ?? first.Values.Length) == first.Values.Length
            && (lines.Peek(2)?.Values.Length ?? first.Values.Length) == first.Values.Length;
        bool hasHeader =
            !isNarrowBaseMatrix
            && first.Values.Min() >= 0
            && (
                first.Values.Max() > 1
                || (first.Values is [1, 1, 1] && secondLength == 1)
                || (first.Values is [1, 1] && lines.Peek(2)?.Values.Length == 1)
            );
        MatrixFile file = first.Values.Length switch
        {
            2 when hasHeader => new MatrixFile(AlistReader.Read(lines), []),
            3 when hasHeader && (first.Values[0] == secondLength || secondLength != 3) => ReadQc(lines),
            _ => new MatrixFile(ReadTable(lines, liftingSize, name), []),
        };
        return liftingSize is null || liftingSize == file.Matrix.LiftingSize
            ? file
            : throw first.Error(
                $"the file has Z = {file.Matrix.LiftingSize}, but Z = {liftingSize} was given. Leave --z out"
            );
    }

    private static MatrixFile ReadQc(NumberLines lines)
    {
        NumberLine header = lines.Next()!;
        (int columns, int rows, int z) = (header.Values[0], header.Values[1], header.Values[2]);
        CheckSize(header, (long)rows * z, (long)columns * z, 0);
        MatrixBuilder builder = new(z, columns);
        long ones = 0;
        for (int row = 0; row < rows; row++)
        {
            NumberLine line = Row(lines.Next($"row {row + 1} of the {rows} in the header"), columns);
            CheckSize(line, rows, columns, ones += (long)z * line.Values.Count(shift => shift >= 0));
            for (int column = 0; column < columns; column++)
            {
                // The header leaves no doubt about Z, so larger shifts can safely wrap, as they do in AFF3CT.
                if (line.Values[column] >= 0)
                {
                    builder.Add(new Circulant(column, line.Values[column] % z));
                }
            }

            builder.EndRow();
        }

        NumberLine? flags = lines.Next();
        if (flags is not null && (flags.Values.Length != columns || flags.Values.Any(flag => flag is not (0 or 1))))
        {
            throw flags.Error(
                $"after the {rows} rows in the header, only a line of {columns} puncturing flags may follow: 1 for sent, 0 for punctured"
            );
        }

        return lines.Next() is NumberLine extra
            ? throw extra.Error($"the file should have ended, as its header gives {rows} rows")
            : new MatrixFile(
                builder.Build(),
                [
                    .. Enumerable
                        .Range(0, flags is null ? 0 : columns * z)
                        .Where(column => flags!.Values[column / z] == 0),
                ]
            );
    }

    /// <summary>
    /// Whether 0 means nothing or the identity shows only once a value other than 0 and 1 has been seen, so the rows
    /// wait as runs of equal values. That keeps both kinds small.
    /// </summary>
    private static ParityCheckMatrix ReadTable(NumberLines lines, int? liftingSize, string name)
    {
        int columns = lines.Peek()!.Values.Length;
        List<(int End, int Value)> runs = [];
        NumberLine? firstShift = null;
        long ones = 0;
        int rows = 0;
        int? z = liftingSize;
        while (lines.Next() is NumberLine next)
        {
            int[] values = Row(next, columns).Values;
            if (values.Any(value => value is not (0 or 1)))
            {
                firstShift ??= next;
                z ??= LiftedName.Parse(name)?.Z
                    ?? throw next.Error(
                        $"it has {values.First(value => value is not (0 or 1))}, so this is not a matrix of 0 and 1. If it is a base matrix of shifts, give its lifting size with --z"
                    );
                if (values.Max() >= z)
                {
                    throw next.Error(
                        $"it has the shift {values.Max()}, but Z = {z} allows at most {z - 1}. Check --z, or reduce the shifts mod Z"
                    );
                }
            }

            long scale = firstShift is null ? 1 : z!.Value;
            ones += values.Count(value => firstShift is null ? value == 1 : value >= 0);
            CheckSize(next, ++rows * scale, columns * scale, ones * scale);
            runs.AddRange(
                Enumerable
                    .Range(1, columns)
                    .Where(end => end == columns || values[end] != values[end - 1])
                    .Select(end => (end, values[end - 1]))
            );
        }

        if (firstShift is null && liftingSize > 1)
        {
            throw new InvalidDataException(
                $"it holds only 0 and 1, so it looks like H itself, but Z = {liftingSize} was given. Leave --z out, or for a matrix of shifts add a .qc header line: {columns} {rows} {liftingSize}"
            );
        }

        try
        {
            return FromRuns(runs, columns, firstShift is null ? null : z);
        }
        catch (ArgumentException error)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    private static ParityCheckMatrix FromRuns(List<(int End, int Value)> runs, int columns, int? z)
    {
        MatrixBuilder builder = new(z ?? 1, columns);
        int column = 0;
        foreach ((int end, int value) in runs)
        {
            for (int shift = z is null ? value - 1 : value; column < end && shift >= 0; column++)
            {
                builder.Add(new Circulant(column, shift));
            }

            column = end % columns;
            if (column == 0)
            {
                builder.EndRow();
            }
        }

        return builder.Build();
    }

    public static void CheckSize(NumberLine line, long rows, long columns, long ones)
    {
        if (MatrixLimits.Problem(rows, columns, ones) is string problem)
        {
            throw line.Error($"{problem}");
        }
    }

    private static NumberLine Row(NumberLine line, int columns) =>
        line.Values.Length != columns
            ? throw line.Error($"it has {line.Values.Length} numbers, but each row must have {columns}")
        : line.Values.Min() < -1
            ? throw line.Error($"it has {line.Values.Min()}, but the only negative entry is -1, for a zero block")
        : line;
}
