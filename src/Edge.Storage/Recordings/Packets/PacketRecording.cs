using System.Buffers;
using System.Globalization;
using System.Text;
using Edge.Dsp.Signals;
using Edge.Storage.Recordings.Channels;
using Edge.Storage.Recordings.Containers;

namespace Edge.Storage.Recordings.Packets;

/// <summary>A file from <c>headset record --packets</c>, read through the decoders that a live headset uses.</summary>
internal sealed class PacketRecording : IRecording, IBridgesDropouts
{
    private const int LongestLine = 16_384;
    private const int LinesPerRead = 64;

    private readonly RecordingSource _source;
    private readonly StreamReader _text;
    private readonly StringBuilder _line = new();
    private readonly byte[] _packet = new byte[LongestLine / 2];
    private readonly PacketDecoder _decoder;
    private long _lineNumber;
    private bool _ended;

    private PacketRecording(RecordingSource source, StreamReader text)
    {
        _source = source;
        _text = text;
        string kind = ReadLine()?[PacketLogFormat.Title.Length..].Trim() ?? "";
        SignalLayout layout = PacketDecoder.LayoutOf(kind)
            ?? throw source.Error("these packets are from a kind of headset that this version does not know. Upgrade attention-edge.");
        Channel[] chosen = ChannelChoice.Choose(source, layout.Channels);
        _decoder = new PacketDecoder(kind, [.. chosen.Select(channel => channel.Index)]);
        Format = $"{kind}-packets";
        Layout = new([.. chosen.Select(channel => channel.Name)], source.StatedRate(layout.SampleRateHz));
    }

    public string Format { get; }

    public SignalLayout Layout { get; }

    public double Progress => _source.Progress;

    public long StoredSamples => _decoder.WholeSamples;

    public static IRecording? TryOpen(RecordingSource source)
    {
        // A log that has been through a bug report may have been saved again, in any encoding.
        using var start = new StreamReader(new MemoryStream(source.Content.Start.ToArray()));
        return start.ReadToEnd().StartsWith(PacketLogFormat.Title, StringComparison.Ordinal)
            ? new PacketRecording(source, source.Own(new StreamReader(source.Content, leaveOpen: true)))
            : null;
    }

    public bool Read(ISignalSink sink)
    {
        if (_ended)
            return false;
        _decoder.Output = sink;
        for (int i = 0; i < LinesPerRead && !_ended; i++)
        {
            if (ReadLine() is { } line)
                Play(line);
            else
                End();
        }
        return true;
    }

    public void Dispose() => _source.Dispose();

    private void Play(string line)
    {
        string[] fields = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (fields is [_, PacketLogFormat.Connected])
        {
            _decoder.Reconnect();
        }
        else if (fields is [_, var number, var bytes]
            && int.TryParse(number, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int from)
            && Convert.FromHexString(bytes, _packet, out _, out int length) == OperationStatus.Done)
        {
            _decoder.Decode(from, _packet.AsSpan(0, length));
        }
        else if (fields.Length > 0 && _text.EndOfStream)
        {
            _source.Warn(_lineNumber, "the last packet is cut short, and is left out.");
        }
        else if (fields.Length > 0)
        {
            throw _source.Error($"line {_lineNumber} is not a time, a source and a packet in hexadecimal. Mend or remove that line.");
        }
    }

    private void End()
    {
        _ended = true;
        if (_decoder.Damage is { } damage)
            _source.Warn(damage);
        if (StoredSamples == 0)
            throw _source.Error($"none of its {_decoder.Packets} packets holds EEG that this version can decode. Attach the file to a bug report.");
    }

    private string? ReadLine()
    {
        _line.Clear();
        _lineNumber++;
        int letter;
        while ((letter = _text.Read()) is not (-1 or '\n' or '\r'))
        {
            if (_line.Append((char)letter).Length > LongestLine)
                throw _source.Error($"line {_lineNumber} is longer than any packet. Mend or remove that line.");
        }
        if (letter == '\r' && _text.Peek() == '\n')
            _text.Read();
        return letter == -1 && _line.Length == 0 ? null : _line.ToString();
    }
}
