using Edge.Dsp.Signals;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Text;

namespace Edge.Storage.Recordings.Channels;

/// <summary>An EEG channel: its place among a file's signals or columns, and its plain name.</summary>
internal readonly record struct Channel(int Index, string Name);

/// <summary>Decides which of a file's signals are EEG.</summary>
internal static class ChannelChoice
{
    /// <param name="source">Its options may name the channels.</param>
    /// <param name="labels">Every signal or column. An empty label is never chosen.</param>
    /// <param name="known">The EEG channels, for a format that fixes them without naming electrodes.</param>
    public static Channel[] Choose(RecordingSource source, IReadOnlyList<string> labels, IReadOnlyList<Channel>? known = null)
    {
        known ??= Recognise(labels);
        Channel[] chosen = source.Options.Channels is { Count: > 0 } wanted
            ? [.. wanted.Select(request => Find(source, labels, known, request)).DistinctBy(c => c.Index).OrderBy(c => c.Index)]
            : [.. known];
        if (chosen.Length == 0)
            throw source.Error($"no channel is named after an EEG electrode. It has {Listing(labels)}. Name the EEG ones with --channels.");
        if (chosen.Length > SignalLayout.MaxChannels)
            throw source.Error($"{chosen.Length} channels are over the limit of {SignalLayout.MaxChannels}. Pick some with --channels.");
        return WithDistinctNames(source, chosen);
    }

    public static Channel[] Recognise(IReadOnlyList<string> labels)
    {
        // BioSemi numbers the sockets of its large caps A1-A32, B1-B32, C1-C32: that C3 is not the electrode C3.
        if (labels.Contains("B1") && labels.Contains("C11"))
            return [];
        return [.. labels.Select((label, i) => new Channel(i, ElectrodeLabels.PlainName(label) ?? "")).Where(c => c.Name.Length > 0)];
    }

    /// <summary>The label in a request of the form <c>label</c> or <c>label=electrode</c>.</summary>
    public static string RequestedLabel(string request) => request.Split('=')[0].Trim();

    private static Channel Find(RecordingSource source, IReadOnlyList<string> labels, IReadOnlyList<Channel> known, string request)
    {
        string label = RequestedLabel(request);
        int index = label.Length > 0 ? Electrodes.IndexOf(labels, label) : -1;
        if (index < 0 && Electrodes.IndexOf([.. known.Select(c => c.Name)], ElectrodeLabels.PlainName(label) ?? label) is >= 0 and int at)
            index = known[at].Index;
        if (index < 0)
            throw source.Error($"there is no channel {Quoting.Quote(label)}. Give --channels some of {Listing(labels)}.");

        string name = request.Split('=', StringSplitOptions.TrimEntries) is [_, [_, ..] renamed]
            ? renamed
            : known.FirstOrDefault(c => c.Index == index).Name ?? labels[index];
        return new(index, ElectrodeLabels.PlainName(name) ?? Quoting.Printable(name));
    }

    private static Channel[] WithDistinctNames(RecordingSource source, Channel[] channels)
    {
        List<string> names = [];
        foreach (ref Channel channel in channels.AsSpan())
        {
            string name = channel.Name;
            for (int copy = 2; names.Exists(taken => Electrodes.IndexOf([taken], name) == 0); copy++)
                name = $"{channel.Name}#{copy}";
            if (name != channel.Name)
                source.Warn($"more than one channel is {channel.Name}. The first keeps that name, and a later one is read as {name}.");
            names.Add(name);
            channel = channel with { Name = name };
        }
        return channels;
    }

    private static string Listing(IReadOnlyList<string> labels) => Quoting.List([.. labels.Where(label => label.Length > 0)]);
}
