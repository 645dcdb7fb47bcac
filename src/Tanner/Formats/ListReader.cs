namespace Tanner;

/// <summary>
/// Reads the formats that are bare indices. They count from 0 if a 0 is among them, and otherwise from 1.
/// </summary>
internal static class ListReader
{
    /// <summary>
    /// A line for each row, with its columns. It may be padded with -1, or if it counts from 1, with 0.
    /// </summary>
    public static MatrixDraft ReadLists(IEnumerable<NumberLine> lines, Reading reading)
    {
        lines = IndexMargins.AroundLists(lines, reading);
        (bool hasLeadingZero, bool hasRepeatedZero, bool isSorted) = (false, false, true);
        (int count, int largest) = (0, 0);
        foreach (NumberLine line in lines)
        {
            int[] values = Array.FindAll(line.Values, value => value != -1);
            ReadOnlySpan<int> unpadded = values.AsSpan().TrimEnd(0);
            hasLeadingZero |= unpadded.Contains(0) || line.Values is [0];
            hasRepeatedZero |= values.Length - unpadded.Length > 1;
            isSorted &= Rises(unpadded);
            largest = Math.Max(largest, line.Values.Max());
            MatrixDraft.CheckSize(++count, Math.Max(1, largest), 0, line.Number);
        }

        // A 0 at the end of unsorted lists may be an index as well as padding, and no other index would fill column 0.
        bool endsInZero = lines.Any(line => line.Values.Contains(0));
        int first = hasLeadingZero || (endsInZero && !hasRepeatedZero && !isSorted) ? 0 : 1;
        return new MatrixDraft(count, largest + 1 - first, Cells());

        IEnumerable<Cell> Cells()
        {
            foreach ((int row, NumberLine line) in lines.Index())
            {
                foreach (int index in line.Values.Where(value => value != -1 && value != first - 1))
                {
                    yield return new Cell(row, Index(line, index) - first);
                }
            }
        }
    }

    /// <summary>A third number is 1; or 0, which only marks the size; or with Z, a shift.</summary>
    public static MatrixDraft ReadPairs(IEnumerable<NumberLine> lines, Reading reading)
    {
        lines = IndexMargins.AroundPairs(lines, reading);
        int z = reading.Options.LiftingSize ?? 1;
        int width = lines.First().Values.Length;
        (int first, long rows, long columns) = (1, 0, 0);
        (long Line, int Value) largest = (1, 0);
        foreach (NumberLine line in lines)
        {
            if (line.Values.Length != width || width is not (2 or 3) || (z > 1 && width == 2))
            {
                string third = z > 1 ? "and a shift" : "and perhaps a 1";
                throw line.Error(
                    $"it has {line.Values.Length} numbers, but every line must have a row, a column {third}"
                );
            }

            int value = line.Values.ElementAtOrDefault(2);
            if (value < 0 || (z == 1 && value > 1))
            {
                throw line.Error($"its third number is {value}, but must be 1. If those are shifts, give --z");
            }

            first = Math.Min(first, Math.Min(Index(line, line.Values[0]), Index(line, line.Values[1])));
            (rows, columns) = (Math.Max(rows, line.Values[0]), Math.Max(columns, line.Values[1]));
            largest = value > largest.Value ? (line.Number, value) : largest;
        }

        Func<int, int> rule = z == 1 ? _ => 0 : reading.ShiftRule(z, largest.Value, largest.Line, mayWrap: false);
        return new MatrixDraft(rows + 1 - first, columns + 1 - first, Cells()) { Z = z };

        IEnumerable<Cell> Cells()
        {
            IEnumerable<int[]> all = lines.Select(line => line.Values);
            foreach (int[] values in all.Where(values => z > 1 || values is not [_, _, 0]))
            {
                yield return new Cell(values[0] - first, values[1] - first, rule(values[^1]));
            }
        }
    }

    public static bool Rises(ReadOnlySpan<int> values)
    {
        for (int i = 1; i < values.Length; i++)
        {
            if (values[i] <= values[i - 1])
            {
                return false;
            }
        }

        return true;
    }

    private static int Index(NumberLine line, int value) =>
        value >= 0 ? value : throw line.Error($"it has {value}, but an index cannot be negative");
}
