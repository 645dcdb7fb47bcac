namespace Tanner;

/// <summary>
/// Takes off what stands round bare indices and would pass for more of them. Where the numbers cannot prove which they
/// are, they stay, with a warning. The lines are gone through several times.
/// </summary>
internal static class IndexMargins
{
    /// <summary>In fewer lines, a pattern may be chance.</summary>
    private const int LinesToJudge = 4;

    /// <summary>A header, three lines of sizes, and an end mark.</summary>
    private const int MostMarginLines = 5;

    public static IEnumerable<NumberLine> AroundLists(IEnumerable<NumberLine> lines, Reading reading)
    {
        // One list past the limit gets the file refused, so the rest of a huge one need not be read.
        lines = lines.Take(MatrixLimits.MaxSize + MostMarginLines + 1);
        bool hasEndMark = lines.Last().Values is [-1] && lines.Count(line => line.Values is [-1]) == 1;
        lines = hasEndMark && lines.Skip(1).Any() ? lines.SkipLast(1) : lines;
        lines = SizeLines.SkipAboveLists(SkipFrame(lines, reading), reading);
        NumberLine[] head = [.. lines.Take(LinesToJudge)];

        // Gallager's codes start with such a row too, and go on counting in the next.
        bool hasCountingLine = head.Length == LinesToJudge && IsNumberedHeader(head[0]);
        if (hasCountingLine && !NumberLine.CountsFrom(head[0].Values.Length, head[1].Values))
        {
            WarnOfHeader(head[0], reading);
        }

        lines = SkipLineNumbers(SkipWeights(lines, reading), reading);
        WarnOfPadding(lines, reading);
        return lines;
    }

    public static IEnumerable<NumberLine> AroundPairs(IEnumerable<NumberLine> lines, Reading reading)
    {
        lines = SkipFrame(lines, reading);
        NumberLine first = lines.First();

        // As rows, those numbers would give each a single 1.
        if (first.Values.Length > 2 && HasEnough(lines) && AreNumbered(lines))
        {
            return WithoutLineNumbers(lines, reading);
        }

        if (!IsNumberedHeader(first) || !lines.Skip(1).Any())
        {
            return SizeLines.SkipAbovePairs(lines, reading);
        }

        IEnumerable<int[]> others = lines.Skip(1).Select(line => line.Values);
        if (others.Any(values => values is [0, 1, ..]) || !others.Any(values => values is [0, ..] or [_, 0, ..]))
        {
            return WithoutHeader(lines, reading);
        }

        WarnOfHeader(first, reading);
        return lines;
    }

    /// <summary>The lines without their first numbers, if each of those counts the indices after it.</summary>
    public static IEnumerable<NumberLine> SkipWeights(IEnumerable<NumberLine> lines, Reading reading)
    {
        // With weights of 1 alone, it could be a repetition code.
        if (!HasEnough(lines) || !lines.All(StartsWithWeight) || lines.All(line => line.Values[0] == 1))
        {
            return lines;
        }

        reading.Warn("The first number of each line counts the rest, so it is skipped as a weight.");
        return lines.Select(line => line.WithoutFirst());
    }

    /// <summary>The header and the index that pandas writes by default, with an empty corner between them.</summary>
    private static IEnumerable<NumberLine> SkipFrame(IEnumerable<NumberLine> lines, Reading reading)
    {
        NumberLine first = lines.First();
        bool hasCorner = first.Indent == 1 && lines.ElementAtOrDefault(1)?.Indent == 0;
        bool isFramed = hasCorner && IsNumberedHeader(first) && AreNumbered(lines.Skip(1));
        return isFramed ? WithoutLineNumbers(WithoutHeader(lines, reading), reading) : lines;
    }

    private static IEnumerable<NumberLine> SkipLineNumbers(IEnumerable<NumberLine> lines, Reading reading)
    {
        if (!HasEnough(lines) || !AreNumbered(lines))
        {
            return lines;
        }

        // No list has an index twice, but 0 may be padding.
        if (lines.Any(line => line.Values[0] > 0 && line.Values.AsSpan(1).Contains(line.Values[0])))
        {
            return WithoutLineNumbers(lines, reading);
        }

        // A matrix that starts with a diagonal counts up too, but its lists are sorted.
        if (lines.Any(line => line.Values[1] > 0 && line.Values[1] < line.Values[0]))
        {
            reading.Warn("The lines seem to be numbered, but their numbers are read as indices. If so, remove them.");
        }

        return lines;
    }

    /// <summary>Some programs pad short lists with the index after the last.</summary>
    private static void WarnOfPadding(IEnumerable<NumberLine> lines, Reading reading)
    {
        int width = lines.First().Values.Length;
        (long count, int largest, long uses) = (0, 0, 0);
        foreach (int[] values in lines.Select(line => line.Values))
        {
            if (values.Length != width)
            {
                return;
            }

            count++;
            (largest, uses) = values[^1] > largest ? (values[^1], 0) : (largest, uses);
            uses += values[^1] == largest ? 1 : 0;
        }

        double usualUses = Math.Max(1, (double)count * width / (largest + 1.0));
        if (largest > 0 && uses > 4 * usualUses)
        {
            reading.Warn($"{uses} lists end in {largest}, which is read as an index. If it is padding, write -1.");
        }
    }

    private static bool AreNumbered(IEnumerable<NumberLine> lines)
    {
        int first = lines.First().Values[0];
        return first is 0 or 1
            && lines.Index().All(line => line.Item.Values is [int number, _, ..] && number == first + line.Index);
    }

    private static IEnumerable<NumberLine> WithoutHeader(IEnumerable<NumberLine> lines, Reading reading)
    {
        reading.NoteHeader(lines.First());
        return lines.Skip(1);
    }

    private static IEnumerable<NumberLine> WithoutLineNumbers(IEnumerable<NumberLine> lines, Reading reading)
    {
        reading.Warn("The first number of each line only numbers it, so it is skipped as an index.");
        return lines.Select(line => line.WithoutFirst());
    }

    private static bool HasEnough(IEnumerable<NumberLine> lines) => lines.Skip(LinesToJudge - 1).Any();

    private static bool StartsWithWeight(NumberLine line)
    {
        int weight = line.Values[0];
        return weight > 0 && weight < line.Values.Length && !line.Values.AsSpan(1 + weight).ContainsAnyExcept(0, -1);
    }

    /// <summary>As pandas writes it: 0,1,2.</summary>
    private static bool IsNumberedHeader(NumberLine line) =>
        line is { HasCommas: true, Values.Length: > 1 } && NumberLine.CountsFrom(0, line.Values);

    private static void WarnOfHeader(NumberLine line, Reading reading) =>
        reading.Warn($"Line {line.Number} counts up like a header, but is read as indices. If it is one, remove it.");
}
