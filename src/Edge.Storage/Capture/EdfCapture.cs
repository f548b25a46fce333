using System.Buffers.Binary;
using System.Globalization;
using System.Text.Unicode;
using Edge.Dsp.Signals;
using Edge.Storage.Recordings.Edf;

namespace Edge.Storage.Capture;

/// <summary>
/// Records a live signal as EDF+. Each second reaches the disk before the header counts it, so a kill or a power cut costs
/// at most the last one. The file stays continuous, because MNE ignores the times in a discontinuous one and pyEDFlib refuses
/// it: what was lost repeats the last value, under the annotation that MNE uses for skipped acquisition.
/// </summary>
public sealed class EdfCapture : ISignalSink, IDisposable
{
    private readonly string _path;
    private readonly int _fullScaleMicrovolts;
    private readonly int _maxSeconds;
    private readonly TimeProvider _time;
    private readonly FileStream _file;
    private byte[] _record = [];
    private short[] _held = [];
    private int _rate;
    private int _filled;
    private (int First, int End)? _lost;
    private long _lastSampleAt;
    private bool _interrupted;

    /// <param name="path">A file that does not exist yet. Only its owner may read it.</param>
    /// <param name="fullScaleMicrovolts">The largest value to store, of either sign, in 32,767 steps.</param>
    /// <param name="maxSeconds">Whatever comes after this much is ignored.</param>
    /// <param name="time">Dates the file, and measures how long a headset was away.</param>
    /// <exception cref="InvalidDataException">The file cannot be created.</exception>
    public EdfCapture(string path, int fullScaleMicrovolts, int maxSeconds, TimeProvider time)
    {
        (_path, _fullScaleMicrovolts, _maxSeconds, _time) = (path, fullScaleMicrovolts, maxSeconds, time);
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            _file = new FileStream(path, options);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidDataException(Path.Exists(path)
                ? $"{path}: already exists, and a recording is never overwritten. Choose another name."
                : $"{path}: cannot be created ({failure.Message}). Choose a folder that exists and can be written to.", failure);
        }
    }

    /// <summary>Says so in the header.</summary>
    public bool Simulated { get; init; }

    /// <summary>Null until a headset has connected.</summary>
    public SignalLayout? Layout { get; private set; }

    /// <summary>Whole seconds on the disk.</summary>
    public int Seconds { get; private set; }

    /// <summary>How much of the recording lacks at least one channel.</summary>
    public double LostSeconds { get; private set; }

    private bool Started => Seconds > 0 || _filled > 0;

    public void Open(SignalLayout layout)
    {
        if (Started && !layout.Equals(Layout))
            throw new IOException($"{_path}: the headset came back with other channels or another rate. The first {Seconds} s are kept.");
        if (!double.IsInteger(layout.SampleRateHz) || layout.SampleRateHz < 1)
            throw new IOException($"{_path}: a rate of {layout.SampleRateHz} Hz cannot be recorded. Set the headset to a whole number.");
        _interrupted = Started;
        if (Started)
            return;
        (Layout, _rate, _held) = (layout, (int)layout.SampleRateHz, new short[layout.Channels.Count]);
        _record = new byte[_held.Length * _rate * sizeof(short) + EdfCaptureHeader.AnnotationBytes];
    }

    public void Samples(ReadOnlySpan<float> microvolts)
    {
        if (!Started)
            _file.Write(EdfCaptureHeader.For(Layout!, _fullScaleMicrovolts, _time.GetLocalNow().DateTime, Simulated));
        if (_interrupted)
            Skip(Math.Max(1, _time.GetElapsedTime(_lastSampleAt).TotalSeconds * _rate - microvolts.Length / _held.Length));
        (_interrupted, _lastSampleAt) = (false, _time.GetTimestamp());
        for (int at = 0; at < microvolts.Length; at += _held.Length)
            Append(microvolts.Slice(at, _held.Length));
    }

    public void Gap(double seconds)
    {
        if (Started && !_interrupted && seconds > 0)
            Skip(seconds * _rate);
        else
            _interrupted = Started;
    }

    public void Contact(ReadOnlySpan<float> quality)
    {
    }

    /// <summary>Completes the last second, as lost. A file that never got a sample is removed.</summary>
    public void Dispose()
    {
        using (_file)
        {
            if (_filled > 0)
                Skip(_rate - _filled);
        }
        if (!Started)
            File.Delete(_path);
    }

    private void Skip(double samples)
    {
        Span<float> nothing = stackalloc float[_held.Length];
        nothing.Fill(float.NaN);
        for (long left = (long)Math.Round(samples); left > 0 && Seconds < _maxSeconds; left--)
            Append(nothing);
    }

    private void Append(ReadOnlySpan<float> sample)
    {
        if (Seconds >= _maxSeconds)
            return;
        for (int channel = 0; channel < _held.Length; channel++)
        {
            if (!float.IsNaN(sample[channel]))
                _held[channel] = (short)Math.Round(Math.Clamp((double)sample[channel] / _fullScaleMicrovolts, -1, 1) * short.MaxValue);
            BinaryPrimitives.WriteInt16LittleEndian(_record.AsSpan((channel * _rate + _filled) * sizeof(short)), _held[channel]);
        }
        if (sample.Contains(float.NaN))
            (_lost, LostSeconds) = ((_lost?.First ?? _filled, _filled + 1), LostSeconds + 1.0 / _rate);
        if (++_filled == _rate)
            WriteRecord();
    }

    private void WriteRecord()
    {
        var annotations = _record.AsSpan(^EdfCaptureHeader.AnnotationBytes);
        annotations.Clear();
        Utf8.TryWrite(annotations, CultureInfo.InvariantCulture, $"+{Seconds}\x14\x14\0", out int used);
        if (_lost is var (first, end))
        {
            Utf8.TryWrite(annotations[used..], CultureInfo.InvariantCulture,
                $"+{Seconds + (double)first / _rate:0.#########}\u0015{(double)(end - first) / _rate:0.#########}\u0014{EdfAnnotations.SkipText}\u0014",
                out _);
        }
        (_filled, _lost) = (0, null);
        _file.Write(_record);
        _file.Flush(flushToDisk: true);
        RandomAccess.Write(_file.SafeFileHandle, EdfCaptureHeader.RecordCount(++Seconds), EdfCaptureHeader.RecordCountOffset);
    }
}
