using System.Globalization;
using System.Net;
using System.Text;

namespace Tanner.Reporting;

/// <summary>Builds a page from interpolated strings. Their literal parts are markup, and every value in them is escaped.</summary>
internal sealed class Html
{
    private readonly StringBuilder page = new();

    public void Add(FormattableString markup) =>
        page.AppendFormat(CultureInfo.InvariantCulture, markup.Format, Array.ConvertAll(markup.GetArguments(), value => value is string text ? WebUtility.HtmlEncode(text) : value)).Append('\n');

    /// <summary>For the project's own assets only.</summary>
    public void AddTrusted(string markup) => page.Append(markup);

    /// <summary>The first column names the row. A wide table scrolls by itself on a narrow screen.</summary>
    public void AddTable(string[] headings, IEnumerable<string[]> rows, string style = "numbers")
    {
        Add($"<div class=\"scroll\"><table class=\"{style}\"><thead><tr>");
        Array.ForEach(headings, heading => Add($"<th scope=\"col\">{heading}</th>"));
        Add($"</tr></thead><tbody>");
        foreach (string[] row in rows)
        {
            Add($"<tr><th scope=\"row\">{row[0]}</th>");
            Array.ForEach(row[1..], cell => Add($"<td>{cell}</td>"));
            Add($"</tr>");
        }

        Add($"</tbody></table></div>");
    }

    public override string ToString() => page.ToString();
}
