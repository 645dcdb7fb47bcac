using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>What inspect prints.</summary>
internal static class ProfileColumns
{
    private const int MaxBriefRuns = 24;

    public static Column<Thresholds>[] Thresholds =>
    [
        new("threshold_bec", row => Round(row.Bec, 4)),
        new("threshold_bsc_gallager_a", row => Round(row.GallagerA, 5)),
        new("threshold_awgn_sigma", row => Round(row.Sigma, 4)),
        new("threshold_awgn_ebn0_db", row => Round(row.EbN0Db, 3)),
        new("threshold_method", row => row.Method),
    ];

    /// <param name="brief">Whether to cut long lists short.</param>
    public static Column<CodeProfile>[] All(bool brief)
    {
        return
        [
            new("code", row => row.Code.Name),
            new("k", row => row.Code.MessageLength),
            new("n", row => row.Code.TransmittedLength),
            new("rate", row => Cells.Round((double)row.Code.MessageLength / row.Code.TransmittedLength)),
            new("modulation", row => (row.Transport?.Options.Modulation ?? Nr(row)?.Options.Modulation) is Modulation modulation ? Names.Of(modulation) : null),
            new("layers", row => row.Transport?.Options.Layers),
            new("crc", row => row.Transport?.Segments.PayloadCrc?.Name),
            new("payload_with_crc_bits", row => row.Transport?.Segments.TotalLength),
            new("base_graph", row => Nr(row)?.BaseGraph),
            new("code_blocks", row => row.Transport?.CodeBlockCount ?? (Nr(row) is null ? null : 1)),
            new("code_block_bits", row => row.Transport?.CodeBlockLength),
            new("z", row => row.Matrix.LiftingSize),
            new("set_index", row => Nr(row) is NrCode code ? BaseGraph.SetIndex(code.LiftingSize) : null),
            new("systematic_bits", row => Nr(row)?.Shape.Fillers.End),
            new("filler_bits", row => Nr(row)?.FillerBits),
            new("encoded_bits", row => Nr(row)?.Matrix.Columns - Nr(row)?.Shape.PuncturedLength),
            new("n_cb", row => Nr(row)?.Shape.BufferLength),
            new("rv", row => Version(row)),
            new("k0", row => Nr(row)?.Shape is CodeBlockShape shape ? shape.BaseGraph.StartingPosition(Version(row)!.Value, shape.BufferLength, shape.LiftingSize) : null),
            new("rate_matched_bits", row => row.Transport is TransportBlockCode code ? Counts(Enumerable.Range(0, code.CodeBlockCount).CountBy(code.RateMatchedLength).Select(entry => (entry.Key, entry.Value))) : null),
            new("rows", row => row.Matrix.Rows),
            new("columns", row => row.Matrix.Columns),
            new("ones", row => row.Matrix.Ones),
            new("rank", row => row.Rank),
            new("girth", row => row.Cycles.Girth ?? (brief ? (object)"no cycles" : null)),
            new("four_cycles", row => row.Cycles.FourCycles),
            new("column_weights", row => Counts(row.ColumnDegrees)),
            new("row_weights", row => Counts(row.RowDegrees)),
            new("message_positions", row => Runs(row.Block.Graph.Message)),
            new("punctured_columns", row => Runs(BitRun.Join(row.PuncturedColumns))),
            .. Thresholds.Select(column => new Column<CodeProfile>(column.Name, row => column.Cell(row.Thresholds) ?? (brief ? "none" : null))),
        ];

        string Runs(BitRun[] runs) => brief && runs.Length > MaxBriefRuns ? $"{ColumnList.Write(runs[..MaxBriefRuns])} ... (all of them with --format csv)" : ColumnList.Write(runs);
    }

    private static NrCode? Nr(CodeProfile profile) => profile.Block as NrCode;

    private static int? Version(CodeProfile profile) => profile.Transport?.Options.RedundancyVersion ?? Nr(profile)?.Options.RedundancyVersion;

    private static double? Round(double? value, int decimals) => value is double number ? Math.Round(number, decimals) + 0.0 : null;

    /// <summary>Each value with the number of times that it occurs, as in 3(x504).</summary>
    private static string Counts(IEnumerable<(int Value, int Count)> counts) => string.Join(' ', counts.Select(entry => $"{entry.Value}(x{entry.Count})"));
}
