using Edge.Storage.Recordings.Containers;

namespace Edge.Storage.Recordings.Edf;

/// <summary>Walks through the data records that are really in a file, with a view of each one's neighbours.</summary>
internal sealed class EdfRecords
{
    private const int MaxOnsetChars = 40;

    private readonly RecordingSource _source;
    private readonly EdfHeader _header;
    private readonly EdfSignal? _timekeeper;
    private readonly double _slackSeconds;
    private byte[] _previous, _current, _next;
    private bool _hasNext, _started;
    private double? _gapBeforeNext;
    private double _expectedOnset;
    private long _count;

    public EdfRecords(RecordingSource source, EdfHeader header, double rateHz)
    {
        (_source, _header) = (source, header);
        // Onsets are often rounded to the millisecond.
        _slackSeconds = Math.Max(0.5 / rateHz, 0.0015);
        if (header.IsDiscontinuous)
        {
            _timekeeper = header.Signals.FirstOrDefault(signal => signal.IsAnnotations)
                ?? throw source.Error("it is marked as having gaps, but has no annotations to say where. Export it again.");
        }
        _next = new byte[header.RecordBytes];
        if (!(_hasNext = Fetch()))
            throw source.Error("it has a header but not one whole data record. Copy or export it again.");
        (_previous, _current) = (new byte[_next.Length], new byte[_next.Length]);
    }

    public ReadOnlySpan<byte> Current => _current;

    /// <summary>Empty at the start of the file and after a gap.</summary>
    public ReadOnlySpan<byte> Previous => _count > (_hasNext ? 2 : 1) && GapSeconds is null ? _previous : default;

    /// <summary>Empty at the end of the file and before a gap.</summary>
    public ReadOnlySpan<byte> Next => _hasNext && _gapBeforeNext is null ? _next : default;

    /// <summary>The gap before the current record: null for none, negative when time runs backwards.</summary>
    public double? GapSeconds { get; private set; }

    public bool MoveNext()
    {
        if (!_hasNext)
            return false;
        (_previous, _current, _next) = (_current, _next, _previous);
        (GapSeconds, _started) = (_gapBeforeNext, true);
        _hasNext = Fetch();
        return true;
    }

    private bool Fetch()
    {
        int read = _source.Content.ReadAtLeast(_next, _next.Length, throwOnEndOfStream: false);
        if (read < _next.Length)
        {
            if (_started && read > 0)
                _source.Warn($"the last data record is cut short, and is left out. The {_count} before it are read.");
            if (_started && _header.StatedRecords >= 0 && _header.StatedRecords != _count)
                _source.Warn($"the header counts {_header.StatedRecords} data records, but the file holds {_count}. Those are read.");
            return false;
        }
        _count++;
        if (_timekeeper is not null)
        {
            double onset = Onset(_timekeeper.Bytes(_next)), late = onset - _expectedOnset;
            _gapBeforeNext = _started && Math.Abs(late) > _slackSeconds ? late : null;
            _expectedOnset = onset + _header.RecordSeconds;
        }
        return true;
    }

    // A record's first annotation is its start time: "+12.5", then byte 20.
    private double Onset(ReadOnlySpan<byte> annotations) =>
        annotations.IndexOfAny((byte)20, (byte)21) is > 0 and < MaxOnsetChars and int end
        && EdfHeader.Number(annotations[..end]) is var onset and not double.NaN
            ? onset
            : throw _source.Error($"data record {_count} has no start time, so gaps cannot be placed. Export the file again.");
}
