using System.Globalization;
using System.Net;
using Tomlyn.Syntax;

namespace Edge.Config.Reading;

/// <summary>
/// Reads the keys of one table. Asking for a key is what makes it known, so each settings record is its own schema. A
/// bad value is noted and gives the default, so that one pass finds every problem.
/// </summary>
internal sealed class Section(SettingsReader reader, string table)
{
    /// <summary>Whether this is the Debian package's own config, where a few defaults differ.</summary>
    public bool IsInstalled => reader.BaseFolder == Installation.ConfigFolder;

    public bool IsSet(string key) => reader.Take(FullName(key)) is not null;

    public string Text(string key, string fallback, string help, Func<string, string?>? check = null) =>
        Read(key, fallback, help, Quote,
            node => node is StringValueSyntax { Value: { } text } ? (text, check?.Invoke(text)) : (fallback, "must be text in quotes"));

    /// <summary>Text that is never shown or logged.</summary>
    public string Secret(string key, string help) => Hidden(Text(key, "", help));

    public IReadOnlyList<string> Secrets(string key, string help, Func<string, string?> check) => Hidden(Texts(key, help, check));

    /// <summary>A file or folder, relative to the config file. Empty gives null.</summary>
    public string? Path(string key, string fallback, string help) =>
        Text(key, fallback, help, path => path.Any(char.IsControl) ? "holds a control character; put a path with backslashes in single quotes" : null)
            is { Length: > 0 } text ? System.IO.Path.GetFullPath(text.Replace('\\', '/'), reader.BaseFolder) : null;

    public bool Flag(string key, bool fallback, string help) =>
        Read(key, fallback, help, flag => flag ? "true" : "false",
            node => node is BooleanValueSyntax flag ? (flag.Value, null) : (fallback, "must be true or false"));

    public double Number(string key, double fallback, double least, double most, string help) =>
        Read(key, fallback, help, Show, node => NumberOf(node) is var value && value >= least && value <= most
            ? (value, null) : (fallback, $"must be a number from {Show(least)} to {Show(most)}"));

    public int Whole(string key, int fallback, int least, int most, string help) =>
        Read(key, fallback, help, whole => Show(whole), node => NumberOf(node) is var value && value >= least && value <= most && double.IsInteger(value)
            ? ((int)value, null) : (fallback, $"must be a whole number from {least} to {most}"));

    /// <summary>One of an enum's members, written in lower case.</summary>
    public T Choice<T>(string key, T fallback, string help)
        where T : struct, Enum
    {
        static string Word(T choice) => choice.ToString().ToLowerInvariant();
        string words = string.Join(", ", Enum.GetValues<T>().Select(Word));
        return Read(key, fallback, $"{help} One of: {words}.", choice => Quote(Word(choice)), node =>
            Enum.GetValues<T>().Where(choice => Word(choice).Equals((node as StringValueSyntax)?.Value?.Trim(), StringComparison.OrdinalIgnoreCase)).ToArray()
                is [var match] ? (match, null) : (fallback, $"must be one of {words}, in quotes"));
    }

    /// <summary>An address and port to listen on.</summary>
    public IPEndPoint Endpoint(string key, string fallback, string help) =>
        EndpointOf(Text(key, fallback, help, text => EndpointOf(text) is null ? $"must be an IP address and a port, such as \"{fallback}\"" : null))!;

    /// <summary>A list of texts. A bad list gives an empty one.</summary>
    public IReadOnlyList<string> Texts(string key, string help, Func<string, string?>? check = null) =>
        Read<string[]>(key, [], help, texts => $"[{string.Join(", ", texts.Select(Quote))}]", node =>
            node is ArraySyntax array && array.Items.Select(item => (item.Value as StringValueSyntax)?.Value).OfType<string>().ToArray() is var texts
                && texts.Length == array.Items.ChildrenCount
                ? (texts, texts.Select(text => check?.Invoke(text)).FirstOrDefault(problem => problem is not null))
                : ([], "must be a list of texts in quotes"));

    /// <summary>Notes a problem between keys, at the first of <paramref name="keys"/> that the file sets.</summary>
    public void Require(bool holds, string problem, params string[] keys)
    {
        if (!holds)
            reader.Complain(keys.Select(FullName), problem);
    }

    private T Read<T>(string key, T fallback, string help, Func<T, string> show, Func<ValueSyntax, (T Value, string? Problem)> convert)
    {
        (T value, string? problem) = reader.Take(FullName(key)) is { } node ? convert(node) : (fallback, null);
        if (problem is not null)
        {
            reader.Reject(FullName(key), problem);
            value = fallback;
        }
        reader.Values.Add(new(FullName(key), show(value), show(fallback), help));
        return value;
    }

    private T Hidden<T>(T value)
    {
        reader.Values[^1] = reader.Values[^1] with { IsSecret = true };
        return value;
    }

    private string FullName(string key) => table.Length == 0 ? key : $"{table}.{key}";

    private static IPEndPoint? EndpointOf(string text) =>
        IPEndPoint.TryParse(text.Replace("localhost:", "127.0.0.1:", StringComparison.OrdinalIgnoreCase), out IPEndPoint? endpoint)
        && text.EndsWith($":{endpoint.Port}", StringComparison.Ordinal) && (text.Count(':') == 1 || text.StartsWith('[')) ? endpoint : null;

    private static double NumberOf(ValueSyntax node) => node switch
    {
        IntegerValueSyntax integer => integer.Value,
        FloatValueSyntax real => real.Value,
        _ => double.NaN,
    };

    private static string Show(double number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Quote(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}"))}\"";
}
