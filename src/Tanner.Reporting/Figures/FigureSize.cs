using System.Text.RegularExpressions;

namespace Tanner.Reporting;

/// <summary>
/// The size of a figure on the page. Its text stays legible: a small figure gets a smaller plot, not tiny letters.
/// </summary>
public sealed partial record FigureSize
{
    private const double LeastInches = 1.5;
    private const double MostInches = 50;

    /// <summary>Creates a size, each side from 1.5 to 50 inches. A PNG then has 300 pixels to the inch.</summary>
    public FigureSize(double widthInches, double heightInches)
    {
        if (
            widthInches is not (>= LeastInches and <= MostInches)
            || heightInches is not (>= LeastInches and <= MostInches)
        )
        {
            const string Rule = "each side must be from 1.5 to 50 inches, which is 144 to 4800 pixels";
            Require.Fail($"The figure would be {widthInches:G3} x {heightInches:G3} inches, but {Rule}.");
        }

        WidthInches = widthInches;
        HeightInches = heightInches;
    }

    /// <summary>The width.</summary>
    public double WidthInches { get; }

    /// <summary>The height.</summary>
    public double HeightInches { get; }

    internal double PixelsInInch { get; private init; } = 300;

    /// <summary>Reads a size such as 3.5x2.6in, 88x66mm, 9x6cm, 252x180pt or 1200x800px.</summary>
    /// <param name="text">With no unit, numbers up to 50 are inches, and larger ones pixels.</param>
    public static FigureSize Parse(string text)
    {
        Match match = Form().Match(text);
        if (!match.Success)
        {
            throw OptionText.Bad("--size", text, "WIDTHxHEIGHT in in, cm, mm, pt or px, such as 3.5x2.6in");
        }

        double width = OptionText.Number("--size", match.Groups["width"].Value);
        double height = OptionText.Number("--size", match.Groups["height"].Value);
        string unit = match.Groups["unit"].Value.ToUpperInvariant();
        double unitsInInch = unit switch
        {
            "IN" => 1,
            "CM" => 2.54,
            "MM" => 25.4,
            "PT" => 72,
            "" when Math.Max(width, height) <= MostInches => 1,
            _ => Drawing.CssPixelsInInch,
        };
        FigureSize size = new(width / unitsInInch, height / unitsInInch);
        return unitsInInch == Drawing.CssPixelsInInch ? size with { PixelsInInch = unitsInInch } : size;
    }

    /// <summary>The unit may follow the first number too.</summary>
    [GeneratedRegex(
        @"^\s*(?<width>[\d.]+)\s*(?<first>in|cm|mm|pt|px)?\s*[x×]\s*(?<height>[\d.]+)\s*"
            + @"(?<unit>(?(first)\k<first>|(?:in|cm|mm|pt|px)?))\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Form();
}
