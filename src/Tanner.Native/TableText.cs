using Tanner.Simulation;
using Row = System.Collections.Generic.IReadOnlyDictionary<string, object?>;

namespace Tanner.Native;

/// <summary>A job's table, in the forms that callers read.</summary>
internal static class TableText
{
    public static string Json(IReadOnlyList<Row> rows) => $"[{string.Join(",\n", rows.Select(Json))}]";

    public static double Number(IReadOnlyList<Row> rows, long row, string column)
    {
        Require.InRange(row, 0, rows.Count - 1, "The row");
        if (!rows[(int)row].TryGetValue(column, out object? cell))
        {
            Require.Fail($"There is no column '{column}'.{Names.Suggest(column, rows[0].Keys)}");
        }

        return cell switch
        {
            null => double.NaN,
            string text => throw Require.Error($"{column} is '{text}', which is no number."),
            _ => Convert.ToDouble(cell, null),
        };
    }

    private static string Json(Row row) =>
        $"{{{string.Join(", ", row.Select(cell => $"{Cells.Json(cell.Key)}: {Json(cell.Key, cell.Value)}"))}}}";

    private static string Json(string column, object? cell)
    {
        if (ResultColumns.NumberLists.Contains(column))
        {
            return $"[{Cells.Text(cell).Replace(ResultColumns.ListSeparator, ',')}]";
        }

        // A real column stays real, even where its value is whole.
        string text = Cells.Json(cell);
        return cell is double && !text.AsSpan().ContainsAny('.', 'E') ? $"{text}.0" : text;
    }
}
