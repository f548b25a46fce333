using System.Runtime.InteropServices;
using System.Text;
using Edge.Dsp.Signals;
using Edge.Storage.Recordings;

namespace Edge.Storage.Tests.Recordings;

/// <summary>Everything that reading one file yields.</summary>
internal sealed class Playback : CapturedSignal, ISignalSink
{
    public string Format { get; private set; } = "";

    public List<string> Warnings { get; } = [];

    /// <summary>How many samples came before each of <see cref="CapturedSignal.Contacts"/>.</summary>
    public List<int> ContactsAfter { get; } = [];

    public List<double> Progress { get; } = [];

    public static Playback Of(string text, RecordingOptions? options = null) => Of(Encoding.UTF8.GetBytes(text), options);

    /// <summary>The file has no extension, so only its content can tell its format.</summary>
    public static Playback Of(byte[] content, RecordingOptions? options = null)
    {
        using var folder = new ScratchFolder();
        return OfFile(folder.Write("recording", content), options);
    }

    public static Playback OfFile(string path, RecordingOptions? options = null)
    {
        var played = new Playback();
        using IRecording recording = Recording.Open(path, (options ?? new()) with { Warn = played.Warnings.Add });
        played.Format = recording.Format;
        played.Open(recording.Layout);
        while (recording.Read(played))
            played.Progress.Add(recording.Progress);
        return played;
    }

    public static string Refusal(string text, RecordingOptions? options = null) => Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] content, RecordingOptions? options = null) =>
        Assert.Throws<InvalidDataException>(() => Of(content, options)).Message;

    public void AssertSameSignal(Playback other)
    {
        Assert.Equal(Layout, other.Layout);
        Assert.Equal(CollectionsMarshal.AsSpan(Microvolts), CollectionsMarshal.AsSpan(other.Microvolts));
        Assert.Equal(Gaps, other.Gaps);
        Assert.Equal(Contacts, other.Contacts);
        Assert.Equal(ContactsAfter, other.ContactsAfter);
    }

    void ISignalSink.Contact(ReadOnlySpan<float> quality)
    {
        ContactsAfter.Add(SampleCount);
        Contact(quality);
    }
}
