namespace Edge.Storage.Recordings;

/// <summary>What the user can add when a file does not say enough about itself.</summary>
public sealed record RecordingOptions
{
    /// <summary>
    /// The channels to read as EEG (<c>--channels</c>), by label or electrode name; <c>label=electrode</c> also renames one.
    /// They come in file order. By default, every channel that is named after an electrode.
    /// </summary>
    public IReadOnlyList<string>? Channels { get; init; }

    /// <summary>The sample rate of a file that does not state its own (<c>--rate</c>).</summary>
    public double? RateHz { get; init; }

    /// <summary>Told of anything that was left out or assumed. Each message names the file.</summary>
    public Action<string>? Warn { get; init; }
}
