using Edge.Dsp.Signals;
using Edge.Storage.Recordings;

namespace Edge.Storage.Playback;

/// <summary>Plays clips one after another, as one shift with gaps. Its own start and end count from the first clip's start.</summary>
public sealed class Playlist(IReadOnlyList<Clip> clips, RecordingOptions options, double fromSeconds = 0, double toSeconds = double.PositiveInfinity)
    : IDisposable
{
    // Manifests round their times, so an end slightly past the recording's is no mistake.
    private const double EndSlackSeconds = 2;

    private readonly TrimmedSink _whole = new(fromSeconds, toSeconds);
    private TrimmedSink? _clip;
    private IRecording? _recording;
    private int _index;

    /// <summary>Whether any file opened so far is marked as coming from the simulator. <see cref="Check"/> opens them all.</summary>
    internal bool IsSimulated { get; private set; }

    private double Progress => (_index + (_recording?.Progress ?? 0)) / clips.Count;

    /// <summary>Opens every file and lets <paramref name="accept"/> refuse its layout, so that a bad one stops the work before any output.</summary>
    public void Check(Action<SignalLayout> accept)
    {
        foreach (Clip clip in clips)
        {
            using IRecording recording = Open(clip, options with { Warn = null });
            Offer(clip, recording.Layout, accept);
        }
    }

    /// <summary>Delivers everything that is left.</summary>
    public void Play(ISignalSink sink, Action<double>? progress = null)
    {
        while (Read(sink))
            progress?.Invoke(Progress);
    }

    /// <summary>Delivers the next stretch, with an <see cref="ISignalSink.Open"/> before each clip.</summary>
    /// <returns>False when nothing was left.</returns>
    public bool Read(ISignalSink sink)
    {
        _whole.Next = sink;
        if (_index == clips.Count || _whole.IsPastEnd)
        {
            return _whole.HasPassedAny ? false : throw new InvalidDataException(
                $"{clips[^1].Path}: the signal ends at {_whole.Seconds:0.#} s, and none lies in the times asked for. Choose an earlier start.");
        }
        if (_recording is null)
            OpenClip(clips[_index]);
        else if (_clip!.IsPastEnd || !_recording.Read(_clip))
            CloseClip(clips[_index++]);
        return true;
    }

    public void Dispose() => _recording?.Dispose();

    private IRecording Open(Clip clip, RecordingOptions reading)
    {
        IRecording recording = Recording.Open(clip.Path, reading);
        IsSimulated |= recording is IMayBeSimulated { IsSimulated: true };
        return recording;
    }

    private void OpenClip(Clip clip)
    {
        _recording = Open(clip, options);
        _clip = new TrimmedSink(clip.FromSeconds, clip.ToSeconds) { Next = _whole };
        Offer(clip, _recording.Layout, _clip.Open);
    }

    private static void Offer(Clip clip, SignalLayout layout, Action<SignalLayout> accept)
    {
        try
        {
            accept(layout);
        }
        catch (InvalidDataException refusal)
        {
            throw new InvalidDataException($"{clip.Path}: {refusal.Message}", refusal);
        }
    }

    private void CloseClip(Clip clip)
    {
        _recording!.Dispose();
        _recording = null;
        if (!_clip!.HasPassedAny)
            throw new InvalidDataException(
                $"{clip.Path}: it holds {_clip.Seconds:0.#} s of signal, so there is none from {clip.FromSeconds} s. Choose an earlier start.");
        if (double.IsFinite(clip.ToSeconds) && _clip.Seconds < clip.ToSeconds - EndSlackSeconds)
            options.Warn?.Invoke($"{clip.Path}: it holds {_clip.Seconds:0.#} s of signal, so the stretch ends there and not at {clip.ToSeconds} s.");
    }
}
