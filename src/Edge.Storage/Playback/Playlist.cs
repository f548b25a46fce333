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

    /// <summary>The notes in the file that was last played, in seconds of its own signal.</summary>
    internal IReadOnlyList<Annotation> Annotations { get; private set; } = [];

    /// <summary>How much signal has been read.</summary>
    internal double Seconds => _whole.Seconds;

    private double Progress => (_index + (_recording?.Progress ?? 0)) / clips.Count;

    /// <summary>Opens every file and lets <paramref name="accept"/> refuse its layout, so that a bad one stops the work before any output.</summary>
    public void Check(Action<SignalLayout> accept)
    {
        foreach (Clip clip in clips)
            Open(clip, options with { Warn = null }, accept).Dispose();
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

    private void OpenClip(Clip clip)
    {
        _clip = new TrimmedSink(clip.FromSeconds, clip.ToSeconds) { Next = _whole };
        _recording = Open(clip, options, _clip.Open);
    }

    private IRecording Open(Clip clip, RecordingOptions reading, Action<SignalLayout> accept)
    {
        IRecording recording = Recording.Open(clip.Path, reading);
        IsSimulated |= PrunedRecording.Unwrap(recording) is IMayBeSimulated { IsSimulated: true };
        try
        {
            return Offer(recording, accept);
        }
        catch (InvalidDataException refusal)
        {
            recording.Dispose();
            throw new InvalidDataException($"{clip.Path}: {refusal.Message}", refusal);
        }
    }

    private static IRecording Offer(IRecording recording, Action<SignalLayout> accept)
    {
        try
        {
            accept(recording.Layout);
            return recording;
        }
        catch (InvalidDataException) when (recording is PrunedRecording pruned)
        {
            // A model may need the electrode that is dead in this one file, and can do without its signal.
            return Offer(pruned.Whole, accept);
        }
    }

    private void CloseClip(Clip clip)
    {
        Annotations = (PrunedRecording.Unwrap(_recording!) as IAnnotated)?.Annotations ?? [];
        _recording!.Dispose();
        _recording = null;
        if (!_clip!.HasPassedAny)
            throw new InvalidDataException(
                $"{clip.Path}: it holds {_clip.Seconds:0.#} s of signal, so there is none from {clip.FromSeconds} s. Choose an earlier start.");
        if (double.IsFinite(clip.ToSeconds) && _clip.Seconds < clip.ToSeconds - EndSlackSeconds)
            options.Warn?.Invoke($"{clip.Path}: it holds {_clip.Seconds:0.#} s of signal, so the stretch ends there and not at {clip.ToSeconds} s.");
    }
}
