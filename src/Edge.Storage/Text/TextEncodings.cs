using System.Text;

namespace Edge.Storage.Text;

/// <summary>Tells from its first bytes how a text is encoded.</summary>
internal static class TextEncodings
{
    /// <param name="start">The first few thousand bytes.</param>
    /// <param name="onCodePage">Called for bytes that are not UTF-8, which are read as Windows-1252.</param>
    /// <returns>Null when the bytes are not text.</returns>
    public static Encoding? Detect(ReadOnlySpan<byte> start, Action? onCodePage = null)
    {
        Encoding encoding = start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when IsMostlyWideAscii(start, zeroAt: 1) => Encoding.Unicode,
            _ when IsMostlyWideAscii(start, zeroAt: 0) => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        // A power cut can leave NULs after the last line.
        string text = encoding.GetString(start).TrimEnd('\0');
        int controls = text.Count(c => c < ' ' && c is not ('\t' or '\n' or '\r' or '\f' or '\x1A'));
        if (controls > text.Length / 100 || (text.Length == 0 && !start.IsEmpty))
            return null;
        return encoding is UTF8Encoding
            ? Encoding.GetEncoding(encoding.CodePage, EncoderFallback.ReplacementFallback, new WesternFallback(onCodePage))
            : encoding;
    }

    private static bool IsMostlyWideAscii(ReadOnlySpan<byte> bytes, int zeroAt)
    {
        int ascii = 0;
        for (int i = 0; i + 1 < bytes.Length; i += 2)
        {
            if (bytes[i + zeroAt] == 0 && bytes[i + 1 - zeroAt] != 0)
                ascii++;
        }
        return ascii > bytes.Length / 8;
    }

    // Deciding byte by byte copes with a file whose first accent comes after megabytes of plain digits.
    private sealed class WesternFallback(Action? onUse) : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new WesternBuffer(onUse);
    }

    private sealed class WesternBuffer(Action? onUse) : DecoderFallbackBuffer
    {
        private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            onUse?.Invoke();
            (_text, _next) = (Western.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious()
        {
            if (_next == 0)
                return false;
            _next--;
            return true;
        }
    }
}
