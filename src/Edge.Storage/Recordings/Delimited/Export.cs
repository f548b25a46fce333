using Edge.Storage.Recordings.Channels;
using Edge.Storage.Tables;

namespace Edge.Storage.Recordings.Delimited;

/// <summary>How one tool lays out its text export. Its samples start after <paramref name="LastHeaderLine"/>.</summary>
internal sealed record Export(string Format, TableHeader Header, int LastHeaderLine)
{
    /// <summary>The EEG columns, where they are not named after electrodes.</summary>
    public IReadOnlyList<Channel>? Channels { get; init; }

    /// <summary>The cells of a row of units under the header.</summary>
    public IReadOnlyList<string> Units { get; init; } = [];

    public double? StatedRateHz { get; init; }

    /// <summary>The rates that the headset can have. The first is assumed when the timestamps cannot tell.</summary>
    public IReadOnlyList<double> UsualRatesHz { get; init; } = [];

    public int TimeColumn { get; init; } = -1;

    /// <summary>Milliseconds to add to <see cref="TimeColumn"/>.</summary>
    public int MillisecondsColumn { get; init; } = -1;

    /// <summary>Where events or other streams have rows of their own: a column that is empty, like the EEG, on just those rows.</summary>
    public int? SampleOnlyColumn { get; init; }

    /// <summary>Where every row names its stream: the column that does, and what it says on a row of EEG.</summary>
    public (int Column, string Text)? SampleTag { get; init; }

    /// <summary>How many more cells a row may have than the header has names.</summary>
    public int UnnamedColumns { get; init; }

    /// <summary>What to do about a file with too few rows a second.</summary>
    public string SlowRemedy { get; init; } = "Export the raw samples.";
}
