namespace Tanner.Simulation;

/// <summary>The columns of a results file.</summary>
internal static class ResultColumns
{
    public const int FormatVersion = 2;
    public const string VersionColumn = "format_version";

    /// <summary>The first files lack this column, and their rows were natural.</summary>
    public const string RowOrderColumn = "row_order";

    /// <summary>
    /// Unlike a comma, semicolon or space, no spreadsheet takes this for part of a number or a table.
    /// </summary>
    public const char ListSeparator = '|';

    /// <summary>The columns whose text is a list of numbers.</summary>
    public static IReadOnlyList<string> NumberLists { get; } =
    [
        "harq",
        "bler_after_transmission",
        "errors_after_transmission",
        "solved_at_iteration",
        "population_numbers",
        "population_blers",
        "population_bers",
    ];

    public static IReadOnlyList<Column> All { get; } =
    [
        new("code", row => row.Curve.CodeName),
        new("k", row => row.Curve.MessageLength),
        new("n", row => row.Curve.TransmittedLength),
        new("decoder", row => Names.Of(row.Curve.Decoder.Algorithm)),
        new("channel", row => Names.Of(row.Curve.Channel)),
        new("ebn0_db", row => row.EbN0Db),
        Counted("frames", row => row.Counts.Frames),
        Counted("frame_errors", row => row.Counts.FrameErrors),
        Counted("bit_errors", row => row.Counts.BitErrors),
        Counted("undetected_errors", row => row.Counts.UndetectedErrors),
        new("bler", row => Cells.Round(row.Bler)),
        new("ber", row => Cells.Round(row.Ber)),
        new("bler_low", row => Cells.Round(row.BlerLow)),
        new("bler_high", row => Cells.Round(row.BlerHigh)),
        Counted("mean_iterations", row => Cells.Round(row.MeanIterations)),
        new("seconds", row => Math.Round(row.Seconds, 4)),
        new("esn0_db", row => row.EsN0Db),
        new("p", row => row.Probability),
        Counted("channel_ber", row => Cells.Round(row.ChannelBer)),
        new("throughput", row => Cells.Round(row.Throughput)),
        new("bler_after_transmission", row => BlerAfterTransmissions(row.Counts)),
        new("modulation", row => Names.Of(row.Curve.Modulation)),
        new("demapper", row => Names.Of(row.Curve.Demapper)),
        new("harq", row => List(row.Curve.Harq)),
        new("code_blocks", row => row.Curve.CodeBlockCount),
        new("schedule", row => row.Curve.Decoder.IsHard ? null : Names.Of(row.Curve.Decoder.Schedule)),
        new("precision", row => row.Curve.Decoder.IsHard ? null : Names.Of(row.Curve.Decoder.EffectivePrecision)),
        new("scale", row =>
            row.Curve.Decoder.Algorithm == DecoderAlgorithm.NormalizedMinSum ? row.Curve.Decoder.Scale : null
        ),
        new("offset", row =>
            row.Curve.Decoder.Algorithm == DecoderAlgorithm.OffsetMinSum ? row.Curve.Decoder.Offset : null
        ),
        new("iterations", row => row.Curve.Decoder.MaxIterations),
        new("early_stop", row => row.Curve.Decoder.StopEarly),
        new("convention", row => Names.Of(row.Curve.Convention)),
        new("nominal_rate", row => row.Curve.NominalRate),
        new("true_rate", row => Cells.Round(row.Curve.Rate)),
        new("shift_db", row => Math.Round(row.Curve.AxisShiftDb, 4)),
        new("seed", row => row.Curve.Seed),
        new("command", row => row.Curve.Command),
        new("code_id", row => row.Curve.CodeId),
        new("shards", row => Shards(row.FrameSet)),
        Counted("channel_bit_errors", row => row.Counts.ChannelBitErrors),
        Counted("total_iterations", row => row.Counts.TotalIterations),
        Counted("transmissions", row => row.Counts.Transmissions),
        new("errors_after_transmission", row => List(row.Counts.FailedAfter)),
        new("solved_at_iteration", row => List(WithoutTrailingZeros(row.Counts.Solved))),
        new(VersionColumn, row => VersionNeededFor(row.Curve)),
        new(RowOrderColumn, row => row.Curve.Decoder.IsLayered ? Names.Of(row.Curve.Decoder.EffectiveRowOrder) : null),
        new("method", row => Names.Of(row.Curve.Method)),
        new("populations", row => row.Estimate?.Populations.Count),
        new("doubts", row => List(row.Doubts)),
        OfPopulations("population_numbers", one => one.Number),
        OfPopulations("population_blers", one => one.Bler),
        OfPopulations("population_bers", one => one.Ber),
        new("osd", row => row.Curve.Decoder.OsdOrder),
        Counted("osd_frames", row => row.Curve.Decoder.OsdOrder is null ? null : row.Counts.OsdFrames),
        new("ml_errors", row => row.Curve.CountsMlErrors ? row.Counts.MaximumLikelihoodErrors : null),
    ];

    public static OrderedDictionary<string, object?> RowOf(PointResult result) =>
        new(All.Select(column => KeyValuePair.Create(column.Name, column.Cell(result))));

    /// <summary>
    /// A reader of version 1 knows no method, ordered statistics or row order. It refuses the decoders that are sorted
    /// by default, by their names, but would take any other for its natural self.
    /// </summary>
    private static int VersionNeededFor(CurveSettings curve)
    {
        bool isReordered = curve.Decoder is { EffectiveRowOrder: RowOrder.Sorted, UsualRowOrder: RowOrder.Natural };
        return isReordered || curve.IsEstimated || curve.Decoder.OsdOrder is not null ? 2 : 1;
    }

    /// <summary>An estimate leaves it empty, so that nobody adds it to counts.</summary>
    private static Column Counted(string name, Func<PointResult, object?> cell) =>
        new(name, row => row.Estimate is null ? cell(row) : null);

    private static Column OfPopulations(string name, Func<PopulationEstimate, object> cell) =>
        new(name, row => List(row.Estimate?.Populations.Select(cell) ?? []));

    private static string List<T>(IEnumerable<T> values) =>
        string.Join(ListSeparator, values.Select(value => Cells.Text(value)));

    private static string BlerAfterTransmissions(ErrorCounts counts) =>
        List(counts.FailedAfter.Select(errors => Cells.Round((double)errors / counts.Frames)));

    private static string? Shards(FrameSet frames)
    {
        return frames.IsWhole ? null : List(frames.Parts.Select(Part));

        static string Part((Shard Shard, long Frames) part) =>
            FormattableString.Invariant($"{part.Shard.Index}of{part.Shard.Count}x{part.Frames}");
    }

    private static long[] WithoutTrailingZeros(long[] counts)
    {
        int last = Array.FindLastIndex(counts, count => count > 0);
        return counts[..(last + 1)];
    }

    internal sealed record Column(string Name, Func<PointResult, object?> Cell);
}
