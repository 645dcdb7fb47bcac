using Tanner.Simulation;

namespace Tanner.Cli;

/// <summary>
/// Aligns rows for people. Empty columns are left out, and a table too wide for 80 characters is turned on its side.
/// </summary>
internal static class TextTable
{
    private const int Width = 79;
    private const int MaxSidewaysRows = 4;
    private const string Gap = "  ";

    public static void Write(IReadOnlyList<IReadOnlyDictionary<string, object?>> rows, TextWriter output)
    {
        string[][] columns = [.. rows[0].Keys.Select(ColumnOf).Where(HasCells)];
        int width = columns.Sum(cells => Widest(cells) + Gap.Length) - Gap.Length;
        if (width <= Width || rows.Count > MaxSidewaysRows)
        {
            WriteLines(Transposed(columns), (cell, size) => cell.PadLeft(size), output);
        }
        else if (rows.Count > 1)
        {
            WriteLines(columns, (cell, size) => cell.PadRight(size), output);
        }
        else
        {
            int indent = columns.Max(cells => cells[0].Length) + Gap.Length;
            Array.ForEach(columns, cells => Paragraph.Write(cells[0], cells[1], indent, output));
        }

        string[] ColumnOf(string name) => [name, .. rows.Select(row => Cells.Text(row[name]))];
    }

    private static bool HasCells(string[] column) => column.Skip(1).Any(cell => cell.Length > 0);

    private static int Widest(string[] cells) => cells.Max(cell => cell.Length);

    private static string[][] Transposed(string[][] lines) =>
        [.. Enumerable.Range(0, lines[0].Length).Select(i => Array.ConvertAll(lines, cells => cells[i]))];

    private static void WriteLines(string[][] lines, Func<string, int, string> pad, TextWriter output)
    {
        int[] widths = Array.ConvertAll(Transposed(lines), Widest);
        foreach (string[] cells in lines)
        {
            string line = string.Join(Gap, cells.Zip(widths, pad));
            output.WriteLine(line.TrimEnd());
        }
    }
}
