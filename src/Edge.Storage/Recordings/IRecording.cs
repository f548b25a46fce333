using Edge.Dsp.Signals;

namespace Edge.Storage.Recordings;

/// <summary>An open EEG file, read once from start to end in bounded memory.</summary>
public interface IRecording : IDisposable
{
    /// <summary>A short lower-case name, such as <c>edf</c> or <c>muse-lsl</c>.</summary>
    string Format { get; }

    SignalLayout Layout { get; }

    /// <summary>The share of the file read so far, from 0 to 1.</summary>
    double Progress { get; }

    /// <summary>Delivers the next stretch of the file. It does not call <see cref="ISignalSink.Open"/>.</summary>
    /// <returns>False when nothing was left.</returns>
    /// <exception cref="InvalidDataException">The file cannot be read. The message names it, the place, the cause and the remedy.</exception>
    bool Read(ISignalSink sink);
}
