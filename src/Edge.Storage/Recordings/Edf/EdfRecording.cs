using Edge.Dsp.Signals;
using Edge.Storage.Recordings.Channels;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Text;

namespace Edge.Storage.Recordings.Edf;

/// <summary>EDF, EDF+, BDF and BDF+, a data record at a time.</summary>
internal sealed class EdfRecording : IRecording, IMayBeSimulated, IBridgesDropouts, IAnnotated
{
    private readonly RecordingSource _source;
    private readonly EdfSignal[] _signals, _eeg;
    private readonly EdfRecords _records;
    private readonly ContactColumns _contact;
    private readonly SampleBatch _batch;
    private readonly double[] _contactValues;
    private readonly EdfAnnotations _annotations;
    private readonly float[] _quality, _sample, _previous;
    private readonly int _samplesPerRecord;
    private int _lostSamples;

    private EdfRecording(RecordingSource source, EdfHeader header)
    {
        (_source, _signals) = (source, header.Signals);
        if (_signals.All(signal => signal.IsAnnotations))
            throw source.Error("it holds annotations only, such as a hypnogram, and no signal. Use the recording that it belongs to.");
        if (header.RecordSeconds is not > 0)
            throw source.Error("the header gives its data records no duration, so the rate is unknown. Export the file again.");

        string[] labels = [.. _signals.Select(signal => signal.IsAnnotations ? "" : signal.Label)];
        Channel[] channels = InUse(ChannelChoice.Choose(source, labels));
        _eeg = InMicrovolts([.. channels.Select(channel => _signals[channel.Index])]);
        _samplesPerRecord = _eeg.Max(signal => signal.Samples);
        IsSimulated = header.IsSimulated;
        Format = header.IsBdf ? "bdf" : "edf";
        Layout = new([.. channels.Select(channel => channel.Name)], source.StatedRate(Nominal(_samplesPerRecord / header.RecordSeconds)));
        if (_eeg.Where(signal => signal.Samples < _samplesPerRecord).Select(signal => signal.Label).ToArray() is [_, ..] slower)
            source.Warn($"the channels differ in rate. The slower ({Quoting.List(slower)}) are interpolated to {Layout.SampleRateHz} Hz.");

        WarnOfLimits();
        _annotations = new EdfAnnotations(header);
        _sample = new float[_eeg.Length];
        _previous = new float[_eeg.Length];
        _records = new EdfRecords(source, header, Layout.SampleRateHz);
        _contact = new ContactColumns([.. labels.Select((label, i) => _signals[i].IsInUse ? label : "")], channels);
        (_batch, _contactValues, _quality) = (new SampleBatch(_eeg.Length), new double[labels.Length], new float[_eeg.Length]);
    }

    public string Format { get; }

    public SignalLayout Layout { get; }

    public bool IsSimulated { get; }

    public double Progress => _source.Progress;

    public long StoredSamples { get; private set; }

    public IReadOnlyList<Annotation> Annotations => _annotations.InSignalTime();

    public static IRecording? TryOpen(RecordingSource source) =>
        EdfHeader.Matches(source.Content.Start) ? new EdfRecording(source, EdfHeader.Read(source)) : null;

    public bool Read(ISignalSink sink)
    {
        if (!_records.MoveNext())
            return false;
        ReadOnlySpan<byte> record = _records.Current;
        _annotations.Read(record);
        if (_records.GapSeconds is { } gap)
        {
            _batch.Gap(sink, gap);
            _annotations.NoteGap(_annotations.RecordOnset, gap);
        }
        for (int i = 0; i < _samplesPerRecord; i++)
        {
            Decode(record, i);
            if (!HoldsSignal(i))
            {
                _lostSamples++;
                continue;
            }
            if (_lostSamples > 0)
                ReportLoss(sink, i);
            if (_contact.Columns.Length > 0)
                RateContact(sink, record, i);
            _sample.CopyTo(_batch.Next(sink));
            StoredSamples++;
        }
        _batch.Flush(sink);
        return true;
    }

    public void Dispose() => _source.Dispose();

