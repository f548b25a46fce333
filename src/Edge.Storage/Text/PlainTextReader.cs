using System.Buffers;
using System.Text;

namespace Edge.Storage.Text;

/// <summary>Decodes text however it was saved, ends every line with LF, and reads a block ahead to know which line is the last.</summary>
internal sealed class PlainTextReader : TextReader
{
    public const int BlockChars = 1 << 17;

    private static readonly SearchValues<char> Filler = SearchValues.Create(" \t\n,;\0\x1A");

    private readonly StreamReader _decoded;
    private char[] _block = new char[BlockChars], _nextBlock = new char[BlockChars];
    private int _position, _length, _nextLength;
    private long _linesSeen, _lastLineWithContent;
    private bool _afterCarriageReturn, _ended;

    /// <summary>The stream stays the caller's to dispose.</summary>
    public PlainTextReader(Stream stream, string name)
    {
        var peeked = new PeekedStream(stream);
        Encoding encoding = TextEncodings.Detect(peeked.Start, () => GuessedCodePage = true)
            ?? throw new InvalidDataException($"{name}: this is not a text file. Save it as plain text (CSV for a table), in UTF-8.");
        _decoded = new StreamReader(peeked, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);
        FillNextBlock();
        Advance();
        while (_position < _length && _block[_position] == '\uFEFF')
            _position++;
    }

    /// <summary>Whether bytes that are not UTF-8 have been read as Windows-1252.</summary>
    public bool GuessedCodePage { get; private set; }

    /// <summary>What is left of the current block. Before the first read, that is the start of the text.</summary>
    public ReadOnlySpan<char> Buffered => _block.AsSpan(_position, _length - _position);

    public bool HasMoreThanBuffered => _nextLength > 0;

    /// <summary>Whether only blank rows follow this line, counting from 1.</summary>
    public bool IsLastLine(long line) => _ended && line >= _lastLineWithContent;

    /// <summary>Whether the text stops in this line, with no line break.</summary>
    public bool StopsIn(long line) => _ended && line > _linesSeen;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (_position == _length)
            Advance();
        int count = Math.Min(buffer.Length, _length - _position);
        Buffered[..count].CopyTo(buffer);
        _position += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _decoded.Dispose();
        base.Dispose(disposing);
    }

    private void Advance()
    {
        (_block, _nextBlock, _length, _position) = (_nextBlock, _block, _nextLength, 0);
        FillNextBlock();
    }

    private void FillNextBlock()
    {
        int read = _ended ? 0 : _decoded.ReadBlock(_nextBlock);
        _ended = read < BlockChars;
        _nextLength = UnifyLineEnds(_nextBlock.AsSpan(0, read));
        ReadOnlySpan<char> text = _nextBlock.AsSpan(0, _nextLength);
        _linesSeen += text.Count('\n');
        if (text.LastIndexOfAnyExcept(Filler) is >= 0 and int last)
            _lastLineWithContent = _linesSeen - text[last..].Count('\n') + 1;
    }

    private int UnifyLineEnds(Span<char> text)
    {
        if (!_afterCarriageReturn && !text.Contains('\r'))
            return text.Length;
        int kept = 0;
        foreach (char c in text)
        {
            if (c != '\n' || !_afterCarriageReturn)
                text[kept++] = c == '\r' ? '\n' : c;
            _afterCarriageReturn = c == '\r';
        }
        return kept;
    }
}
