using Edge.Config;
using Edge.Dsp.Spectra;
using Edge.Host.Commands.Records;
using Edge.Inference.Alerts;
using Edge.Inference.Labels;
using Edge.Inference.Reaction;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;
using MathNet.Numerics.Statistics;
using static Edge.Host.Reports.Markup;
using static Edge.Host.Reports.ReportPage;

namespace Edge.Host.Reports.Debrief;

/// <summary>The debrief of one shift. It only reads the store.</summary>
internal sealed class ShiftDebrief
{
    private const int ShiftsComparedPerMode = 10;

    private static readonly string[] States = ["unknown", "attentive", "inattentive"];

    private readonly ShiftStore _store;
    private readonly Shift _shift;
    private readonly Settings _settings;
    private readonly Moment[] _moments;
    private readonly List<AlertEpisode> _episodes;
    private readonly List<Detection> _detections;

    public ShiftDebrief(ShiftStore store, Shift shift, Settings settings)
    {
        (_store, _shift, _settings) = (store, shift, settings);
        _moments = Moment.Read(store, shift, withBands: true);
        _episodes = AlertEpisode.Find(store.Shifts.Alerts(shift.Id), _moments);
        _detections = Detection.Find(_moments, settings.Alerts.CautionAfterSeconds);
    }

    // A shift may have grown since its header was read.
    private long Seconds => Math.Max(_shift.Seconds, _moments.LastOrDefault()?.Second ?? 0);

    // A restart within a shift can change the mode, so the seconds have the last word.
    private bool Shadow => _shift.Shadow && !_moments.Any(m => m.Armed);

    public string ToHtml() => Render($"Debrief of shift {_shift.Id}", Join([Heading(), Summary(), Lanes(), Alerts(), Recovery(), Coverage()]));

    private Markup Heading()
    {
        string?[] flags =
        [
            _shift.Source == ShiftSource.Simulated ? "SIMULATED. This shift says nothing about people." : null,
            _shift.Source == ShiftSource.Replay ? "This is the replay of a recording. Nobody was there to hear its alerts." : null,
            Shadow ? "Shadow mode: detections were recorded, and no alert was raised." : null,
            _moments.Any(m => m.Basis == VerdictBasis.Unskilled)
                ? "Some verdicts came from an unskilled model. They raised no alert, and are not counted as detections." : null,
        ];
        string[] bases = [.. _moments.Select(m => m.Basis).Where(basis => basis != VerdictBasis.None).Distinct().Select(basis => basis.Word())];
        return Html($"""
            <p>Operator <b><bdi>{_shift.Operator ?? "not chosen"}</bdi></b> at station <b><bdi>{_shift.Station}</bdi></b>,
            from {_shift.Started.UtcDateTime:yyyy-MM-dd HH:mm} UTC for {Elapsed(Seconds)}{(_shift.Ended ? "" : " so far")}.
            Model: {(bases.Length == 0 ? "none" : string.Join(", then ", bases))}.</p>
            {flags.OfType<string>().Select(flag => Html($"""<p class="flag">{flag}</p>"""))}
            """);
    }

    private Markup Summary()
    {
        static string Median(IEnumerable<long?> seconds) =>
            seconds.OfType<long>().ToArray() is { Length: > 0 } known ? $"{known.Select(s => (double)s).Median():0.#} s" : "–";
        AlertEpisode[] lapses = [.. _episodes.Where(episode => episode.IsLapse)];
        Moment[] judged = [.. _moments.Where(m => m.Verdict.State != AttentionState.Unknown && !m.Calibrating)];
        long?[] recoveries = [.. Shadow ? _detections.Select(d => d.RecoverySeconds) : lapses.Select(episode => episode.RecoverySeconds)];
        int watched = Shadow ? judged.Length : judged.Count(m => m.Armed);
        return Figures(
            (Shadow ? "Detections an hour" : "Alerts an hour", Number(3600.0 * recoveries.Length / watched, "0.0"),
                $"{recoveries.Length} in {Elapsed(watched)} watched"),
            ("Time to acknowledge", Median(lapses.Select(e => e.AcknowledgeSeconds)),
                lapses.Length == 0 ? "nothing to answer" : $"median; {lapses.Count(e => e.AcknowledgeSeconds is not null)} of {lapses.Length} answered"),
            ("Time to recover", Median(recoveries), $"median; {recoveries.Count(seconds => seconds is not null)} of {recoveries.Length} seen to recover"),
            ("Inattentive", Number((double)judged.Count(m => m.Verdict.State == AttentionState.Inattentive) / judged.Length, "0%"),
                "of the time with a verdict"),
            ("Signal coverage", Number((double)_moments.Count(m => !m.Verdict.SignalIsUnusable) / Seconds, "0%"), "of the shift had usable signal"));
    }

