using System.Globalization;

namespace Tanner.Simulation;

/// <summary>A named column of output. Its cells are strings, integers, doubles, or null where it does not apply.</summary>
internal sealed record Column<TRow>(string Name, Func<TRow, object?> Cell);

internal static class Cells
{
    public static string Text(object? cell) => cell is bool flag ? (flag ? "yes" : "no") : Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";

    /// <summary>Rounds a derived value, whose last digits would differ between machines and mean nothing.</summary>
    public static double Round(double value, int digits = 6) =>
        double.Parse(value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
