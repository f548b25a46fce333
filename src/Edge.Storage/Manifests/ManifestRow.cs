namespace Edge.Storage.Manifests;

/// <summary>A labelled stretch of one recording.</summary>
/// <param name="Operator">Whose EEG it is.</param>
/// <param name="Split">Whether a model learns from it or is tested on it.</param>
/// <param name="Inattentive">The label.</param>
/// <param name="Path">The recording's full path.</param>
/// <param name="StartSeconds">Null for the start of the file.</param>
/// <param name="EndSeconds">Null for the end of the file.</param>
/// <param name="Line">Where the row is in the manifest, from 1.</param>
public sealed record ManifestRow(
    string Operator, Split Split, bool Inattentive, string Path, double? StartSeconds, double? EndSeconds, int Line);

public enum Split { Train, Test }
