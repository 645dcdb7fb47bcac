using Tanner.Simulation;

namespace Tanner.Cli;

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
}

/// <summary>
/// Prints rows of named cells as an aligned table, as CSV, or as a JSON array. Disposing it ends the output.
/// </summary>
internal sealed class RowWriter(OutputFormat format, TextWriter output) : IDisposable
{
    private readonly List<IReadOnlyDictionary<string, object?>> tableRows = [];
    private bool started;

    /// <summary>For rows too wide to share a table.</summary>
    public bool OneRowAtATime { get; init; }

    public static void WriteAll(
        IEnumerable<IReadOnlyDictionary<string, object?>> rows,
        OutputFormat format,
        TextWriter output
    )
    {
        using RowWriter writer = new(format, output);
        foreach (IReadOnlyDictionary<string, object?> row in rows)
        {
            writer.Write(row);
        }
    }

    public void Write(IReadOnlyDictionary<string, object?> row)
    {
        switch (format)
        {
            case OutputFormat.Csv:
                string header = started ? "" : CsvText.Line(row.Keys) + "\n";
                output.Write($"{header}{CsvText.Line(row.Values)}\n");
                break;
            case OutputFormat.Json:
                string before = started ? "," : "[";
                string members = string.Join(
                    ", ",
                    row.Select(cell => $"{Cells.Json(cell.Key)}: {Cells.Json(cell.Value)}")
                );
                output.Write($"{before}\n  {{{members}}}");
                break;
            case OutputFormat.Table when OneRowAtATime:
                output.Write(started ? "\n" : "");
                TextTable.Write([row], output);
                break;
            default:
                tableRows.Add(row);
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
            TextTable.Write(tableRows, output);
        }
    }
}
