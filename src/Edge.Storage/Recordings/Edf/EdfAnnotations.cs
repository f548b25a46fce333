using System.Text;

namespace Edge.Storage.Recordings.Edf;

/// <summary>Gathers the annotations of an EDF+ file as its records go by, and keeps count of the time that gaps have taken.</summary>
internal sealed class EdfAnnotations(EdfHeader header)
{
    /// <summary>What <c>headset record</c> and MNE put over a stretch that only fills in for lost signal.</summary>
    public const string SkipText = "BAD_ACQ_SKIP";

    private const byte EndOfText = 20, BeforeDuration = 21;
    private const int MaxKept = 100_000, MaxPendingSkips = 1000;

    private readonly EdfSignal[] _signals = [.. header.Signals.Where(signal => signal.IsAnnotations)];
    private readonly List<(double Onset, string Text)> _events = [];
    private readonly List<(double From, double To)> _skips = [], _gaps = [];
    private double? _firstOnset;

    /// <summary>When the current record starts, on the clock that the annotations use.</summary>
    public double RecordOnset { get; private set; } = -header.RecordSeconds;

    /// <summary>Whether any part of the current record may be marked as skipped.</summary>
    public bool HasSkips => _skips.Count > 0;

    /// <summary>Those read so far, in seconds of signal. One that lies in a gap is put at its end.</summary>
    public IReadOnlyList<Annotation> InSignalTime() =>
        [.. _events.Select(e => new Annotation(e.Onset - (_firstOnset ?? 0) - _gaps.Sum(gap => Math.Clamp(e.Onset, gap.From, gap.To) - gap.From), e.Text))];

    public void Read(ReadOnlySpan<byte> record)
    {
        RecordOnset += header.RecordSeconds;
        for (int i = 0; i < _signals.Length; i++)
        {
            ReadOnlySpan<byte> lists = _signals[i].Bytes(record).TrimEnd((byte)0);
            foreach (Range list in lists.Split((byte)0))
                ReadList(lists[list], timesRecord: i == 0 && list.Start.Value == 0);
        }
        _firstOnset ??= RecordOnset;
        while (_skips.Count > 0 && _skips[0].To <= RecordOnset)
            _skips.RemoveAt(0);
    }

    public bool IsSkipped(double time)
    {
        foreach ((double from, double to) in _skips)
        {
            if (time >= from && time < to)
                return true;
        }
        return false;
    }

    public void NoteGap(double endTime, double seconds)
    {
        if (seconds > 0 && _gaps.Count < MaxKept)
            _gaps.Add((endTime - seconds, endTime));
    }

    // "+ONSET", perhaps byte 21 and a duration, then texts that each end in byte 20.
    private void ReadList(ReadOnlySpan<byte> list, bool timesRecord)
    {
        int end = list.IndexOf(EndOfText);
        if (end < 1)
            return;
        int split = list[..end].IndexOf(BeforeDuration);
        double onset = EdfHeader.Number(list[..(split < 0 ? end : split)]);
        double duration = split < 0 ? 0 : EdfHeader.Number(list[(split + 1)..end]);
        if (double.IsNaN(onset))
            return;
        if (timesRecord && list[end..] is [_, EndOfText, ..])
            RecordOnset = onset;
        foreach (string text in Encoding.UTF8.GetString(list[end..].Trim(EndOfText)).Split((char)EndOfText, StringSplitOptions.RemoveEmptyEntries))
        {
            if (text == SkipText && duration > 0 && _skips.Count < MaxPendingSkips)
                _skips.Add((onset, onset + duration));
            else if (text != SkipText && _events.Count < MaxKept)
                _events.Add((onset, text));
        }
    }
}
