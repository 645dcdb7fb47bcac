namespace Tanner;

/// <summary>
/// A table of 0 and 1, or of shifts. Whether 0 means nothing or the identity shows only once another value has been
/// seen, so the rows wait as runs of equal values. That keeps both kinds small.
/// </summary>
internal sealed class Table(int width)
{
    private const int RunsInPage = 1 << 16;
    private const int MostParallelEdges = 5;

    private readonly List<List<Run>> pages = [];
    private readonly List<Cell> addends = [];
    private long ones;
    private long shifts;
    private (long Line, int Row)? firstBreak;

    public int Width => width;

    public int Height { get; private set; }

    /// <summary>The first value other than 0 and 1, and its line.</summary>
    public (long Line, int Value)? FirstShift { get; private set; }

    /// <summary>The largest value, and its line.</summary>
    public (long Line, int Value) Largest { get; private set; }

    private bool HasZeroBlocks => shifts - addends.Count < (long)Height * width;

    public void Add(NumberLine line)
    {
        ReadOnlySpan<int> values = line.Values;
        if (values.Length != width)
        {
            throw line.Error($"it has {values.Length} numbers, but each row must have {width}");
        }

        for (int start = 0, end; start < width; start = end)
        {
            int other = values[start..].IndexOfAnyExcept(values[start]);
            end = other < 0 ? width : start + other;
            Note(line, values[start], end - start);
            AddRun(new Run(end, values[start]));
        }

        foreach ((int column, int shift) in line.Addends)
        {
            Note(line, shift, 1);
            FirstShift ??= (line.Number, shift);
            addends.Add(new Cell(Height, column, shift));
        }

        firstBreak ??= line.FollowsBreak && Height > 0 ? (line.Number, Height) : null;
        Height++;
        MatrixDraft.CheckSize(Height, width, FirstShift is null ? ones : shifts, line.Number);
    }

    /// <summary>As H itself, or as shifts if it holds any other value or the user says so.</summary>
    public MatrixDraft Interpret(Reading reading)
    {
        // A break after the first row is double spacing.
        if (firstBreak is (long start, > 1))
        {
            reading.Warn($"The rows from line {start} on stand apart, but are read as more of the same matrix.");
        }

        MatrixFormat? format = reading.Options.Format;
        bool isShifts = format == MatrixFormat.BaseMatrix || FirstShift is not null;
        if (!isShifts && reading.Options.LiftingSize is > 1 and int given)
        {
            const string Remedy = "Leave --z out, or for a table of shifts add --matrix-format base-matrix.";
            throw new InvalidDataException(
                $"it holds only 0 and 1, so it looks like H itself, but Z = {given} was given. {Remedy}"
            );
        }

        if (!isShifts)
        {
            return new MatrixDraft(Height, width, Cells(blank: 0).Select(cell => cell with { Shift = 0 }));
        }

        (long line, int value) = FirstShift ?? Largest;
        if (format is MatrixFormat.Dense or MatrixFormat.Csv)
        {
            throw TextLines.Error(line, $"it has {value}, so this is not a matrix of 0 and 1");
        }

        if (reading.Z is not int z)
        {
            string remedy = "If it is a base matrix of shifts, give its lifting size with --z";
            bool mayCountEdges = !HasZeroBlocks && Largest.Value <= MostParallelEdges;
            remedy += mayCountEdges ? ". If it counts edges, lift it with tanner construct --protograph" : "";
            throw TextLines.Error(line, $"it has {value}, so this is not a matrix of 0 and 1. {remedy}");
        }

        return AsShifts(z, reading, mayWrap: false);
    }

    /// <inheritdoc cref="Reading.ShiftRule"/>
    public MatrixDraft AsShifts(int z, Reading reading, bool mayWrap)
    {
        if (ZeroBlockMark(z) is int mark)
        {
            string problem = $"so many entries are {mark} that it seems to mark a zero block, which must be -1";
            if (Largest.Value >= z && !mayWrap && !reading.Options.HasShiftRule)
            {
                throw new InvalidDataException($"{problem}.");
            }

            reading.Warn($"Every entry is read as a shift, but {problem}.");
        }

        Func<int, int> rule = reading.ShiftRule(z, Largest.Value, Largest.Line, mayWrap);
        IEnumerable<Cell> blocks = Cells(blank: -1)
            .Concat(addends)
            .Select(cell => cell with { Shift = rule(cell.Shift) });
        return new MatrixDraft(Height, width, blocks) { Z = z };
    }

    /// <summary>What seems to stand in for -1: a value such as 9999, or 0 where shifts count from 1.</summary>
    private int? ZeroBlockMark(int z)
    {
        if (HasZeroBlocks)
        {
            return null;
        }

        if (Largest.Value >= z && Count(Largest.Value) >= Math.Max(4, shifts / 16))
        {
            return Largest.Value;
        }

        // A table with no zero blocks often has 0 all along its first row and column.
        return 2 * (Count(0) - Height - width) > (Height - 1L) * (width - 1) && Largest.Value > 1 ? 0 : null;

        long Count(int value) => Cells(blank: -1).LongCount(cell => cell.Shift == value);
    }

    private void Note(NumberLine line, int value, int count)
    {
        if (value < -1)
        {
            throw line.Error($"it has {value}, but the only negative entry is -1, for a zero block");
        }

        FirstShift ??= value is 0 or 1 ? null : (line.Number, value);
        Largest = value > Largest.Value || Largest.Line == 0 ? (line.Number, value) : Largest;
        ones += value == 1 ? count : 0;
        shifts += value >= 0 ? count : 0;
    }

    private void AddRun(Run run)
    {
        if (pages is [] or [.., { Count: RunsInPage }])
        {
            pages.Add([]);
        }

        pages[^1].Add(run);
    }

    private IEnumerable<Cell> Cells(int blank)
    {
        (int row, int start) = (0, 0);
        foreach (Run run in pages.SelectMany(page => page))
        {
            for (int column = start; column < run.End && run.Value != blank; column++)
            {
                yield return new Cell(row, column, run.Value);
            }

            start = run.End % width;
            row += start == 0 ? 1 : 0;
        }
    }

    private readonly record struct Run(int End, int Value);
}
