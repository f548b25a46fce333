using System.Text;
using Edge.Storage.Files;
using static Edge.Host.Reports.Markup;

namespace Edge.Host.Reports;

/// <summary>The frame and furniture of every report: one file, with no script and nothing to fetch.</summary>
internal static class ReportPage
{
    private const string Opening = """<!doctype html><html lang="en"><meta charset="utf-8"><meta name="generator" content="AttentionEdge">""";

    public static string Render(string title, Markup body)
    {
        using var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        return $"{Opening}\n<style>\n{style.ReadToEnd()}</style>\n" + Html($"""
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title>
            <body><h1>{title}</h1>
            {body}
            <footer>AttentionEdge is an advisory aid, not a certified or medical device.
            Its verdicts can be wrong, and are no measure of fitness or conduct.</footer>
            </body></html>

            """);
    }

    /// <summary>Whether the file is an earlier report, which alone may be replaced.</summary>
    public static bool Recognises(string path)
    {
        using FileStream existing = File.OpenRead(path);
        byte[] start = new byte[Opening.Length];
        return existing.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) > 0 && Ascii.Equals(start, Opening);
    }

    public static void Save(string path, string page) => AtomicFile.Write(path, Encoding.UTF8.GetBytes(page));

    public static Markup Figures(params (string Name, string Value, string Note)[] figures) =>
        Html($"""<dl class="figures">{figures.Select(f => Html($"<div><dt>{f.Name}</dt><dd>{f.Value}<small>{f.Note}</small></dd></div>"))}</dl>""");

    /// <summary>The first cell of a row is its heading.</summary>
    public static Markup Table(string[] headings, IEnumerable<string[]> rows) => Html($"""
        <div class="wide"><table><thead><tr>{headings.Select(heading => Html($"<th>{heading}</th>"))}</tr></thead><tbody>
        {rows.Select(row => Html($"<tr><th><bdi>{row[0]}</bdi></th>{row.Skip(1).Select(cell => Html($"<td>{cell}</td>"))}</tr>\n"))}</tbody></table></div>
        """);

    public static string Number(double? value, string format) => value is { } known && double.IsFinite(known) ? known.ToString(format, null) : "–";

    public static string Elapsed(long seconds) => $"{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}";
}
