using Edge.Config;
using Edge.Dsp.Spectra;
using Edge.Host.Labels;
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
    private static readonly string[] Levels = ["check-headset", "advisory", "caution", "warning"];

    private readonly ShiftStore _store;
    private readonly Shift _shift;
    private readonly Settings _settings;
    private readonly ShiftAccount _account;
    private readonly Moment[] _moments;
    private readonly List<Detection> _detections;

    public ShiftDebrief(ShiftStore store, Shift shift, Settings settings)
    {
        _store = store;
        _shift = shift;
        _settings = settings;
        _account = new ShiftAccount(store, shift, inFull: true);
        _moments = _account.Moments;
        _detections = Detection.Find(_moments, settings.Alerts.CautionAfterSeconds);
    }

    private long Seconds => _account.Seconds;

    public string ToHtml() => Render($"Debrief of shift {_shift.Id}", Join([Heading(), Summary(), Lanes(), Calls(), Recovery(), Coverage()]));

    private Markup Heading()
    {
        string[] bases = [.. _moments.Select(m => m.Basis).Where(basis => basis != VerdictBasis.None).Distinct().Select(basis => basis.Word())];
        return Html($"""
            <p>Operator <b><bdi>{_shift.Operator ?? "not chosen"}</bdi></b> at station <b><bdi>{_shift.Station}</bdi></b>,
            from {_shift.Started.UtcDateTime:yyyy-MM-dd HH:mm} UTC for {Elapsed(Seconds)}{(_shift.Ended ? "" : " so far")}.
            Model: {(bases.Length == 0 ? "none" : string.Join(", then ", bases))}.</p>
            {_account.Flags().Select(flag => Html($"""<p class="flag">{flag}</p>"""))}
            <h2>What happened</h2><p>{string.Join(' ', Story.Of(_account))}</p>
            """);
    }

    private Markup Summary()
    {
        static string Median(IEnumerable<double?> seconds) => seconds.OfType<double>().ToArray() is { Length: > 0 } known ? $"{known.Median():0.#} s" : "–";
        ShiftCall[] calls = [.. _account.Calls.Where(call => call.IsAboutAttention)];
        ShiftCall[] made = [.. calls.Where(call => !call.IsShadow)];
        Moment[] watched = [.. _account.Watched];
        double?[] recoveries = _account.IsShadow
            ? [.. _detections.Select(detection => detection.RecoverySeconds)]
            : [.. made.Where(call => call.Sounded).Select(call => call.RecoverySeconds)];
        bool knowsFatigue = watched.Any(m => m.Fatigue is not null);
        string ShareOfWatched(Func<Moment, bool> holds) => Number((double)watched.Count(holds) / watched.Length, "0%");
        return Figures(
            (_account.IsShadow ? "Detections an hour" : "Calls an hour", Number(3600.0 * calls.Length / watched.Length, "0.0"),
                $"{calls.Length} in {Elapsed(watched.Length)} watched"),
            ("Time to answer", Median(made.Select(call => call.AnswerSeconds)),
                made.Length == 0 ? "nothing to answer" : $"median; {made.Count(call => call.AnsweredBy is not null)} of {made.Length} answered"),
            ("Time to recover", Median(recoveries), $"median; {recoveries.Count(seconds => seconds is not null)} of {recoveries.Length} seen to recover"),
            ("Inattentive", ShareOfWatched(m => m.Verdict.State == AttentionState.Inattentive), "of the time watched"),
            ("Tired", knowsFatigue ? ShareOfWatched(m => m.Fatigue?.Level == FatigueLevel.Tired) : "–", knowsFatigue ? "of the time watched" : "not known"),
            ("Signal coverage", Number((double)_moments.Count(m => !m.Verdict.SignalIsUnusable) / Seconds, "0%"), "of the shift had usable signal"));
    }

    private Markup Lanes()
    {
        var timeline = new Timeline(Seconds);
        void Trace(string name, int height, Func<Moment, double?> value, (double, double)? scale = null) =>
            timeline.Trace(name, height, _moments.Select(m => (m.Second, value(m))), scale);

        timeline.Strip("Calls", Levels, _moments.Select(m => (m.Second - 1.0, (double)m.Second, (string?)m.Alert.Word())));
        timeline.Strip("Verdict", States, _moments.Select(m => (m.Second - 1.0, (double)m.Second, (string?)m.Verdict.State.Word())));
        foreach (IGrouping<LabelSource, StoredLabel> labels in Labels().GroupBy(label => label.Source))
            timeline.Strip($"{labels.Key} labels", States,
                labels.Select(l => (l.StartSeconds, l.EndSeconds, (string?)(l.Inattentive ? "inattentive" : "attentive"))));
        Trace("Inattention (%)", 90, m => 100 * m.Verdict.Probability, (0, 100));
        Trace("Fatigue (%)", 55, m => 100 * m.Fatigue?.Score, (0, 100));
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
        if (_moments.Any(m => m.Flight.HeightMetres is not null))
            Trace("Above home (m)", 55, m => m.Flight.HeightMetres);
        else
            Trace("Altitude (m)", 55, m => m.Flight.AltitudeMetres);
        Trace("Speed (m/s)", 55, m => m.Flight.SpeedMetresPerSecond);
        Trace("Right of route (m)", 55, m => m.Flight.DeviationMetres);

        string[] keys = [.. Levels.Reverse(), .. States.Reverse()];
        return Html($"""
            <h2>Timeline</h2>{timeline.Draw()}<p class="legend">{keys.Select(kind => Timeline.Key(kind, kind))}</p>
            <p class="note">Times count from the start of the shift. Labels come from how the aircraft was flown, the task, a calibration or a review.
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

    private Markup Calls()
    {
        string heading = _account.IsShadow ? "Detections" : "Calls";
        if (_account.Calls.Length == 0)
            return Html($"<h2>{heading}</h2><p>There were none.</p>");
        Markup table = Table(
            ["At", "UTC", "Why", "Reached", "Answer", "Recovered after", "Review"],
            _account.Calls.Select(call => new[]
            {
                Elapsed(call.Second), $"{call.Time.UtcDateTime:HH:mm:ss}", CallWords.Why(call), CallWords.Reached(call), CallWords.Answer(call),
                RecoveryOf(call), ReviewOf(call.Review),
            }));
        return Html($"""<h2>{heading}</h2><div class="prose">{table}</div>""");
    }

    private static string RecoveryOf(ShiftCall call) => call switch
    {
        { RecoverySeconds: { } seconds } => $"{seconds} s",
        { Sounded: true, IsAboutAttention: true } => "not seen",
        _ => "–",
    };

    private static string ReviewOf(Review? review) => review switch
    {
        null => "–",
        { Note.Length: 0 } => review.Verdict.Word(),
        _ => $"{review.Verdict.Word()}: {review.Note}",
    };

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
        List<Detection> DetectionsOf(Shift other) => Detection.Find([.. Moment.Read(_store, other, withBands: false)], _settings.Alerts.CautionAfterSeconds);
        return RecoverySection.Draw(
            [.. _detections, .. others.SelectMany(DetectionsOf)],
            others.Length == 0
                ? "this shift" : $"this shift and {(others.Length == 1 ? "shift" : "shifts")} {string.Join(", ", others.Select(other => other.Id))} {whose}");
    }

    private Markup Coverage()
    {
        IEnumerable<(string Name, long Seconds)> shares = _moments
            .CountBy(m => m.Calibrating ? "calibrating" : m.Verdict.Reason?.Word() ?? m.Verdict.State.Word()).Select(share => (share.Key, (long)share.Value))
            .Append(("not stored", Seconds - _moments.Length));
        IEnumerable<string[]> rows = shares.Where(share => share.Seconds > 0).OrderByDescending(share => share.Seconds)
            .Select(share => new[] { share.Name, Elapsed(share.Seconds), Number((double)share.Seconds / Seconds, "0.0%") });
        return Html($"<h2>Where the time went</h2>{Table(["State", "Time", "Share"], rows)}");
    }
}
