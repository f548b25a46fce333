namespace Edge.Storage.Playback;

/// <summary>A stretch of a recording, in seconds of signal: gaps take no time.</summary>
public sealed record Clip(string Path, double FromSeconds = 0, double ToSeconds = double.PositiveInfinity);