    private void Decode(ReadOnlySpan<byte> record, int index)
    {
        for (int channel = 0; channel < _sample.Length; channel++)
        {
            EdfSignal signal = _eeg[channel];
            _sample[channel] = SampleBatch.ToSample(signal.Samples == _samplesPerRecord
                ? signal.Value(record, index)
                : EdfUpsampling.Value(signal, _records, index, _samplesPerRecord));
        }
    }

    // One mark may span several losses, or the loss of one channel. So within it, only a value that repeats the last is taken as lost.
    private bool HoldsSignal(int index)
    {
        if (!_annotations.HasSkips || !_annotations.IsSkipped(TimeOf(index + 0.5)))
        {
            _sample.CopyTo(_previous, 0);
            return true;
        }
        bool anyChanged = false;
        for (int channel = 0; channel < _sample.Length; channel++)
        {
            bool repeats = _sample[channel] == _previous[channel];
            _previous[channel] = _sample[channel];
            anyChanged |= !repeats;
            if (repeats)
                _sample[channel] = float.NaN;
        }
        return anyChanged;
    }

    private void ReportLoss(ISignalSink sink, int nextIndex)
    {
        _batch.Flush(sink);
        SampleLoss.Report(sink, Layout, _lostSamples);
        if (_lostSamples / Layout.SampleRateHz is var seconds and > SampleLoss.LongestFilledSeconds)
            _annotations.NoteGap(TimeOf(nextIndex), seconds);
        _lostSamples = 0;
    }

    private double TimeOf(double index) => _annotations.RecordOnset + index / Layout.SampleRateHz;

    private void WarnOfLimits()
    {
        if (_eeg.Where(signal => signal.IsUnsigned).Select(signal => signal.Label).ToArray() is [_, ..] unsigned)
            _source.Warn($"the digital range of {Quoting.List(unsigned)} does not fit signed samples, so they are read as unsigned.");
        if (_eeg.Where(signal => !signal.IsUnsigned && !signal.LimitsFitSamples).Select(signal => signal.Label).ToArray() is [_, ..] unfit)
            _source.Warn($"the digital range of {Quoting.List(unfit)} does not fit the size of a sample, so the scale may be wrong. Check it with `inspect`.");
    }

    private void RateContact(ISignalSink sink, ReadOnlySpan<byte> record, int sample)
    {
        foreach (int index in _contact.Columns)
            _contactValues[index] = _signals[index].Value(record, (int)((long)sample * _signals[index].Samples / _samplesPerRecord));
        _contact.Rate(_contactValues, StoredSamples < ContactColumns.StartSamples(Layout.SampleRateHz), _quality);
        _batch.Contact(sink, _quality);
    }

    private Channel[] InUse(Channel[] channels)
    {
        string[] unused = [.. channels.Where(channel => !_signals[channel.Index].IsInUse).Select(channel => channel.Name)];
        string cause = $"the header gives no samples, or equal or unreadable limits, for {Quoting.List(unused)}";
        if (unused.Length == channels.Length)
            throw _source.Error($"{cause}, so there is no EEG to read. Export the file again.");
        if (unused.Length > 0)
            _source.Warn($"{cause}. Such a channel is unused, and is left out.");
        return [.. channels.Where(channel => _signals[channel.Index].IsInUse)];
    }

    private EdfSignal[] InMicrovolts(EdfSignal[] signals)
    {
        foreach (var odd in signals.Where(signal => VoltageUnits.Microvolts(signal.Unit) is null).GroupBy(s => s.Unit, s => s.Label))
            _source.Warn($"the unit {Quoting.Quote(odd.Key)} of {Quoting.List([.. odd])} is not V, mV or uV. It is taken as microvolts.");
        return
        [
            .. from signal in signals
               let scale = VoltageUnits.Microvolts(signal.Unit) ?? 1
               select signal with { Gain = signal.Gain * scale, Bias = signal.Bias * scale },
        ];
    }

    // The record length has only eight characters, so 100 samples in 0.333333 s are 300 Hz.
    private static double Nominal(double rateHz) =>
        Math.Abs(rateHz - Math.Round(rateHz)) < rateHz * 2e-4 ? Math.Round(rateHz) : Math.Round(rateHz, 6);
}
