using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;
using Edge.Host.Reports.Debrief;
using Edge.Inference.Drowsiness;
using Edge.Storage.Shifts;
using Edge.Storage.Tables;

namespace Edge.Host.Commands.Records;

internal delegate void TableWriter(ShiftStore store, IReadOnlyList<Shift> shifts, CsvWriter csv);

/// <summary>The tables that <c>export</c> writes. Their columns are a contract, so new ones go at the end.</summary>
internal static class ShiftTables
{
    public static IReadOnlyDictionary<string, TableWriter> All { get; } = new Dictionary<string, TableWriter>
    {
        ["seconds"] = Seconds,
        ["alerts"] = Alerts,
        ["calls"] = Calls,
        ["labels"] = Labels,
        ["probes"] = Probes,
        ["ratings"] = Ratings,
        ["frames"] = Frames,
        ["raw"] = Raw,
    };

    private static void Seconds(ShiftStore store, IReadOnlyList<Shift> shifts, CsvWriter csv)
    {
        csv.Row(
            "shift,operator,station,source,second,time,state,reason,probability,basis,armed,alert,acknowledged,quality".Split(',')
                .Concat(["delta_uv", "theta_uv", "alpha_uv", "beta_uv"])
                .Concat("altitude_m,speed_m_s,climb_m_s,latitude_deg,longitude_deg,roll_deg,pitch_deg,heading_deg,deviation_m,on_ground,autopilot".Split(','))
                .Concat(["reaction_ms", "reaction_proven", "kss", "kss_proven", "height_m", "fatigue_score", "fatigue_level"]));
        foreach ((Shift shift, StoredSecond s) in Rows(shifts, id => store.Shifts.Seconds(id)))
        {
            Frame[] frames = [.. s.Frames(shift.Channels.Count).Where(frame => frame.IsUsable)];
            FlightValues f = s.Flight;
            csv.Row([
                shift.Id, shift.Operator, shift.Station, shift.Source.Word(), s.Second, s.Time, s.Verdict.State.Word(), s.Verdict.Reason?.Word(),
                Round(s.Verdict.Probability, 3), s.Basis.Word(), s.Armed, s.Alert.Level.Word(), s.Alert.Acknowledged, Round(s.Quality),
                .. Bands.Classic.ToArray().Select(band => (object?)Round(frames.Average(frame => (double?)frame.MeanMicrovolts(band)))),
                Round(f.AltitudeMetres), Round(f.SpeedMetresPerSecond), Round(f.ClimbMetresPerSecond), Round(f.LatitudeDegrees, 7),
                    Round(f.LongitudeDegrees, 7),
                Round(f.RollDegrees), Round(f.PitchDegrees), Round(f.HeadingDegrees), Round(f.DeviationMetres), f.OnGround, f.Autopilot,
                Round(s.ReactionMs?.Value, 0), s.ReactionMs?.Proven, Round(s.Kss?.Value, 1), s.Kss?.Proven,
                Round(f.HeightMetres), Round(s.Fatigue?.Score, 3), s.Fatigue?.Level.Word()]);
        }
    }

    private static void Alerts(ShiftStore store, IReadOnlyList<Shift> shifts, CsvWriter csv)
    {
        csv.Row("shift", "operator", "id", "second", "time", "level", "cause", "acknowledged", "source");
        foreach ((Shift shift, StoredAlert a) in Rows(shifts, store.Shifts.Alerts))
            csv.Row(shift.Id, shift.Operator, a.Id, a.Second, a.Time, a.Status.Level.Word(), a.Status.Cause.Word(), a.Status.Acknowledged, a.Source);
    }

    private static void Calls(ShiftStore store, IReadOnlyList<Shift> shifts, CsvWriter csv)
    {
        csv.Row(
            "shift", "operator", "station", "source", "second", "time", "cause", "evidence", "level", "shadow", "escalated", "answer", "answer_s",
            "silenced_by", "recovery_s", "review", "note", "reviewer", "reviewed");
        foreach (Shift shift in shifts)
        {
            foreach (ShiftCall call in new ShiftAccount(store, shift).Calls)
            {
                csv.Row(
                    shift.Id, shift.Operator, shift.Station, shift.Source.Word(), call.Second, call.Time, call.Cause.Word(), string.Join(' ', call.Evidence),
                    call.Highest.Word(), call.IsShadow, call.WasEscalated, call.AnsweredBy?.Word(), Round(call.AnswerSeconds), call.SilencedBy,
                    call.RecoverySeconds, call.Review?.Verdict.Word(), call.Review?.Note, call.Review?.Reviewer, call.Review?.Time);
            }
        }
    }

