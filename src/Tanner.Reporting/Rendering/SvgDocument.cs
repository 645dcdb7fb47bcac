using System.Text;
using System.Text.RegularExpressions;
using OxyPlot;

namespace Tanner.Reporting;

/// <summary>Renders a figure as SVG whose text is still text.</summary>
internal static partial class SvgDocument
{
    public static byte[] Render(Figure figure)
    {
        using MemoryStream stream = new();

        // The workaround places text by its baseline, since Inkscape and Word ignore dominant-baseline.
        using (SvgRenderContext context = new(stream, figure.Width, figure.Height, isDocument: false, new SkiaSurface(null), OxyColors.White, useVerticalTextAlignmentWorkaround: true))
        {
            figure.Render(context);
            context.Complete();
            context.Flush();
        }

        // Without a view box the picture would be cropped, not scaled, in a narrow page.
        string svg = Encoding.UTF8.GetString(stream.ToArray()).TrimStart('\uFEFF');
        svg = Needless().Replace(svg, "");
        int afterName = svg.IndexOf("<svg", StringComparison.Ordinal) + "<svg".Length;
        return Encoding.UTF8.GetBytes(svg.Insert(afterName, FormattableString.Invariant($" viewBox=\"0 0 {figure.Width} {figure.Height}\"")));
    }

    /// <summary>Indentation, hundredths of a pixel inside a tag, and hints that make scaled lines uneven.</summary>
    [GeneratedRegex(@"(?<=\n) +(?=<)|(?<=\.\d\d)\d+(?=[^<>]*>)| shape-rendering=""\w+""")]
    private static partial Regex Needless();
}
