namespace Edge.Storage.Recordings;

/// <summary>A recording in a format that the product writes itself, and marks when the signal came from its simulator.</summary>
internal interface IMayBeSimulated
{
    bool IsSimulated { get; }
}
