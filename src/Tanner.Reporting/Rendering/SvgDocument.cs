using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using OxyPlot;

namespace Tanner.Reporting;

/// <summary>Renders a figure as SVG whose text is still text.</summary>
internal static partial class SvgDocument
{
    public static byte[] Render(double width, double height, double scale, Action<IRenderContext> draw)
    {
        using MemoryStream stream = new();

        // The workaround places text by its baseline, since Inkscape and Word ignore dominant-baseline.
        using (
            SvgRenderContext context = new(
                stream,
                width,
                height,
                isDocument: false,
                new SkiaSurface(null),
                OxyColors.White,
                useVerticalTextAlignmentWorkaround: true
            )
        )
        {
            draw(context);
            context.Complete();
            context.Flush();
        }

        // Without a view box the picture would be cropped, not scaled, in a narrow page.
        string svg = Encoding.UTF8.GetString(stream.ToArray()).TrimStart('\uFEFF');
        svg = Needless().Replace(svg, "");
        string size = FormattableString.Invariant($"width=\"{width * scale:0.##}\" height=\"{height * scale:0.##}\"");
        string viewBox = FormattableString.Invariant($"viewBox=\"0 0 {width:0.##} {height:0.##}\"");
        return Encoding.UTF8.GetBytes(Size().Replace(svg, $"{viewBox} {size}", count: 1));
    }

    /// <summary>
    /// Holds plain text to the width that it was laid out for, so that a viewer's wider font is not cut off. That gets
    /// in the way of editing, so it is only for pictures inside a page.
    /// </summary>
    public static byte[] WithFixedTextWidths(byte[] document)
    {
        SkiaSurface ruler = new(null);
        string svg = PlainText().Replace(Encoding.UTF8.GetString(document), Fix);
        return Encoding.UTF8.GetBytes(svg);

        string Fix(Match match)
        {
            double size = double.Parse(match.Groups["size"].Value, CultureInfo.InvariantCulture);
            string text = WebUtility.HtmlDecode(match.Groups["text"].Value).Trim();
            double width = ruler.MeasureText(text, "", size, FontWeights.Normal).Width;
            return FormattableString.Invariant(
                $"textLength=\"{width:0.#}\" lengthAdjust=\"spacingAndGlyphs\" {match.Value}"
            );
        }
    }

    [GeneratedRegex(@"font-size=""(?<size>[\d.]+)""[^<>]*>(?<text>[ -;=?-~]{2,})<")]
    private static partial Regex PlainText();

    [GeneratedRegex(@"width=""[\d.]+"" height=""[\d.]+""")]
    private static partial Regex Size();

    /// <summary>Indentation, hundredths of a pixel inside a tag, and hints that make scaled lines uneven.</summary>
    [GeneratedRegex(@"(?<=\n) +(?=<)|(?<=\.\d\d)\d+(?=[^<>]*>)| shape-rendering=""\w+""")]
    private static partial Regex Needless();
}
