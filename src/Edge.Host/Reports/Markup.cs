using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Edge.Host.Reports;

/// <summary>A piece of HTML. It is made only from a template, whose holes are escaped unless they are markup already.</summary>
internal sealed class Markup
{
    private readonly string _html;

    private Markup(string html) => _html = html;

    public static Markup None { get; } = new("");

    public static Markup Html(Template template) => new(template.Finish());

    public static Markup Join(IEnumerable<Markup> parts) => new(string.Concat(parts));

    public override string ToString() => _html;

    [InterpolatedStringHandler]
    public readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder _html = new(literalLength + 8 * formattedCount);

        public void AppendLiteral(string html) => _html.Append(html);

        public void AppendFormatted<T>(T value, string? format = null) => _html.Append(value switch
        {
            Markup markup => markup,
            IEnumerable<Markup> parts => Join(parts),
            IFormattable figure => WebUtility.HtmlEncode(figure.ToString(format, CultureInfo.InvariantCulture)),
            _ => (object?)WebUtility.HtmlEncode(value?.ToString()),
        });

        public string Finish() => _html.ToString();
    }
}
