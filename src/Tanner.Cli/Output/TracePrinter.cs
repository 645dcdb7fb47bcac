using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>Prints a trace: for people, a grid shaped like H for each iteration; for programs, a row for each value.</summary>
internal static class TracePrinter
{
    public static void Write(DecoderTrace trace, float[] received, DecoderOptions options, OutputFormat format, TextWriter output)
    {
        if (format != OutputFormat.Table)
        {
            WriteValues(trace, format, output);
            return;
        }

        ParityCheckMatrix matrix = trace.Matrix;
        bool flips = options.Algorithm is DecoderAlgorithm.BitFlip or DecoderAlgorithm.GreedyBitFlip;
        string messages = options.IsHard ? "A check sends each bit the XOR of its other inputs." : "A check sends each bit an LLR.";
        string totals = !options.IsHard ? "A bit's total is its own LLR plus those." : flips ? "" : "A bit's total adds +1 for each 0 and -1 for each 1, its received value included.";
        string schedule = options.IsHard ? "" : $", {Names.Of(options.Schedule)}";
        string order = options.EffectiveRowOrder == RowOrder.Sorted ? ", lightest rows first" : "";
        HelpText.Wrap("", $"{CurveLabels.DecoderName(options)}{schedule}{order}. {messages} {totals}".Trim(), 0, output);
        foreach (TraceStep step in trace.Steps)
        {
            output.WriteLine();
            Line(step.Iteration == 0 ? "received" : $"iteration {step.Iteration}", Enumerable.Range(1, matrix.Columns).Select(bit => $"b{bit}"));
            if (step.Work is IterationTrace work)
            {
                for (int row = 0; row < matrix.Rows; row++)
                {
                    string[] cells = [.. Enumerable.Repeat(".", matrix.Columns)];
                    for (int edge = matrix.RowStarts[row]; edge < matrix.RowStarts[row + 1]; edge++)
                    {
                        double message = work.CheckMessages[edge];
                        cells[matrix.Blocks[edge].BlockColumn] = !options.IsHard ? Number(message) : message == 0 ? "?" : message < 0 ? "1" : "0";
                    }

                    Line($"check {row + 1}", cells);
                }

                Line(flips ? "unsatisfied" : "total", work.Totals.Select(Number));
            }
            else if (!options.IsHard)
            {
                Line("LLR", received.Select(llr => Number(llr)));
            }

            Line("decision", step.Decisions.Select(bit => bit ? "1" : "0"));
            output.WriteLine($"{"syndrome",-14}{Word(step.Syndrome)}");
        }

        TraceStep last = trace.Steps[^1];
        output.WriteLine($"\n{(trace.Converged ? "Converged to" : "Did not converge, and ended at")} {Word(last.Decisions)} after {last.Iteration} iteration{(last.Iteration == 1 ? "" : "s")}.");

        void Line(string label, IEnumerable<string> cells) => output.WriteLine($"{label,-14}{string.Concat(cells.Select(cell => $" {cell,7}"))}");
    }

    private static string Number(double value) => (Math.Round(value, 3) + 0.0).ToString("0.###", null);

    private static string Word(bool[] bits) => string.Concat(bits.Select(bit => bit ? '1' : '0'));

    private static void WriteValues(DecoderTrace trace, OutputFormat format, TextWriter output)
    {
        Column<Entry>[] columns =
        [
            new("iteration", entry => entry.Iteration),
            new("quantity", entry => entry.Quantity),
            new("check", entry => entry.Row + 1),
            new("bit", entry => entry.Column + 1),
            new("value", entry => Cells.Round(entry.Value) + 0.0),
        ];
        using RowWriter<Entry> rows = new(columns, format, output);
        ParityCheckMatrix matrix = trace.Matrix;
        int[] rowOfEdge = [.. Enumerable.Range(0, matrix.Rows).SelectMany(row => Enumerable.Repeat(row, matrix.BlockRow(row).Length))];
        foreach (TraceStep step in trace.Steps)
        {
            Entry[] entries =
            [
                .. (step.Work?.CheckMessages ?? []).Select((message, edge) => new Entry(step.Iteration, "check_message", rowOfEdge[edge], matrix.Blocks[edge].BlockColumn, message)),
                .. (step.Work?.Totals ?? []).Select((total, bit) => new Entry(step.Iteration, "total", null, bit, total)),
                .. step.Decisions.Select((one, bit) => new Entry(step.Iteration, "decision", null, bit, one ? 1 : 0)),
                .. step.Syndrome.Select((fails, row) => new Entry(step.Iteration, "syndrome", row, null, fails ? 1 : 0)),
            ];
            Array.ForEach(entries, rows.Write);
        }
    }

    private sealed record Entry(int Iteration, string Quantity, int? Row, int? Column, double Value);
}
