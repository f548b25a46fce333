using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;

namespace Edge.Host.Reports.Debrief;

/// <summary>What a debrief keeps of a stored second.</summary>
internal sealed record Moment(long Second, Verdict Verdict, bool Armed, AlertLevel Alert, FlightValues Flight)
{
    // Calibration labels leave out each block's first seconds, and a verdict looks back ten.
    private const int CalibrationMarginSeconds = 15;

    public DateTimeOffset Time { get; init; }

    public VerdictBasis Basis { get; init; }

    /// <summary>The operator was told what to do, so a lapse here is none.</summary>
    public bool Calibrating { get; init; }

    public FatigueReading? Fatigue { get; init; }

    public StoredEstimate? ReactionMs { get; init; }

    public StoredEstimate? Kss { get; init; }

    /// <summary>The four classic bands, or nothing.</summary>
    public IReadOnlyList<float> Microvolts { get; init; } = [];

    /// <summary>Whether the evidence said lapse or doubt.</summary>
    public bool IsSuspect => Verdict.State == AttentionState.Inattentive || Verdict.Reason == UnknownReason.Doubt;

    /// <summary>Whether there is a verdict that says something about the operator.</summary>
    public bool IsJudged => (IsSuspect || Verdict.State == AttentionState.Attentive) && !Calibrating && (Armed || Basis != VerdictBasis.Unskilled);

    /// <summary>They are read as they are asked for.</summary>
    public static IEnumerable<Moment> Read(ShiftStore store, Shift shift, bool withBands, long first = 1, long last = uint.MaxValue) =>
        From(store, shift, store.Shifts.Seconds(shift.Id, first, last), withBands);

    /// <summary>Enough to find and count a shift's calls: no probability, flight, estimates or bands.</summary>
    public static IEnumerable<Moment> ReadVerdicts(ShiftStore store, Shift shift) => From(store, shift, store.Shifts.Verdicts(shift.Id), withBands: false);

    /// <summary>Whether a lapse in this second was called, or in shadow mode would have been.</summary>
    public bool IsWatchedIn(Shift shift) => IsJudged && (Armed || shift.Shadow);

    private static IEnumerable<Moment> From(ShiftStore store, Shift shift, IEnumerable<StoredSecond> seconds, bool withBands)
    {
        StoredLabel[] calibration = [.. store.Labels.Of(shift.Id).Where(label => label.Source == LabelSource.Calibration)];
        return seconds.Select(s => new Moment(s.Second, s.Verdict, s.Armed, s.Alert.Level, s.Flight)
        {
            Time = s.Time,
            Basis = s.Basis,
            Fatigue = s.Fatigue,
            ReactionMs = s.ReactionMs,
            Kss = s.Kss,
            Calibrating = !s.Armed && calibration.Any(label =>
                s.Second >= label.StartSeconds - CalibrationMarginSeconds && s.Second <= label.EndSeconds + CalibrationMarginSeconds),
            Microvolts = withBands && s.Frames(shift.Channels.Count).Where(frame => frame.IsUsable).ToArray() is { Length: > 0 } frames ? MeanOf(frames) : [],
        });
    }

    private static float[] MeanOf(Frame[] frames) => [.. Bands.Classic.ToArray().Select(band => frames.Average(frame => frame.MeanMicrovolts(band)))];
}
