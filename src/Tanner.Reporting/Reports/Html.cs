using System.Globalization;
using System.Net;
using System.Text;
using OxyPlot;

namespace Tanner.Reporting;

/// <summary>
/// Builds a page from interpolated strings. Their literal parts are markup, and every value in them is escaped.
/// </summary>
internal sealed class Html
{
    private readonly StringBuilder page = new();

    public void Add(FormattableString markup)
    {
        object?[] values = Array.ConvertAll(markup.GetArguments(), value =>
            value is string text ? WebUtility.HtmlEncode(text) : value
        );
        page.AppendFormat(CultureInfo.InvariantCulture, markup.Format, values).Append('\n');
    }

    /// <summary>For the project's own assets only.</summary>
    public void AddTrusted(string markup) => page.Append(markup);

    /// <summary>A wide table scrolls by itself on a narrow screen.</summary>
    public void BeginTable(IEnumerable<string> headings, string style)
    {
        Add($"<div class=\"scroll\"><table class=\"{style}\"><thead><tr>");
        foreach (string heading in headings)
        {
            Add($"<th scope=\"col\">{heading}</th>");
        }

        Add($"</tr></thead><tbody>");
    }

    public void EndTable() => Add($"</tbody></table></div>");

    /// <summary>The first column names the row.</summary>
    public void AddTable(string[] headings, IEnumerable<string[]> rows, string style = "numbers")
    {
        BeginTable(headings, style);
        foreach (string[] row in rows)
        {
            Add($"<tr><th scope=\"row\">{row[0]}</th>");
            Array.ForEach(row[1..], cell => Add($"<td>{cell}</td>"));
            Add($"</tr>");
        }

        EndTable();
    }

    /// <summary>Each panel is a picture of its own, so that a narrow screen can stack them.</summary>
    public void AddFigure(string id, string caption, Drawing drawing)
    {
        string style = drawing.Panels.Count > 1 ? "figures wide" : "";
        Add($"<figure id=\"{id}\" class=\"{style}\">");
        foreach (PlotModel panel in drawing.Panels)
        {
            Drawing alone = drawing with { Panels = [panel] };
            byte[] picture = SvgDocument.WithFixedTextWidths(alone.ToBytes(FigureFormat.Svg));
            string svg = Convert.ToBase64String(picture);
            Add($"<img width=\"{alone.Width:0}\" height=\"{alone.Height:0}\"");
            Add($"alt=\"{caption}. {panel.Title}; {panel.Subtitle}\" src=\"data:image/svg+xml;base64,{svg}\">");
        }

        Add($"<figcaption>{caption}</figcaption></figure>");
    }

    public override string ToString() => page.ToString();
}
