namespace Edge.Storage.Recordings;

/// <summary>A recording that delivers NaN in place of a few missing samples, and so more samples than its file holds.</summary>
internal interface IBridgesDropouts
{
    /// <summary>How many of the samples delivered so far were in the file.</summary>
    long StoredSamples { get; }
}
