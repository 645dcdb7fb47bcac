using static Tanner.Simulation.ResultColumns;

namespace Tanner.Simulation;

/// <summary>Reads a result back from its <see cref="ResultColumns"/>.</summary>
internal static class ResultRows
{
    /// <summary>
    /// Rates and limits are worked out again from the counts, so it does no harm if a spreadsheet rounded them.
    /// </summary>
    public static PointResult Read(CsvRow row)
    {
        long version = row.Integer(VersionColumn, 1);
        if (version > FormatVersion)
        {
            throw row.Error(
                $"it has format version {version}, and this Tanner reads up to {FormatVersion}. Use a newer Tanner"
            );
        }

        CurveSettings curve = ReadCurve(row);
        double point = row.Number(curve.TakesProbability ? "p" : "ebn0_db");
        try
        {
            curve.Decoder.Validate();
            point = curve.Channel.Point(point);
        }
        catch (ArgumentException error)
        {
            throw row.Error(error.Message.TrimEnd('.'));
        }

        if (curve.IsEstimated)
        {
            return new PointResult(curve, point, ReadEstimate(row), row.Number("seconds"));
        }

        ErrorCounts counts = ReadCounts(row, curve);
        return new PointResult(curve, point, counts, row.Number("seconds"), ReadFrames(row, counts.Frames));
    }

    private static CurveSettings ReadCurve(CsvRow row) =>
        new()
        {
            Decoder = ReadDecoder(row).Canonical(),
            CodeName = row.Text("code"),
            MessageLength = (int)row.Integer("k", 1, int.MaxValue),
            TransmittedLength = (int)row.Integer("n", 1, int.MaxValue),
            Channel = row.Choice<ChannelKind>("channel"),
            Modulation = row.Choice<Modulation>("modulation"),
            Demapper = row.Choice<Demapper>("demapper"),
            Harq = ReadHarq(row),
            CodeBlockCount = (int)row.Integer("code_blocks", 1, int.MaxValue),
            NominalRate = ReadNominalRate(row),
            Method = row.States("method") ? row.Choice<SimulationMethod>("method") : SimulationMethod.Plain,
            CountsMlErrors = row.States("ml_errors"),
            Seed = row.Integer("seed", 0, CurveSettings.MaxSeed),
            Command = row.Text("command"),
            CodeId = row.Text("code_id"),
        };

    private static DecoderOptions ReadDecoder(CsvRow row)
    {
        DecoderOptions decoder = new()
        {
            Algorithm = row.Choice<DecoderAlgorithm>("decoder"),
            MaxIterations = (int)row.Integer("iterations", 1, DecoderOptions.IterationLimit),
            StopEarly = row.Flag("early_stop"),
        };
        if (decoder.IsHard)
        {
            return decoder;
        }

        decoder = decoder with
        {
            OsdOrder = row.States("osd") ? (int)row.Integer("osd", 0, DecoderOptions.MaxOsdOrder) : null,
            Schedule = row.Choice<DecoderSchedule>("schedule"),
            Precision = row.Choice<DecoderPrecision>("precision"),
            Scale = decoder.Algorithm == DecoderAlgorithm.NormalizedMinSum ? row.Number("scale") : decoder.Scale,
            Offset = decoder.Algorithm == DecoderAlgorithm.OffsetMinSum ? row.Number("offset") : decoder.Offset,
        };
        return decoder with { RowOrder = ReadRowOrder(row, decoder) };
    }

    /// <summary>Only a row that could have been written before there was a choice may leave its order out.</summary>
    private static RowOrder? ReadRowOrder(CsvRow row, DecoderOptions decoder)
    {
        bool isStated = row.States(RowOrderColumn);
        bool hadNoChoice = decoder.UsualRowOrder == RowOrder.Natural && row.Integer(VersionColumn, 1) == 1;
        return decoder.IsLayered && (isStated || !hadNoChoice) ? row.Choice<RowOrder>(RowOrderColumn) : null;
    }

    private static Estimate ReadEstimate(CsvRow row)
    {
        double[] numbers = row.Numbers("population_numbers", number =>
            double.IsInteger(number) && number < int.MaxValue
        );
        double[] blers = row.Numbers("population_blers", rate => rate is > 0 and <= 1);
        double[] bers = row.Numbers("population_bers", rate => rate is > 0 and <= 1);
        if (numbers.Distinct().Count() != blers.Length || blers.Length != bers.Length || numbers.Length != bers.Length)
        {
            throw row.Error("its populations must each have a number of their own, a BLER and a BER");
        }

        Doubts doubts = Doubts.None;
        foreach (string word in row.Text("doubts").Split(ListSeparator, StringSplitOptions.RemoveEmptyEntries))
        {
            doubts |= Names.Find<Doubts>(word) ?? throw row.Wrong("doubts", Names.OneOf<Doubts>());
        }

        return new Estimate(
            numbers.Select((number, i) => new PopulationEstimate((int)number, blers[i], bers[i])),
            doubts
        );
    }

    private static string ReadHarq(CsvRow row)
    {
        string digits = string.Concat(row.Text("harq").Split(ListSeparator));
        if (digits.Length > CurveSettings.MaxTransmissions || digits.AsSpan().ContainsAnyExceptInRange('0', '3'))
        {
            throw row.Wrong("harq", "redundancy versions, such as 0|2|3|1");
        }

        return digits;
    }

    private static double? ReadNominalRate(CsvRow row)
    {
        if (row.Choice<Convention>("convention") == Convention.Standard)
        {
            return null;
        }

        double rate = row.Number("nominal_rate");
        if (rate is not (> 0 and <= 1))
        {
            throw row.Wrong("nominal_rate", "a decimal number above 0 and at most 1");
        }

        return rate;
    }

    private static FrameSet ReadFrames(CsvRow row, long frames)
    {
        if (row.IsEmpty("shards"))
        {
            return FrameSet.Of(Shard.Whole, frames);
        }

        List<(Shard Shard, long Frames)> parts = [];
        foreach (string text in row.Text("shards").Split(ListSeparator))
        {
            if (ParsePart(text) is not { } part)
            {
                throw row.Wrong("shards", "a list such as 1of4x2500|2of4x2500");
            }

            parts.Add(part);
        }

        if (parts.DistinctBy(part => part.Shard).Count() != parts.Count)
        {
            throw row.Wrong("shards", "a list that names each shard once");
        }

        return new FrameSet(parts);
    }

    private static (Shard, long)? ParsePart(string text)
    {
        if (text.Split(["of", "x"], StringSplitOptions.None) is not [string index, string count, string length])
        {
            return null;
        }

        long frames = long.TryParse(length, out long value) ? value : 0;
        return Shard.Parse($"{index}/{count}") is Shard shard && frames > 0 ? (shard, frames) : null;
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
        counts.OsdFrames = curve.Decoder.OsdOrder is null ? 0 : row.Integer("osd_frames", 0, counts.Frames);
        counts.MaximumLikelihoodErrors = curve.CountsMlErrors ? row.Integer("ml_errors", 0, counts.FrameErrors) : 0;
        row.Integers("errors_after_transmission", counts.FailedAfter);
        if (counts.FailedAfter.Any(errors => errors > counts.Frames))
        {
            throw row.Wrong("errors_after_transmission", "counts of at most the frames");
        }

        row.Integers("solved_at_iteration", counts.Solved);
        return counts;
    }
}
