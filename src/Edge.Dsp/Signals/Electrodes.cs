namespace Edge.Dsp.Signals;

/// <summary>Matches electrode names in any case, and across the old and new 10-20 spellings.</summary>
public static class Electrodes
{
    /// <summary>The position of <paramref name="name"/> among <paramref name="channels"/>, or -1.</summary>
    /// <remarks>Where every channel names the same reference, as O1-Pz and O2-Pz do, O1 finds the first.</remarks>
    public static int IndexOf(IReadOnlyList<string> channels, string name)
    {
        string wanted = Key(name);
        for (int i = 0; i < channels.Count; i++)
        {
            if (Key(channels[i]) == wanted)
                return i;
        }
        return !name.Contains('-') && CommonReference(channels) is { } reference ? IndexOf(channels, $"{name}-{reference}") : -1;
    }

    private static string? CommonReference(IReadOnlyList<string> channels)
    {
        string?[] references = [.. channels.Select(channel => channel.Split('-').ElementAtOrDefault(1)).Distinct(StringComparer.OrdinalIgnoreCase)];
        return channels.Count > 1 && references.Length == 1 ? references[0] : null;
    }

    private static string Key(string name) => name.ToUpperInvariant() switch
    {
        "T3" => "T7",
        "T4" => "T8",
        "T5" => "P7",
        "T6" => "P8",
        var pair when pair.Contains('-') => string.Join('-', pair.Split('-').Select(Key)),
        var other => other,
    };
}
