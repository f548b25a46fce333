namespace Edge.Dsp.Signals;

/// <summary>Which electrodes of a headset see what, from their 10-20 names.</summary>
internal sealed class Montage
{
    private static readonly string[][] ForeheadPairs = [["Fp1", "Fp2"], ["AF3", "AF4"], ["AF7", "AF8"], ["Fpz"]];
    private static readonly string[] HeadbandEars = ["TP9", "TP10"];
    private static readonly string[] HeadbandForehead = ["AF7", "AF8"];

    public Montage(IReadOnlyList<string> channels)
    {
        int[] Find(string[] names) => [.. names.Select(name => Electrodes.IndexOf(channels, name)).Where(c => c >= 0)];

        int[] ears = Find(HeadbandEars);
        int headbandChannels = ears.Length + Find(HeadbandForehead).Length;

        // A Muse may have one auxiliary electrode more.
        IsReferencedToForehead = ears.Length > 0 && channels.Count <= headbandChannels + 1;
        Eyes = IsReferencedToForehead ? ears : ForeheadPairs.Select(Find).FirstOrDefault(found => found.Length > 0) ?? [];
        Rear = [.. Enumerable.Range(0, channels.Count).Where(c => channels[c] is ['O' or 'P' or 'T' or 'o' or 'p' or 't', ..])];
    }

    /// <summary>
    /// True for a Muse. Its forehead electrodes lie beside the reference and see little, and closing the lids drives
    /// its ear electrodes negative. With any other reference, closing the lids drives the forehead positive.
    /// </summary>
    public bool IsReferencedToForehead { get; }

    /// <summary>The one or two channels that see the eyelids best. Empty when none does.</summary>
    public int[] Eyes { get; }

    /// <summary>The occipital, parietal and temporal channels, where alpha rises in a lapse.</summary>
    public int[] Rear { get; }
}
