using System.Net;
using System.Text;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Html;

/// <summary>One HTML page with its pictures inside. All text is escaped, and the page may load and run nothing.</summary>
internal sealed class HtmlReport(string title)
{
    private const int MostUnfoldedRows = 45;

    private const string Style = """
        body { font: 15px/1.45 system-ui, sans-serif; color: #202020; max-width: 70em; margin: 2em auto; padding: 0 1.5em }
        h2 { border-bottom: 1px solid #bbb; margin-top: 1.8em } nav a { margin-right: 1.2em } p { white-space: pre-line }
        table { border-collapse: collapse; font-size: 13px; margin: .6em 0 } .wide { overflow-x: auto }
        th, td { text-align: left; vertical-align: top; padding: .2em .9em .2em .4em; border-bottom: 1px solid #ddd; overflow-wrap: break-word }
        .number { text-align: right; font-variant-numeric: tabular-nums } .fail { background: #fbd9c9; font-weight: bold }
        img { max-width: 100%; max-height: 95vh } figure { margin: 1.2em 0; break-inside: avoid } figcaption, summary { color: #555; font-size: 13px }
        @media print { nav { display: none } h2, h3 { break-after: avoid } }
        """;

    private readonly StringBuilder body = new();
    private readonly List<string> chapters = [];

    public void Chapter(string heading)
    {
        chapters.Add(heading);
        body.Append($"<h2 id=\"c{chapters.Count}\">{Escaped(heading)}</h2>\n");
    }

    public void Heading(string text) => body.Append($"<h3>{Escaped(text)}</h3>\n");

    public void Paragraph(string text) => body.Append($"<p>{Escaped(text)}</p>\n");

    /// <summary>The first row is the heading, unless it is empty. A long table is folded.</summary>
    public void Table(IReadOnlyList<string[]> rows)
    {
        var numeric = Enumerable.Range(0, rows.Max(row => row.Length)).Select(column => IsNumeric(rows, column)).ToList();
        var table = new StringBuilder("<div class=\"wide\"><table>\n");
        foreach (var (index, row) in rows.Index())
        {
            var tag = index == 0 ? "th" : "td";
            var cells = row.Select((cell, column) => $"<{tag}{ClassOf(cell, numeric[column])}>{Escaped(cell)}</{tag}>");
            table.Append($"<tr>{string.Concat(cells)}</tr>\n");
        }

        table.Append("</table></div>\n");
        var isLong = rows.Count > MostUnfoldedRows;
        body.Append(isLong ? $"<details><summary>{rows.Count - 1:N0} rows</summary>{table}</details>\n" : table.ToString());
    }

    /// <param name="type">The image type, such as "png". As an image, not even an SVG can run a script.</param>
    public void Picture(byte[] bytes, string type, string caption) =>
        body.Append($"<figure><img alt=\"{Escaped(caption)}\" src=\"data:image/{type};base64,")
            .Append(Convert.ToBase64String(bytes))
            .Append($"\"><figcaption>{Escaped(caption)}</figcaption></figure>\n");

    public void Save(string path) =>
        File.WriteAllText(
            path,
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>{Escaped(title)}</title><style>{Style}</style></head>
            <body><h1>{Escaped(title)}</h1>
            <nav>{string.Join(' ', chapters.Select((heading, i) => $"<a href=\"#c{i + 1}\">{Escaped(heading)}</a>"))}</nav>
            {body}<p>Made with AeroGeo {Product.Version}.</p></body></html>

            """
        );

    /// <summary>Whether a column holds only numbers below its heading. The first column holds names, whatever they look like.</summary>
    private static bool IsNumeric(IReadOnlyList<string[]> rows, int column) =>
        column > 0 && rows.Skip(1).All(row => row.ElementAtOrDefault(column) is null or "" || double.TryParse(row[column], out _));

    private static string ClassOf(string cell, bool isNumeric)
    {
        if (cell == "FAIL")
        {
            return " class=\"fail\"";
        }

        return isNumeric ? " class=\"number\"" : "";
    }

    private static string Escaped(string text) => WebUtility.HtmlEncode(text);
}
