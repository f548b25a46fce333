namespace Edge.Storage.Text;

/// <summary>Puts a file's own text into a message: short, on one line, and with nothing that a terminal would obey.</summary>
internal static class Quoting
{
    private const int MaxChars = 120, MaxItems = 24;

    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{Printable(text[..Math.Min(text.Length, MaxChars)].ToString())}{(text.Length > MaxChars ? "..." : "")}'";

    public static string List(IReadOnlyCollection<string> items) =>
        string.Join(", ", items.Take(MaxItems).Select(item => Quote(item)))
        + (items.Count > MaxItems ? $" and {items.Count - MaxItems} more" : "");

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));
}
