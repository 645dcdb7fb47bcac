namespace Tanner.Simulation;

/// <summary>The columns of a results file, and how a row is read back from them.</summary>
internal static class ResultColumns
{
    public const int FormatVersion = 2;
    public const string VersionColumn = "format_version";

    /// <summary>The first files lack this column, and their rows were natural.</summary>
    private const string RowOrderColumn = "row_order";

    /// <summary>Unlike a comma, semicolon or space, no spreadsheet takes this for part of a number or a table.</summary>
    public const char ListSeparator = '|';

    public static IReadOnlyList<Column<PointResult>> All { get; } =
    [
        new("code", row => row.Curve.CodeName),
        new("k", row => row.Curve.MessageLength),
        new("n", row => row.Curve.TransmittedLength),
        new("decoder", row => Names.Of(row.Curve.Decoder.Algorithm)),
        new("channel", row => Names.Of(row.Curve.Channel)),
        new("ebn0_db", row => row.EbN0Db),
        new("frames", row => row.Counts.Frames),
        new("frame_errors", row => row.Counts.FrameErrors),
        new("bit_errors", row => row.Counts.BitErrors),
        new("undetected_errors", row => row.Counts.UndetectedErrors),
        new("bler", row => Cells.Round(row.Bler)),
        new("ber", row => Cells.Round(row.Ber)),
        new("bler_low", row => Cells.Round(row.BlerLow)),
        new("bler_high", row => Cells.Round(row.BlerHigh)),
        new("mean_iterations", row => Cells.Round(row.MeanIterations)),
        new("seconds", row => Math.Round(row.Seconds, 4)),
        new("esn0_db", row => row.EsN0Db),
        new("p", row => row.Probability),
        new("channel_ber", row => Cells.Round(row.ChannelBer)),
        new("throughput", row => Cells.Round(row.Throughput)),
        new("bler_after_transmission", row => List(row.Counts.FailedAfter.Select(errors => Cells.Round((double)errors / row.Counts.Frames)))),
        new("modulation", row => Names.Of(row.Curve.Modulation)),
        new("demapper", row => Names.Of(row.Curve.Demapper)),
        new("harq", row => List(row.Curve.Harq)),
        new("code_blocks", row => row.Curve.CodeBlockCount),
        new("schedule", row => row.Curve.Decoder.IsHard ? null : Names.Of(row.Curve.Decoder.Schedule)),
        new("precision", row => row.Curve.Decoder.IsHard ? null : Names.Of(row.Curve.Decoder.EffectivePrecision)),
        new("scale", row => row.Curve.Decoder.Algorithm == DecoderAlgorithm.NormalizedMinSum ? row.Curve.Decoder.Scale : null),
        new("offset", row => row.Curve.Decoder.Algorithm == DecoderAlgorithm.OffsetMinSum ? row.Curve.Decoder.Offset : null),
        new("iterations", row => row.Curve.Decoder.MaxIterations),
        new("early_stop", row => row.Curve.Decoder.StopEarly),
        new("convention", row => Names.Of(row.Curve.Convention)),
        new("nominal_rate", row => row.Curve.NominalRate),
        new("true_rate", row => Cells.Round(row.Curve.Rate)),
        new("shift_db", row => Math.Round(row.Curve.AxisShiftDb, 4)),
        new("seed", row => row.Curve.Seed),
        new("command", row => row.Curve.Command),
        new("code_id", row => row.Curve.CodeId),
        new("shards", row => row.FrameSet.IsWhole ? null : List(row.FrameSet.Parts.Select(part => FormattableString.Invariant($"{part.Shard.Index}of{part.Shard.Count}x{part.Frames}")))),
        new("channel_bit_errors", row => row.Counts.ChannelBitErrors),
        new("total_iterations", row => row.Counts.TotalIterations),
        new("transmissions", row => row.Counts.Transmissions),
        new("errors_after_transmission", row => List(row.Counts.FailedAfter)),
        new("solved_at_iteration", row => List(row.Counts.Solved[..(Array.FindLastIndex(row.Counts.Solved, count => count > 0) + 1)])),
        new(VersionColumn, row => VersionNeededFor(row.Curve.Decoder)),
        new(RowOrderColumn, row => row.Curve.Decoder.IsLayered ? Names.Of(row.Curve.Decoder.EffectiveRowOrder) : null),
    ];

    /// <summary>Rates and limits are worked out again from the counts, so it does no harm if a spreadsheet rounded them.</summary>
    public static PointResult Read(CsvRow row)
    {
        if (row.Integer(VersionColumn, 1) is var version and > FormatVersion)
        {
            throw row.Error($"it has format version {version}, and this Tanner reads up to {FormatVersion}. Use a newer Tanner");
        }

        CurveSettings curve = ReadCurve(row);
        double point = row.Number(curve.Channel.TakesProbability() ? "p" : "ebn0_db");
        ErrorCounts counts = ReadCounts(row, curve);
        try
        {
            curve.Decoder.Validate();
            return new PointResult(curve, curve.Channel.Point(point), counts, row.Number("seconds"), ReadFrames(row, counts.Frames));
        }
        catch (ArgumentException error)
        {
            throw row.Error(error.Message.TrimEnd('.'));
        }
    }