    private static void Labels(ShiftStore store, IReadOnlyList<Shift> shifts, CsvWriter csv)
    {
        csv.Row("shift", "operator", "source", "start_s", "end_s", "label");
        foreach ((Shift shift, StoredLabel label) in Rows(shifts, store.Labels.Of))
            csv.Row(shift.Id, shift.Operator, label.Source.Word(), label.StartSeconds, label.EndSeconds, label.Inattentive ? "inattentive" : "attentive");
    }

    private static void Probes(ShiftStore store, IReadOnlyList<Shift> shifts, CsvWriter csv)
    {
        csv.Row("shift", "operator", "second", "outcome", "reaction_ms");
        foreach ((Shift shift, StoredProbe probe) in Rows(shifts, store.Responses.Probes))
            csv.Row(shift.Id, shift.Operator, probe.Second, probe.Outcome.Word(), Round(probe.Milliseconds, 1));
    }

    private static void Ratings(ShiftStore store, IReadOnlyList<Shift> shifts, CsvWriter csv)
    {
        csv.Row("shift", "operator", "second", "kss");
        foreach ((Shift shift, KssPrompt prompt) in Rows(shifts, store.Responses.Prompts))
            csv.Row(shift.Id, shift.Operator, prompt.Seconds, prompt.Rating);
    }

    private static void Frames(ShiftStore store, IReadOnlyList<Shift> shifts, CsvWriter csv)
    {
        Band[] bands = Enum.GetValues<Band>();
        csv.Row(["shift", "second", "frame", "channel", "fault", .. bands.Select(band => $"ln_power_{band.LowHz()}_{band.HighHz()}_hz")]);
        foreach ((Shift shift, StoredSecond second) in Rows(shifts, id => store.Shifts.Seconds(id)))
        {
            foreach ((int f, Frame frame) in second.Frames(shift.Channels.Count).Index())
            {
                foreach ((int c, string channel) in shift.Channels.Index())
                    csv.Row([shift.Id, second.Second, f + 1, channel, frame.Faults[c].Word(),
                        .. bands.Select(band => (object?)Round(frame.LogPower(band)[c], 3))]);
            }
        }
    }

    // The time column counts samples, and jumps wherever the shift had a gap, so that the file reads back as a recording.
    private static void Raw(ShiftStore store, IReadOnlyList<Shift> shifts, CsvWriter csv)
    {
        if (shifts is not [var shift])
            throw new InvalidDataException("raw EEG is exported one shift at a time, since each is a recording of its own.");
        if (store.Shifts.Seconds(shift.Id).All(second => second.RawMicrovolts.IsEmpty))
            throw new InvalidDataException($"shift {shift.Id} has no raw EEG. It is kept only while store.raw_eeg is true.");
        bool simulated = shift.Source == ShiftSource.Simulated;
        string[] markColumn = simulated ? ["simulated"] : [];
        object[] mark = simulated ? [true] : [];
        csv.Row(["time_s", .. shift.Channels, .. markColumn]);
        (long samples, double skipped, long last, bool whole) = (0, 0, 0, false);
        foreach (StoredSecond second in store.Shifts.Seconds(shift.Id).Where(second => !second.RawMicrovolts.IsEmpty))
        {
            bool wasWhole = whole;
            whole = second.Frames(shift.Channels.Count).Length == Frame.RateHz;
            skipped += second.Second > last + 1 ? second.Second - last - 1 : wasWhole && !whole ? 1 : 0;
            last = second.Second;
            foreach (float[] sample in second.RawMicrovolts.ToArray().Chunk(shift.Channels.Count))
                csv.Row([Math.Round(skipped + samples++ / shift.SampleRateHz, 6), .. sample.Cast<object>(), .. mark]);
        }
    }

    private static IEnumerable<(Shift Shift, T Row)> Rows<T>(IEnumerable<Shift> shifts, Func<long, IEnumerable<T>> rowsOf) =>
        shifts.SelectMany(shift => rowsOf(shift.Id).Select(row => (shift, row)));

    private static double? Round(double? value, int decimals = 2) => value is { } known ? Math.Round(known, decimals) : null;
}
