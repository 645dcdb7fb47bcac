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

    [GeneratedRegex(@"width=""[\d.]+"" height=""[\d.]+""")]
    private static partial Regex Size();

    /// <summary>Indentation, hundredths of a pixel inside a tag, and hints that make scaled lines uneven.</summary>
    [GeneratedRegex(@"(?<=\n) +(?=<)|(?<=\.\d\d)\d+(?=[^<>]*>)| shape-rendering=""\w+""")]
    private static partial Regex Needless();
}
