using System.Buffers.Binary;
using System.Globalization;
using Edge.Dsp.Signals;
using Edge.Storage.Recordings.Channels;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Tables;
using Edge.Storage.Text;

namespace Edge.Storage.Recordings.BrainVision;

/// <summary>A .vhdr header, and the binary, multiplexed samples in the file that it names.</summary>
internal sealed class BrainVisionRecording : IRecording
{
    private const string Common = "Common Infos", Binary = "Binary Infos";
    private const int SamplesPerRead = 256, MaxSignals = 2048;

    private readonly RecordingSource _source;
    private readonly FileStream _data;
    private readonly Channel[] _channels;
    private readonly double[] _microvoltsPerStep;
    private readonly HashSet<long> _segmentStarts;
    private readonly SampleBatch _batch;
    private readonly bool _isFloat;
    private readonly int _valueBytes;
    private readonly byte[] _row;
    private long _delivered;

    private BrainVisionRecording(RecordingSource source)
    {
        _source = source;
        var header = new BrainVisionText(source.Content, source.Name);
        Require(header, Common, "DataFormat", "BINARY");
        Require(header, Common, "DataOrientation", "MULTIPLEXED");
        Require(header, Common, "DataType", "TIMEDOMAIN");
        Require(header, Binary, "UseBigEndianOrder", "NO");
        string valueKind = Require(header, Binary, "BinaryFormat", "INT_16", "INT_32", "IEEE_FLOAT_32");
        _isFloat = valueKind == "IEEE_FLOAT_32";
        _valueBytes = valueKind == "INT_16" ? sizeof(short) : sizeof(int);

        double count = Positive(header.Value(Common, "NumberOfChannels"), "NumberOfChannels");
        if (!double.IsInteger(count) || count > MaxSignals)
            throw source.Error($"NumberOfChannels is {count}, not 1 to {MaxSignals}. Export it again.");
        // Each is "name,reference,resolution,unit", of which only the name is required.
        string[][] signals =
            [.. Enumerable.Range(1, (int)count).Select(i => $"{header.Value("Channel Infos", $"Ch{i}")},,,".Split(',', StringSplitOptions.TrimEntries))];
        _channels = ChannelChoice.Choose(source, [.. signals.Select(fields => fields[0])]);
        _microvoltsPerStep = [.. _channels.Select(channel => MicrovoltsPerStep(signals[channel.Index]))];
        double rateHz = Math.Round(1e6 / Positive(header.Value(Common, "SamplingInterval"), "SamplingInterval"), 2);
        Layout = new([.. _channels.Select(channel => channel.Name)], source.StatedRate(rateHz));

        _row = new byte[signals.Length * _valueBytes];
        _batch = new SampleBatch(_channels.Length);
        _segmentStarts = SegmentStarts(Beside(header.Value(Common, "MarkerFile"), ".vmrk"));
        _data = source.Own(InputFile.Open(Beside(header.Value(Common, "DataFile"), ".eeg")
            ?? throw source.Error($"its data file, {Quoting.Quote(header.Value(Common, "DataFile"))}, is not beside it. Put both in one folder, unpacked.")));
        if (!_data.CanSeek || _data.Length < _row.Length)
            throw source.Error("its data file holds no samples. Copy it again.");
        if (_data.Length % _row.Length != 0)
            source.Warn("the last sample of its data file is cut short, and is left out.");
    }

    public string Format => "brainvision";

    public SignalLayout Layout { get; }

    public double Progress => Math.Min(1, (double)_data.Position / _data.Length);

    public static IRecording? TryOpen(RecordingSource source) => BrainVisionText.IsHeader(source.Content.Start) ? new BrainVisionRecording(source) : null;

    public bool Read(ISignalSink sink)
    {
        long first = _delivered;
        for (; _delivered < first + SamplesPerRead && _data.ReadAtLeast(_row, _row.Length, throwOnEndOfStream: false) == _row.Length; _delivered++)
        {
            if (_delivered > 0 && _segmentStarts.Contains(_delivered))
                _batch.Gap(sink, 0);
            Span<float> sample = _batch.Next(sink);
            for (int i = 0; i < sample.Length; i++)
                sample[i] = SampleBatch.ToSample(Steps(_row.AsSpan(_channels[i].Index * _valueBytes)) * _microvoltsPerStep[i]);
        }
        _batch.Flush(sink);
        return _delivered > first;
    }

    public void Dispose() => _source.Dispose();

    private double Steps(ReadOnlySpan<byte> value)
    {
        if (_isFloat)
            return BinaryPrimitives.ReadSingleLittleEndian(value);
        return _valueBytes == sizeof(short) ? BinaryPrimitives.ReadInt16LittleEndian(value) : BinaryPrimitives.ReadInt32LittleEndian(value);
    }

    private double MicrovoltsPerStep(string[] fields)
    {
        double? scale = fields[3].Length == 0 ? 1 : VoltageUnits.Microvolts(fields[3]);
        if (scale is null)
            _source.Warn($"the unit {Quoting.Quote(fields[3])} of {Quoting.Quote(fields[0])} is not V, mV or uV. It is taken as microvolts.");
        return (scale ?? 1) * (fields[2].Length == 0 ? 1 : Positive(fields[2], $"the resolution of {Quoting.Quote(fields[0])}"));
    }

    /// <returns>The value, or the first that is allowed when the header gives none.</returns>
    private string Require(BrainVisionText header, string section, string key, params string[] allowed)
    {
        string value = header.Value(section, key)?.ToUpperInvariant() ?? allowed[0];
        return allowed.Contains(value)
            ? value
            : throw _source.Error(
                $"this BrainVision recording has {key}={Quoting.Quote(value)}, which is not read. Export it as EDF, or with {key}={allowed[0]}.");
    }

    private double Positive(string? text, string what) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value > 0 && double.IsFinite(value)
            ? value
            : throw _source.Error($"{what} is {Quoting.Quote(text)}, not a number above 0. Export it again.");

    // People rename the three files and leave the header as it was.
    private string? Beside(string? listed, string usualExtension)
    {
        string header = Path.GetFullPath(_source.Name), folder = Path.GetDirectoryName(header)!;
        return ListedFiles.Find(folder, (listed ?? "").Split('/', '\\')[^1]) ?? ListedFiles.Find(folder, Path.ChangeExtension(header, usualExtension));
    }

    // The recorder marks each restart after a pause as "New Segment,,POSITION", counting samples from 1.
    private static HashSet<long> SegmentStarts(string? markerPath)
    {
        if (markerPath is null)
            return [];
        using FileStream file = InputFile.Open(markerPath);
        return [.. new BrainVisionText(file, markerPath).Entries("Marker Infos").Select(marker => marker.Value.Split(','))
            .Select(fields => fields is ["New Segment", _, var position, ..] && long.TryParse(position, out long first) ? first - 1 : 0)];
    }
}