    private Markup Lanes()
    {
        var timeline = new Timeline(Seconds);
        void Trace(string name, int height, Func<Moment, double?> value, (double, double)? scale = null) =>
            timeline.Trace(name, height, _moments.Select(m => (m.Second, value(m))), scale);

        timeline.Strip("Alerts", ["check-headset", "caution", "warning"], _moments.Select(m => (m.Second - 1.0, (double)m.Second, (string?)m.Alert.Word())));
        timeline.Strip("Verdict", States, _moments.Select(m => (m.Second - 1.0, (double)m.Second, (string?)m.Verdict.State.Word())));
        foreach (IGrouping<LabelSource, StoredLabel> labels in Labels().GroupBy(label => label.Source))
            timeline.Strip($"{labels.Key} labels", States,
                labels.Select(l => (l.StartSeconds, l.EndSeconds, (string?)(l.Inattentive ? "inattentive" : "attentive"))));
        Trace("Inattention (%)", 90, m => 100 * m.Verdict.Probability, (0, 100));
        foreach ((bool proven, string note) in new[] { (true, ""), (false, ", unproven") })
        {
            Trace($"Reaction{(proven ? " (ms)" : note)}", 40, m => m.ReactionMs?.Proven == proven ? m.ReactionMs?.Value : null);
            Trace($"KSS{note}", 40, m => m.Kss?.Proven == proven ? m.Kss?.Value : null, (1, 9));
        }
        timeline.Trace("Probes (ms)", 40,
            _store.Responses.Probes(_shift.Id).Where(p => p.Outcome == ProbeOutcome.Answered).Select(p => (p.Second, p.Milliseconds)));
        timeline.Trace("KSS as rated", 40, _store.Responses.Prompts(_shift.Id).Select(p => ((long)p.Seconds, (double?)p.Rating)), (1, 9));
        foreach ((int b, Band band) in Bands.Classic.ToArray().Index())
        {
            // One artefact must not flatten the rest of the lane.
            double? Level(Moment m) => m.Microvolts.Count > 0 ? m.Microvolts[b] : null;
            Trace($"{band} (µV)", 40, Level, (0, Math.Ceiling(_moments.Select(Level).Quantile(0.995)) + 1));
        }
        Trace("Altitude (m)", 55, m => m.Flight.AltitudeMetres);
        Trace("Speed (m/s)", 55, m => m.Flight.SpeedMetresPerSecond);
        Trace("Right of route (m)", 55, m => m.Flight.DeviationMetres);

        string[] keys = ["warning", "caution", "check-headset", .. States.Reverse()];
        return Html($"""
            <h2>Timeline</h2>{timeline.Draw()}<p class="legend">{keys.Select(kind => Timeline.Key(kind, kind))}</p>
            <p class="note">Times count from the start of the shift. Labels come from how the aircraft was flown, the task or a calibration, never from the EEG.
            A lane with no data is left out.</p>
            """);
    }

    private IEnumerable<StoredLabel> Labels()
    {
        IReadOnlyList<StoredLabel> stored = _store.Labels.Of(_shift.Id);
        return stored.Any(label => label.Source == LabelSource.Flight) ? stored : stored.Concat(
            ShiftLabelling.FromFlight(_moments.Select(m => ((double)m.Second, m.Flight)), _settings.Flight).Spans.Where(span => span.IsLabelled)
                .Select(span => new StoredLabel(LabelSource.Flight, span.StartSeconds, span.EndSeconds, span.Kind == SpanKind.Inattentive)));
    }

    private Markup Alerts()
    {
        static string After(long? seconds, string otherwise) => seconds is null ? otherwise : $"{seconds} s";
        if (Shadow)
        {
            return Html($"<h2>Detections</h2>{(_detections.Count == 0 ? Html($"<p>No lapse lasted long enough for a caution.</p>")
                : Table(["Caution due at", "Recovered after"], _detections.Select(d => new[] { Elapsed(d.Second), After(d.RecoverySeconds, "not seen") })))}");
        }
        return Html($"<h2>Alerts</h2>{(_episodes.Count == 0 ? Html($"<p>Nothing sounded.</p>") : Table(
            ["Sounded at", "UTC", "Cause", "Reached", "Acknowledged after", "From", "Recovered after"],
            _episodes.Select(e => new[]
            {
                Elapsed(e.Onset.Second), $"{e.Onset.Time.UtcDateTime:HH:mm:ss}", e.Onset.Status.Cause.Word(), e.Worst.Word(),
                After(e.AcknowledgeSeconds, "no answer"), e.Source ?? "–",
                After(e.RecoverySeconds, e.Worst == AlertLevel.CheckHeadset ? "–" : "not seen"),
            })))}");
    }

    // A shift is either in shadow mode or not, so the comparison needs others: of this operator, and with signal of the same origin.
    private Markup Recovery()
    {
        Shift[] others =
        [
            .. _store.Shifts.All().Where(other => other.Id != _shift.Id && other.Operator == _shift.Operator && other.Source == _shift.Source)
                .GroupBy(other => other.Shadow).SelectMany(mode => mode.OrderBy(other => Math.Abs(other.Id - _shift.Id)).Take(ShiftsComparedPerMode))
                .OrderBy(other => other.Id),
        ];
        string whose = _shift.Operator is null ? "for which no operator was chosen either" : "of the same operator";
        return RecoverySection.Draw(
            [.. _detections, .. others.SelectMany(other => Detection.Find(Moment.Read(_store, other, withBands: false), _settings.Alerts.CautionAfterSeconds))],
            others.Length == 0
                ? "this shift" : $"this shift and {(others.Length == 1 ? "shift" : "shifts")} {string.Join(", ", others.Select(other => other.Id))} {whose}");
    }

    private Markup Coverage()
    {
        IEnumerable<(string Name, long Seconds)> shares = _moments
            .CountBy(m => m.Calibrating ? "calibrating" : m.Verdict.Reason?.Word() ?? m.Verdict.State.Word()).Select(share => (share.Key, (long)share.Value))
            .Append(("not stored", Seconds - _moments.Length));
        return Html($"<h2>Where the time went</h2>{Table(["State", "Time", "Share"], shares.Where(share => share.Seconds > 0).OrderByDescending(share => share.Seconds)
            .Select(share => new[] { share.Name, Elapsed(share.Seconds), Number((double)share.Seconds / Seconds, "0.0%") }))}");
    }
}
