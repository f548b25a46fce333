namespace Edge.Storage.Recordings;

/// <summary>A note in a recording, at a time in seconds of signal.</summary>
internal sealed record Annotation(double Seconds, string Text);

/// <summary>A recording in a format that can hold notes.</summary>
internal interface IAnnotated
{
    /// <summary>Complete once the recording has been read to its end.</summary>
    IReadOnlyList<Annotation> Annotations { get; }
}
