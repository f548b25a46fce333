namespace Edge.Dsp.Signals;

/// <summary>Matches electrode names in any case, and across the old and new 10-20 spellings.</summary>
public static class Electrodes
{
    /// <summary>The position of <paramref name="name"/> among <paramref name="channels"/>, or -1.</summary>
    public static int IndexOf(IReadOnlyList<string> channels, string name)
    {
        string wanted = Key(name);
        for (int i = 0; i < channels.Count; i++)
        {
            if (Key(channels[i]) == wanted)
                return i;
        }
        return -1;
    }

    private static string Key(string name) => name.ToUpperInvariant() switch
    {
        "T3" => "T7",
        "T4" => "T8",
        "T5" => "P7",
        "T6" => "P8",
        var other => other,
    };
}
