using System.Text;

namespace Edge.Storage.Text;

/// <summary>Reads a small text file as any editor may have saved it: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ending.</summary>
public static class TextFile
{
    internal const int MaxChars = 1 << 20;

    /// <inheritdoc cref="ReadAll(Stream, string, Action{string})"/>
    public static string ReadAll(string path, Action<string>? warn = null)
    {
        using FileStream file = InputFile.Open(path);
        return ReadAll(file, path, warn);
    }

    /// <returns>The text, with LF line ends and no byte-order mark. A stream is left open.</returns>
    /// <exception cref="InvalidDataException">The file is missing, too large or not text.</exception>
    public static string ReadAll(Stream stream, string name, Action<string>? warn = null)
    {
        using var reader = new PlainTextReader(stream, name);
        var text = new StringBuilder();
        Span<char> block = stackalloc char[4096];
        for (int count; (count = reader.Read(block)) > 0;)
        {
            if (text.Append(block[..count]).Length > MaxChars)
                throw new InvalidDataException($"{name}: the text is over the limit of {MaxChars} characters. Is it the right file?");
        }
        if (reader.GuessedCodePage)
            warn?.Invoke(CodePageWarning(name));
        return text.ToString();
    }

    internal static string CodePageWarning(string name) =>
        $"{name}: the text is not UTF-8, and was read as Windows-1252. If accents look wrong, save it as UTF-8.";
}
