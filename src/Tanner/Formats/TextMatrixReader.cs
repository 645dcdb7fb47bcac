namespace Tanner;

/// <summary>Tells the format of a text from its first lines, unless the user names it.</summary>
internal sealed class TextMatrixReader(Func<TextReader> open, Reading reading)
{
    public MatrixDraft Read()
    {
        if (reading.Options.Format is not null)
        {
            return Read(reading.Options.Format);
        }

        try
        {
            return Read(null);
        }
        catch (InvalidDataException error)
        {
            // With Z the user has said that these are shifts, and needs to hear what is wrong with them.
            bool isAboutShifts = error.Message.Contains("--mod-z", StringComparison.Ordinal) && reading.UsedShifts;
            throw (isAboutShifts ? null : FormatHints.For(open, Lines())) ?? error;
        }
    }

    private static bool IsSizeOfTable(NumberLines lines)
    {
        int[] sizes = lines.Peek()!.Values;
        int width = lines.Peek(1)?.Values.Length ?? 0;
        return width > 2 && sizes.Contains(width) && lines.Peek(2)?.Values.Length == width;
    }

    private NumberLines Lines() => new(open(), reading);

    /// <summary>Each pass over them reads the text afresh, so that it need not be stored.</summary>
    private IEnumerable<NumberLine> Rows()
    {
        foreach (NumberLine line in Lines().Rest())
        {
            yield return line;
        }
    }

    private MatrixDraft Read(MatrixFormat? format)
    {
        NumberLines lines = Lines();
        if (lines.Peek() is null)
        {
            throw new InvalidDataException(
                "it holds no numbers. Expected an alist, a .qc file, or a table of shifts or of 0 and 1."
            );
        }

        return format switch
        {
            null => Tell(lines),
            MatrixFormat.Alist => AlistReader.Read(Lines),
            MatrixFormat.Qc => QcReader.Read(Lines, reading),
            MatrixFormat.BaseMatrix or MatrixFormat.Dense or MatrixFormat.Csv => TableReader.Read(lines, reading),
            MatrixFormat.Pairs => ListReader.ReadPairs(Rows(), reading),
            MatrixFormat.RowLists => ListReader.ReadLists(Rows(), reading),
            MatrixFormat.ColumnLists => ListReader.ReadLists(Rows(), reading).Transposed(),
            MatrixFormat.Dvb => DvbTable.Read(Rows(), reading),
            _ => throw new InvalidDataException(
                $"it is not a .{Names.Of(format.Value)} file. Leave --matrix-format out."
            ),
        };
    }

    private MatrixDraft Tell(NumberLines lines)
    {
        int[] first = lines.Peek()!.Values;
        int? second = lines.Peek(1)?.Values.Length;
        int? third = lines.Peek(2)?.Values.Length;
        int? z = reading.Options.LiftingSize;
        bool isEven = (second ?? first.Length) == first.Length && (third ?? first.Length) == first.Length;
        bool isNarrowBaseMatrix = z > 1 && (first.Max() < z || reading.Options.HasShiftRule) && isEven;
        bool isTinyHeader = (first is [1, 1, 1] && second == 1) || (first is [1, 1] && third == 1);
        bool hasHeader =
            !isNarrowBaseMatrix
            && lines.Peek()!.Addends.Count == 0
            && first.Min() >= 0
            && (first.Max() > 1 || isTinyHeader);
        bool isIndexed = first is [0, 1, 2];
        return first.Length switch
        {
            2 when hasHeader && IsSizeOfTable(lines) => SizedTable(lines),
            2 when hasHeader => AlistReader.Read(Lines),
            3 when hasHeader && !isIndexed && (first[0] == second || second != 3) => QcReader.Read(Lines, reading),
            _ => TableReader.Read(lines, reading),
        };
    }

    /// <summary>A square alist with no line of largest weights starts in the same way.</summary>
    private MatrixDraft SizedTable(NumberLines lines)
    {
        NumberLine header = lines.Next()!;
        if (header.Values[0] == header.Values[1] && lines.Peek()!.Values.Max() > 1 && reading.Z is null)
        {
            return AlistReader.Read(Lines);
        }

        Table table = TableReader.Collect(lines.Rest());
        if (!header.Values.Order().SequenceEqual(new[] { table.Height, table.Width }.Order()))
        {
            throw header.Error(
                $"it should give the size of the table below it, which is {table.Height} x {table.Width}"
            );
        }

        return table.Interpret(reading);
    }
}
