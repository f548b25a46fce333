using System.Buffers.Binary;
using System.IO.Compression;
using Edge.Dsp.Signals;
using Edge.Storage.Text;

namespace Edge.Storage.Recordings.Containers;

/// <summary>The bytes of a recording, out of any zip or gzip, with the means to tell the user about them.</summary>
internal sealed class RecordingSource(string name, RecordingOptions options) : IDisposable
{
    private const int MaxGzipLayers = 2;

    private readonly Stack<IDisposable> _owned = [];
    private Func<double> _progress = () => 0;
    private Func<long> _bytesRead = () => 0;

    public string Name => name;

    public RecordingOptions Options => options;

    public PeekedStream Content { get; private set; } = new(Stream.Null);

    public double Progress => Math.Clamp(_progress(), 0, 1);

    /// <summary>How far the file itself has been read, packed as it is.</summary>
    public long BytesRead => _bytesRead();

    /// <summary>False for a pipe.</summary>
    public bool CanReopen { get; private set; }

    /// <summary>Takes over the file, and sets <see cref="Content"/>.</summary>
    public void Unpack(FileStream file)
    {
        long length = Own(file).CanSeek ? file.Length : 0;
        if (length > 0)
            _progress = () => (double)file.Position / length;
        var packed = new PeekedStream(file);
        Content = packed;
        CanReopen = file.CanSeek;
        _bytesRead = () => file.CanSeek ? file.Position : packed.Count;

        bool zipped = Content.Start is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];
        if (zipped)
        {
            ZipArchiveEntry entry = ZippedRecording.Find(file, this);
            var unpacked = Own(new UnpackedStream(Own(ZippedRecording.Open(entry, this)), this, entry.Crc32));
            _progress = () => (double)unpacked.Count / Math.Max(1, entry.Length);
            Content = new PeekedStream(unpacked);
        }
        for (int layer = 0; layer < MaxGzipLayers && Content.Start is [0x1F, 0x8B, ..]; layer++)
        {
            uint statedLength = layer == 0 && !zipped && length >= sizeof(uint) ? LastWord(file) : 0;
            var gzip = Own(new GZipStream(Content, CompressionMode.Decompress));
            Content = new PeekedStream(Own(new UnpackedStream(gzip, this, crc: null) { LeastLength = statedLength }));
        }
    }

    public T Own<T>(T resource) where T : IDisposable
    {
        _owned.Push(resource);
        return resource;
    }

    public InvalidDataException Error(string problem, Exception? cause = null) => new($"{name}: {problem}", cause);

    public void Warn(string problem) => options.Warn?.Invoke($"{name}: {problem}");

    public void Warn(long line, string problem) => options.Warn?.Invoke($"{name}, line {line}: {problem}");

    /// <summary>The rate that a file states for itself, which outranks <c>--rate</c>.</summary>
    public double StatedRate(double rateHz)
    {
        if (rateHz is not (>= 0.001 and <= SignalLayout.MaxSampleRateHz))
            throw Error($"the sample rate, {rateHz:G6} Hz, is not within 0.001 to {SignalLayout.MaxSampleRateHz} Hz. Export it again.");
        if (options.RateHz is { } given && given != rateHz)
            Warn($"the file states its own rate, {rateHz:G6} Hz, so --rate {given} is not used.");
        return rateHz;
    }

    public void Dispose()
    {
        while (_owned.TryPop(out IDisposable? resource))
            resource.Dispose();
    }

    // A whole gzip file ends with its unpacked length.
    private static uint LastWord(FileStream file)
    {
        Span<byte> word = stackalloc byte[sizeof(uint)];
        RandomAccess.Read(file.SafeFileHandle, word, file.Length - word.Length);
        return BinaryPrimitives.ReadUInt32LittleEndian(word);
    }
}
