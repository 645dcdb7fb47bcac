using System.Text.Json;
using Tanner.Simulation;

namespace Tanner.Cli;

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
}

/// <summary>Prints rows as an aligned table, as CSV, or as a JSON array. Disposing it ends the output.</summary>
internal sealed class RowWriter<TRow>(IReadOnlyList<Column<TRow>> columns, OutputFormat format, TextWriter output) : IDisposable
{
    private readonly List<string[]> tableRows = [];
    private bool started;

    /// <summary>For rows too wide to share a table.</summary>
    public bool OneRowAtATime { get; init; }

    public void Write(TRow row)
    {
        switch (format)
        {
            case OutputFormat.Csv:
                output.Write($"{(started ? "" : CsvText.Header(columns) + "\n")}{CsvText.Line(columns, row)}\n");
                break;
            case OutputFormat.Json:
                output.Write($"{(started ? "," : "[")}\n  {{{string.Join(", ", columns.Select(column => $"\"{column.Name}\": {Json(column.Cell(row))}"))}}}");
                break;
            default:
                tableRows.Add([.. columns.Select(column => Cells.Text(column.Cell(row)))]);
                if (OneRowAtATime)
                {
                    output.Write(started ? "\n" : "");
                    WriteTable();
                    tableRows.Clear();
                }

                break;
        }

        started = true;
    }

    public void Dispose()
    {
        if (format == OutputFormat.Json)
        {
            output.WriteLine(started ? "\n]" : "[]");
        }
        else if (tableRows.Count > 0)
        {
            WriteTable();
        }
    }

    private static string Json(object? cell) => cell switch
    {
        null => "null",
        bool flag => flag ? "true" : "false",
        string text => $"\"{JsonEncodedText.Encode(text)}\"",
        _ => Cells.Text(cell),
    };

    /// <summary>Columns with nothing in them are left out, and a table too wide for 80 characters is turned on its side.</summary>
    private void WriteTable()
    {
        string[][] byColumn = [.. columns.Select((column, i) => tableRows.Select(row => row[i]).Prepend(column.Name).ToArray()).Where(cells => cells.Skip(1).Any(cell => cell.Length > 0))];
        string[][] byRow = [.. Enumerable.Range(0, tableRows.Count + 1).Select(row => Array.ConvertAll(byColumn, cells => cells[row]))];
        bool sideways = tableRows.Count <= 4 && byColumn.Sum(cells => cells.Max(cell => cell.Length) + 2) > 81;
        string[][] lines = sideways ? byColumn : byRow;
        int[] widths = Array.ConvertAll(sideways ? byRow : byColumn, cells => cells.Max(cell => cell.Length));
        foreach (string[] line in lines)
        {
            if (sideways && line is [string name, string value])
            {
                HelpText.Wrap(name, value, widths[0] + 2, output);
            }
            else
            {
                output.WriteLine(string.Join("  ", line.Select((cell, i) => sideways ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]))).TrimEnd());
            }
        }
    }
}
