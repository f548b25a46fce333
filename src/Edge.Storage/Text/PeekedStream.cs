namespace Edge.Storage.Text;

/// <summary>Shows the start of a stream without using it up, so that pipes and archives can be recognised too.</summary>
internal sealed class PeekedStream : ForwardStream
{
    private readonly Stream _rest;
    private readonly byte[] _start = new byte[4096];
    private readonly int _length;
    private int _used;

    /// <param name="source">Stays the caller's to dispose.</param>
    public PeekedStream(Stream source)
    {
        _rest = source;
        _length = source.ReadAtLeast(_start, _start.Length, throwOnEndOfStream: false);
    }

    public ReadOnlySpan<byte> Start => _start.AsSpan(0, _length);

    /// <summary>The bytes that it has given out.</summary>
    public long Count { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        int count = ReadOn(buffer);
        Count += count;
        return count;
    }

    private int ReadOn(Span<byte> buffer)
    {
        if (_used == _length)
            return _rest.Read(buffer);
        int count = Math.Min(buffer.Length, _length - _used);
        _start.AsSpan(_used, count).CopyTo(buffer);
        _used += count;
        return count;
    }
}
