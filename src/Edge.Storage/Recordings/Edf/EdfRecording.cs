using Edge.Dsp.Signals;
using Edge.Storage.Recordings.Channels;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Text;

namespace Edge.Storage.Recordings.Edf;

/// <summary>EDF, EDF+, BDF and BDF+, a data record at a time.</summary>
internal sealed class EdfRecording : IRecording, IMayBeSimulated
{
    private readonly RecordingSource _source;
    private readonly EdfSignal[] _signals, _eeg;
    private readonly EdfRecords _records;
    private readonly ContactColumns _contact;
    private readonly SampleBatch _batch;
    private readonly double[] _contactValues;
    private readonly float[] _quality;
    private readonly int _samplesPerRecord;
    private long _delivered;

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

        _records = new EdfRecords(source, header, Layout.SampleRateHz);
        _contact = new ContactColumns([.. labels.Select((label, i) => _signals[i].IsInUse ? label : "")], channels);
        (_batch, _contactValues, _quality) = (new SampleBatch(_eeg.Length), new double[labels.Length], new float[_eeg.Length]);
    }

    public string Format { get; }

    public SignalLayout Layout { get; }

    public bool IsSimulated { get; }

    public double Progress => _source.Progress;

    public static IRecording? TryOpen(RecordingSource source) =>
        EdfHeader.Matches(source.Content.Start) ? new EdfRecording(source, EdfHeader.Read(source)) : null;

    public bool Read(ISignalSink sink)
    {
        if (!_records.MoveNext())
            return false;
        if (_records.GapSeconds is { } gap)
            _batch.Gap(sink, gap);
        ReadOnlySpan<byte> record = _records.Current;
        for (int i = 0; i < _samplesPerRecord; i++, _delivered++)
        {
            if (_contact.Columns.Length > 0)
                RateContact(sink, record, i);
            Span<float> sample = _batch.Next(sink);
            for (int channel = 0; channel < sample.Length; channel++)
            {
                EdfSignal signal = _eeg[channel];
                sample[channel] = SampleBatch.ToSample(signal.Samples == _samplesPerRecord
                    ? signal.Value(record, i)
                    : EdfUpsampling.Value(signal, _records, i, _samplesPerRecord));
            }
        }
        _batch.Flush(sink);
        return true;
    }

    public void Dispose() => _source.Dispose();

    private void RateContact(ISignalSink sink, ReadOnlySpan<byte> record, int sample)
    {
        foreach (int index in _contact.Columns)
            _contactValues[index] = _signals[index].Value(record, (int)((long)sample * _signals[index].Samples / _samplesPerRecord));
        _contact.Rate(_contactValues, _delivered < ContactColumns.StartSamples(Layout.SampleRateHz), _quality);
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
