using System.Globalization;
using nietras.SeparatedValues;

namespace Tanner.Tests;

/// <summary>A line of CSV, by column name.</summary>
internal sealed class Row(Dictionary<string, string> cells)
{
    public string this[string column] => cells[column];

    public static List<Row> Parse(string text)
    {
        using SepReader reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(text);
        List<Row> rows = [];
        foreach (SepReader.Row row in reader)
        {
            rows.Add(new Row(reader.Header.ColNames.Zip(row[..].ToStringsArray()).ToDictionary()));
        }

        return rows;
    }

    public double Number(string column) => double.Parse(cells[column], CultureInfo.InvariantCulture);

    public long Count(string column) => (long)Number(column);

    /// <summary>All but the timing, which no two runs share.</summary>
    public override string ToString() =>
        string.Join(' ', cells.Where(cell => cell.Key != "seconds").Select(cell => $"{cell.Key}={cell.Value}"));
}
