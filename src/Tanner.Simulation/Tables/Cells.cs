using System.Globalization;
using System.Text.Json;

namespace Tanner.Simulation;

/// <summary>
/// The cells of a row of output: text, integers, doubles, flags, or null where a column does not apply.
/// </summary>
internal static class Cells
{
    public static string Text(object? cell) =>
        cell switch
        {
            true => "yes",
            false => "no",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    public static string Json(object? cell) =>
        cell switch
        {
            null => "null",
            bool flag => flag ? "true" : "false",
            string text => $"\"{JsonEncodedText.Encode(text)}\"",
            _ => Text(cell),
        };

    /// <summary>Rounds a derived value, whose last digits would differ between machines and mean nothing.</summary>
    public static double Round(double value, int digits = 6)
    {
        string rounded = value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture);
        return double.Parse(rounded, CultureInfo.InvariantCulture);
    }

    /// <summary>Rounds to decimal places, and never gives -0.</summary>
    public static double? Decimals(double? value, int places) =>
        value is double number ? Math.Round(number, places) + 0.0 : null;
}
