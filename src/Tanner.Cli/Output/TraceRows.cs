using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>Prints a trace for programs, with a row for each value.</summary>
internal static class TraceRows
{
    public static void Write(DecoderTrace trace, OutputFormat format, TextWriter output)
    {
        using RowWriter rows = new(format, output);
        (int Check, int Bit)[] edges =
        [
            .. from check in Enumerable.Range(0, trace.Matrix.Rows)
            from one in trace.Matrix.BlockRow(check).ToArray()
            select (check, one.BlockColumn),
        ];
        foreach (TraceStep step in trace.Steps)
        {
            foreach ((int edge, double message) in step.CheckMessages.Index())
            {
                Write("check_message", edges[edge].Check, edges[edge].Bit, message);
            }

            foreach ((int bit, double total) in step.Totals.Index())
            {
                Write("total", null, bit, total);
            }

            foreach ((int bit, bool isOne) in step.Decisions.Index())
            {
                Write("decision", null, bit, isOne ? 1 : 0);
            }

            foreach ((int check, bool fails) in step.Syndrome.Index())
            {
                Write("syndrome", check, null, fails ? 1 : 0);
            }

            void Write(string quantity, int? check, int? bit, double value) =>
                rows.Write(
                    new OrderedDictionary<string, object?>
                    {
                        ["iteration"] = step.Iteration,
                        ["quantity"] = quantity,
                        ["check"] = check + 1,
                        ["bit"] = bit + 1,
                        ["value"] = Cells.Round(value) + 0.0,
                    }
                );
        }
    }
}
