namespace Tanner;

/// <summary>Consecutive positions in a codeword.</summary>
internal readonly record struct BitRun(int Start, int Length)
{
    public int End => Start + Length;

    /// <summary>The same positions in runs of at most so many.</summary>
    public IEnumerable<BitRun> Split(int longest)
    {
        for (int start = Start; start < End; start += longest)
        {
            yield return new BitRun(start, Math.Min(longest, End - start));
        }
    }

    /// <summary>Joins positions into as few runs as their order allows.</summary>
    public static BitRun[] Join(IEnumerable<int> positions)
    {
        List<BitRun> runs = [];
        foreach (int position in positions)
        {
            if (runs.Count > 0 && runs[^1].End == position)
            {
                runs[^1] = runs[^1] with { Length = runs[^1].Length + 1 };
            }
            else
            {
                runs.Add(new BitRun(position, 1));
            }
        }

        return [.. runs];
    }

    public static int[] Positions(ReadOnlySpan<BitRun> runs)
    {
        int[] positions = new int[TotalLength(runs)];
        int next = 0;
        foreach (BitRun run in runs)
        {
            for (int position = run.Start; position < run.End; position++)
            {
                positions[next++] = position;
            }
        }

        return positions;
    }

    public static void Fill<T>(ReadOnlySpan<BitRun> runs, Span<T> values, T value)
    {
        foreach (BitRun run in runs)
        {
            values.Slice(run.Start, run.Length).Fill(value);
        }
    }

    public static int TotalLength(ReadOnlySpan<BitRun> runs)
    {
        int total = 0;
        foreach (BitRun run in runs)
        {
            total += run.Length;
        }

        return total;
    }
}
