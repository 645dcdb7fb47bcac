using static System.FormattableString;

namespace Tanner.Simulation;

/// <summary>A <see cref="CodeProfile"/> as named cells.</summary>
internal static class ProfileRow
{
    public static OrderedDictionary<string, object?> Of(CodeProfile profile)
    {
        ChosenCode code = profile.Code;
        ParityCheckMatrix matrix = profile.Matrix;
        TransportBlockCode? transport = code.TransportBlock;
        NrCode? nr = profile.Block as NrCode;
        CodeBlockShape? shape = nr?.Shape;
        Modulation? modulation = transport?.Options.Modulation ?? nr?.Options.Modulation;
        int? version = transport?.Options.RedundancyVersion ?? nr?.Options.RedundancyVersion;
        IEnumerable<int> columnWeights = Enumerable
            .Range(0, matrix.BlockColumns)
            .Select(new ColumnIndex(matrix).Degree);
        IEnumerable<int> rowWeights = Enumerable.Range(0, matrix.BlockRows).Select(row => matrix.BlockRow(row).Length);
        IEnumerable<int>? lengths = transport is null
            ? null
            : Enumerable.Range(0, transport.CodeBlockCount).Select(transport.RateMatchedLength);
        OrderedDictionary<string, object?> row = new()
        {
            ["code"] = code.Name,
            ["k"] = code.MessageLength,
            ["n"] = code.TransmittedLength,
            ["rate"] = Cells.Round((double)code.MessageLength / code.TransmittedLength),
            ["modulation"] = modulation is null ? null : Names.Of(modulation.Value),
            ["layers"] = transport?.Options.Layers,
            ["crc"] = transport?.Segments.PayloadCrc?.Name,
            ["payload_with_crc_bits"] = transport?.Segments.TotalLength,
            ["base_graph"] = nr?.BaseGraph,
            ["code_blocks"] = nr is null ? null : transport?.CodeBlockCount ?? 1,
            ["code_block_bits"] = transport?.CodeBlockLength,
            ["z"] = matrix.LiftingSize,
            ["set_index"] = nr is null ? null : BaseGraph.SetIndex(nr.LiftingSize),
            ["systematic_bits"] = shape?.Fillers.End,
            ["filler_bits"] = nr?.FillerBits,
            ["encoded_bits"] = nr?.Matrix.Columns - shape?.PuncturedLength,
            ["n_cb"] = shape?.BufferLength,
            ["rv"] = version,
            ["k0"] = shape?.BaseGraph.StartingPosition(version ?? 0, shape.BufferLength, shape.LiftingSize),
            ["rate_matched_bits"] = lengths is null ? null : Histogram(lengths, 1),
            ["rows"] = matrix.Rows,
            ["columns"] = matrix.Columns,
            ["ones"] = matrix.Ones,
            ["rank"] = profile.Rank,
            ["girth"] = profile.Girth,
            ["four_cycles"] = profile.FourCycles,
            ["column_weights"] = Histogram(columnWeights, matrix.LiftingSize),
            ["row_weights"] = Histogram(rowWeights, matrix.LiftingSize),
            ["message_positions"] = ColumnList.Write(profile.Block.Graph.Message),
            ["punctured_columns"] = ColumnList.Write(BitRun.Join(profile.PuncturedColumns)),
        };
        foreach ((string name, object? cell) in profile.Thresholds.ToRow())
        {
            row.TryAdd(name, cell);
        }

        row["shortened_columns"] = nr is null ? ColumnList.Write(profile.Block.Graph.Fillers) : "";
        IEnumerable<string>? counts = profile.LightWords?.Select(words => Invariant($"{words.Key}:{words.Value}"));
        row["min_distance"] = profile.LightWords?.Keys.Cast<int?>().FirstOrDefault();
        row["light_codewords"] = counts is null ? null : string.Join(',', counts);
        return row;
    }

    /// <summary>Each value with the number of times that it occurs, as in 3(x504).</summary>
    private static string Histogram(IEnumerable<int> values, int copies)
    {
        IEnumerable<KeyValuePair<int, int>> counts = values.CountBy(value => value).OrderBy(entry => entry.Key);
        return string.Join(' ', counts.Select(entry => Invariant($"{entry.Key}(x{entry.Value * copies})")));
    }
}