    /// <summary>
    /// A reader of version 1 knows no row order. It refuses the decoders that are sorted by default, by their names, but
    /// would take any other for its natural self.
    /// </summary>
    private static int VersionNeededFor(DecoderOptions decoder) =>
        decoder.EffectiveRowOrder == RowOrder.Sorted && decoder.UsualRowOrder == RowOrder.Natural ? 2 : 1;

    /// <summary>Only a row that could have been written before there was a choice may leave its order out.</summary>
    private static RowOrder? ReadRowOrder(CsvRow row, DecoderOptions decoder)
    {
        bool isStated = row.Has(RowOrderColumn) && !row.IsEmpty(RowOrderColumn);
        bool hadNoChoice = decoder.UsualRowOrder == RowOrder.Natural && row.Integer(VersionColumn, 1) == 1;
        return decoder.IsLayered && (isStated || !hadNoChoice) ? row.Choice<RowOrder>(RowOrderColumn) : null;
    }

    private static FrameSet ReadFrames(CsvRow row, long frames)
    {
        if (row.IsEmpty("shards"))
        {
            return FrameSet.Of(Shard.Whole, frames);
        }

        FrameSet set = new([.. row.Text("shards").Split(ListSeparator).Select(part =>
            part.Split(["of", "x"], StringSplitOptions.None) is [var index, var count, var length] && Shard.Parse($"{index}/{count}") is Shard shard && long.TryParse(length, out long value) && value > 0
                ? (shard, value)
                : throw row.Wrong("shards", "a list such as 1of4x2500|2of4x2500"))]);
        return set.Parts.DistinctBy(part => part.Shard).Count() == set.Parts.Count ? set : throw row.Wrong("shards", "a list that names each shard once");
    }

    private static string List<T>(IEnumerable<T> values) => string.Join(ListSeparator, values.Select(value => Cells.Text(value)));

    private static CurveSettings ReadCurve(CsvRow row)
    {
        DecoderOptions decoder = new()
        {
            Algorithm = row.Choice<DecoderAlgorithm>("decoder"),
            MaxIterations = (int)row.Integer("iterations", 1, DecoderOptions.IterationLimit),
            StopEarly = row.Flag("early_stop"),
        };
        decoder = decoder.IsHard ? decoder : decoder with
        {
            Schedule = row.Choice<DecoderSchedule>("schedule"),
            Precision = row.Choice<DecoderPrecision>("precision"),
            Scale = decoder.Algorithm == DecoderAlgorithm.NormalizedMinSum ? row.Number("scale") : decoder.Scale,
            Offset = decoder.Algorithm == DecoderAlgorithm.OffsetMinSum ? row.Number("offset") : decoder.Offset,
        };
        decoder = decoder with { RowOrder = ReadRowOrder(row, decoder) };
        return new CurveSettings
        {
            CodeName = row.Text("code"),
            MessageLength = (int)row.Integer("k", 1, int.MaxValue),
            TransmittedLength = (int)row.Integer("n", 1, int.MaxValue),
            Decoder = decoder.Canonical(),
            Channel = row.Choice<ChannelKind>("channel"),
            Modulation = row.Choice<Modulation>("modulation"),
            Demapper = row.Choice<Demapper>("demapper"),
            Harq = row.Text("harq").Replace($"{ListSeparator}", "", StringComparison.Ordinal) is { Length: <= Experiment.MaxTransmissions } harq && !harq.AsSpan().ContainsAnyExceptInRange('0', '3')
                ? harq
                : throw row.Wrong("harq", "redundancy versions, such as 0|2|3|1"),
            CodeBlockCount = (int)row.Integer("code_blocks", 1, int.MaxValue),
            NominalRate = row.Choice<Convention>("convention") == Convention.Standard ? null
                : row.Number("nominal_rate") is > 0 and <= 1 and double rate ? rate
                : throw row.Wrong("nominal_rate", "a decimal number above 0 and at most 1"),
            Seed = row.Integer("seed", 0, Experiment.MaxSeed),
            Command = row.Text("command"),
            CodeId = row.Text("code_id"),
        };
    }

    private static ErrorCounts ReadCounts(CsvRow row, CurveSettings curve)
    {
        ErrorCounts counts = new(curve) { Frames = row.Integer("frames", 1) };
        counts.FrameErrors = row.Integer("frame_errors", 0, counts.Frames);
        counts.BitErrors = row.Integer("bit_errors", 0);
        counts.UndetectedErrors = row.Integer("undetected_errors", 0, counts.FrameErrors);
        counts.ChannelBitErrors = row.Integer("channel_bit_errors", 0);
        counts.TotalIterations = row.Integer("total_iterations", 0);
        counts.Transmissions = row.Integer("transmissions", 1);
        row.Integers("errors_after_transmission", counts.FailedAfter);
        if (counts.FailedAfter.Any(errors => errors > counts.Frames))
        {
            throw row.Wrong("errors_after_transmission", "counts of at most the frames");
        }

        row.Integers("solved_at_iteration", counts.Solved);
        return counts;
    }
}
