using Edge.Storage.Tables;

namespace Edge.Storage.Recordings.Channels;

/// <summary>The signals or columns in which a headset rates its own electrodes, and what their values mean.</summary>
internal sealed class ContactColumns
{
    // An Emotiv headset rates one electrode at a time, and its recorders write 0 until an electrode's turn has come.
    private const double EmotivRoundSeconds = 1;

    private readonly bool _isMuse;
    private readonly int[] _columns;
    private readonly int _worn;
    private readonly float[] _ratings;
    private readonly bool[] _rated;

    public ContactColumns(IReadOnlyList<string> labels, IReadOnlyList<Channel> channels)
    {
        var header = new TableHeader(labels);
        string[] sites = [.. channels.Select(channel => ElectrodeLabels.PlainName(labels[channel.Index]) ?? channel.Name)];
        _worn = header.IndexOf("HeadBandOn");
        _isMuse = sites.Any(site => header.Has($"HSI_{site}"));
        _columns = [.. sites.Select(site => header.IndexOf(_isMuse ? $"HSI_{site}" : $"CQ_{site}"))];
        _ratings = [.. channels.Select(_ => 1f)];
        _rated = new bool[channels.Count];
        Columns = [.. _columns.Append(_worn).Where(column => column >= 0)];
    }

    /// <summary>The columns that <see cref="Rate"/> looks at. There are none when the file has no contact values.</summary>
    public int[] Columns { get; }

    /// <summary>Works out each channel's quality at one sample.</summary>
    /// <param name="values">By column. NaN leaves a rating as it was.</param>
    /// <param name="atStart">Whether the sample is within <see cref="StartSamples"/> of the first.</param>
    /// <param name="quality">By channel, from 0 to 1.</param>
    public void Rate(ReadOnlySpan<double> values, bool atStart, Span<float> quality)
    {
        bool takenOff = _worn >= 0 && values[_worn] == 0;
        for (int i = 0; i < _columns.Length; i++)
        {
            double value = _columns[i] >= 0 ? values[_columns[i]] : double.NaN;
            _rated[i] |= value > 0;
            // Muse: 1 good, 2 fair, 3 or 4 bad, 0 not yet known. Emotiv: 0 none to 4 good.
            if (_isMuse && value > 0)
                _ratings[i] = (float)Math.Clamp((3 - value) / 2, 0, 1);
            else if (!_isMuse && value >= 0 && (_rated[i] || !atStart))
                _ratings[i] = (float)Math.Min(Math.Round(value) / 4, 1);
            quality[i] = takenOff ? 0 : _ratings[i];
        }
    }

    public static long StartSamples(double rateHz) => (long)(EmotivRoundSeconds * rateHz);
}
