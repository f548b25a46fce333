using Edge.Dsp.Signals;
using Edge.Storage.Recordings.Channels;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Tables;
using Edge.Storage.Text;

namespace Edge.Storage.Recordings.Delimited;

/// <summary>A text export with a sample to a row. A sliding window of rows lets it judge the rate and the gaps in one pass.</summary>
internal sealed class DelimitedRecording : IRecording, IBridgesDropouts, IMayBeSimulated
{
    private const int WindowRows = 4 * GapFinder.Reach, RowsPerRead = 256;

    // More rows than this without any EEG may be another sensor's, and would then have raised the measured rate.
    private const double SuspiciousEmptyShare = 0.02;

    private readonly RecordingSource _source;
    private readonly SampleRows _rows;
    private readonly Timing _timing;
    private readonly GapFinder? _gaps;
    private readonly SampleBatch _batch;
    private readonly int _width;
    private readonly double[] _times = new double[WindowRows];
    private readonly float[] _microvolts, _quality;
    private int _next, _filled;
    private bool _ended;
    private long _slid, _timedRows, _dropouts;
    private double _timedSeconds;

    private DelimitedRecording(RecordingSource source)
    {
        _source = source;
        TableReader table = source.Own(new TableReader(source.Content, source.Name));
        Export export = Exports.Recognise(table, source);
        Channel[] channels = ChannelChoice.Choose(source, export.Header.Names, export.Channels);
        _rows = new SampleRows(table, export, channels, source);
        _width = channels.Length;
        (_microvolts, _quality, _batch) = (new float[WindowRows * _width], new float[WindowRows * _width], new SampleBatch(_width));

        Fill();
        if (_filled == 0)
            throw source.Error("it has a header but no rows of samples. Record or export it again.");
        _timing = Timing.Decide(_times[.._filled], _rows.Time.UnitSeconds, export, source);
        _gaps = _timing.Stamps is { } cadence ? new GapFinder(_timing.RateHz, cadence) : null;
        ToSeconds(0);
        (Format, Layout) = (export.Format, new SignalLayout([.. channels.Select(channel => channel.Name)], _timing.RateHz));
        if (_microvolts.Any(value => Math.Abs(value) > 0) && !_microvolts.Any(value => Math.Abs(value) > 0.5))
            source.Warn("the values are too small for microvolts. If they are volts or millivolts, say so in the header, as in 'Fp1 (V)'.");
    }

    public string Format { get; }

    public SignalLayout Layout { get; }

    public bool IsSimulated => _rows.IsSimulated;

    public double Progress => _source.Progress * StoredSamples / (_slid + _filled);

    public long StoredSamples => _slid + _next;

    public static IRecording? TryOpen(RecordingSource source) =>
        TextEncodings.Detect(source.Content.Start) is null ? null : new DelimitedRecording(source);

    public bool Read(ISignalSink sink)
    {
        if (!_ended && _filled - _next < GapFinder.Reach + RowsPerRead)
            Slide();
        if (_next == _filled)
            return false;
        for (int end = Math.Min(_filled, _next + RowsPerRead); _next < end; _next++)
        {
            if (_gaps is not null && _next > 0)
                AccountForTime(sink, _gaps.LostBefore(_times.AsSpan(0, _filled), _next));
            if (_rows.Contact.Columns.Length > 0)
                _batch.Contact(sink, _quality.AsSpan(_next * _width, _width));
            _microvolts.AsSpan(_next * _width, _width).CopyTo(_batch.Next(sink));
        }
        _batch.Flush(sink);
        if (_next == _filled)
            WarnOfLosses();
        return true;
    }

    public void Dispose() => _source.Dispose();

    private void AccountForTime(ISignalSink sink, double lostSeconds)
    {
        if (_times[_next] - _times[_next - 1] is var step and not double.NaN)
            (_timedRows, _timedSeconds) = (_timedRows + 1, _timedSeconds + step - lostSeconds);
        if (lostSeconds is < 0 or >= 1)
        {
            _batch.Gap(sink, lostSeconds);
        }
        else if (lostSeconds > 0)
        {
            _dropouts++;
            _batch.Flush(sink);
            SampleLoss.Report(sink, Layout, (int)Math.Round(lostSeconds * _timing.RateHz));
        }
    }

    private void WarnOfLosses()
    {
        if (_dropouts > 0)
            _source.Warn($"the timestamps show dropouts of under a second ({_dropouts} in all). Those samples count as lost.");
        if (_rows.EmptyRows > SuspiciousEmptyShare * StoredSamples)
            _source.Warn($"{_rows.EmptyRows} of its {StoredSamples} rows hold no EEG, and count as lost samples. If they are another sensor's, delete them.");
        double expected = _timedRows / _timing.RateHz;
        if (!_timing.IsDisputed && Math.Abs(_timedSeconds - expected) > Timing.RateTolerance * expected + Cadence.LongestPauseSeconds)
            _source.Warn(Timing.Dispute(_timedRows / _timedSeconds, _timing.RateHz));
    }

    private void Slide()
    {
        int first = _next - GapFinder.Reach;
        (_slid, _next, _filled) = (_slid + first, _next - first, _filled - first);
        Array.Copy(_times, first, _times, 0, _filled);
        Array.Copy(_microvolts, first * _width, _microvolts, 0, _filled * _width);
        Array.Copy(_quality, first * _width, _quality, 0, _filled * _width);
        int kept = _filled;
        Fill();
        ToSeconds(kept);
    }

    private void Fill()
    {
        while (_filled < WindowRows && !_ended)
        {
            int at = _filled * _width;
            if (_rows.TryRead(_microvolts.AsSpan(at, _width), _quality.AsSpan(at, _width), out _times[_filled]))
                _filled++;
            else
                _ended = true;
        }
    }

    // A row with no time is taken to follow on from the one before.
    private void ToSeconds(int first)
    {
        for (int row = first; row < _filled; row++)
            _times[row] = double.IsNaN(_times[row]) && row > 0 ? _times[row - 1] + 1 / _timing.RateHz : _times[row] * _timing.UnitSeconds;
    }
}
