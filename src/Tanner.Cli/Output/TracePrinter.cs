using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>Prints a trace for people, with a grid shaped like H for each iteration.</summary>
internal sealed class TracePrinter(DecoderTrace trace, DecoderOptions options, TextWriter output)
{
    private bool Flips => options.Algorithm is DecoderAlgorithm.BitFlip or DecoderAlgorithm.GreedyBitFlip;

    public void Write(float[] received)
    {
        Paragraph.Write(Introduction(), output);
        IEnumerable<string> bits = Enumerable.Range(1, trace.Matrix.Columns).Select(bit => $"b{bit}");
        foreach (TraceStep step in trace.Steps)
        {
            output.WriteLine();
            Line(step.Iteration == 0 ? "received" : $"iteration {step.Iteration}", bits);
            if (step.Iteration > 0)
            {
                WriteMessages(step);
                Line(Flips ? "unsatisfied" : "total", step.Totals.Select(Number));
            }
            else if (!options.IsHard)
            {
                Line("LLR", received.Select(llr => Number(llr)));
            }

            Line("decision", step.Decisions.Select(Bit));
            output.WriteLine($"{"syndrome", -14}{Word(step.Syndrome)}");
        }

        TraceStep last = trace.Steps[^1];
        string outcome = trace.Converged ? "Converged to" : "Did not converge, and ended at";
        string iterations = last.Iteration == 1 ? "iteration" : "iterations";
        output.WriteLine($"\n{outcome} {Word(last.Decisions)} after {last.Iteration} {iterations}.");
    }

    private static string Number(double value) => $"{Cells.Decimals(value, 3):0.###}";

    private static string Bit(bool isOne) => isOne ? "1" : "0";

    private static string Word(IEnumerable<bool> bits) => string.Concat(bits.Select(Bit));

    private string Introduction()
    {
        string decoder = CurveLabels.DecoderName(options);
        if (options.IsHard)
        {
            string votes = Flips
                ? ""
                : " A bit's total adds +1 for each 0 and -1 for each 1, its received value included.";
            return $"{decoder}. A check sends each bit the XOR of its other inputs.{votes}";
        }

        string order = options.EffectiveRowOrder == RowOrder.Sorted ? ", lightest rows first" : "";
        const string Rule = "A check sends each bit an LLR. A bit's total is its own LLR plus those.";
        return $"{decoder}, {Names.Of(options.Schedule)}{order}. {Rule}";
    }

    private void WriteMessages(TraceStep step)
    {
        int edge = 0;
        for (int row = 0; row < trace.Matrix.Rows; row++)
        {
            string[] cells = [.. Enumerable.Repeat(".", trace.Matrix.Columns)];
            foreach (Circulant one in trace.Matrix.BlockRow(row))
            {
                cells[one.BlockColumn] = Message(step.CheckMessages[edge++]);
            }

            Line($"check {row + 1}", cells);
        }
    }

    private string Message(double message)
    {
        if (!options.IsHard)
        {
            return Number(message);
        }

        return message == 0 ? "?" : Bit(message < 0);
    }

    private void Line(string label, IEnumerable<string> cells)
    {
        string aligned = string.Concat(cells.Select(cell => $" {cell, 7}"));
        output.WriteLine($"{label, -14}{aligned}");
    }
}
