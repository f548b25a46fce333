using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;
using Edge.Inference.Drowsiness;
using Edge.Storage.Shifts;
using Edge.Storage.Tables;

namespace Edge.Host.Commands.Records;

/// <summary>The tables that <c>export</c> writes. Their columns are a contract, so new ones go at the end.</summary>
internal static class ShiftTables
{
    public static IReadOnlyDictionary<string, Action<ShiftStore, Shift, CsvWriter>> All { get; } = new Dictionary<string, Action<ShiftStore, Shift, CsvWriter>>
    {
        ["seconds"] = Seconds,
        ["alerts"] = Alerts,
        ["labels"] = Labels,
        ["probes"] = Probes,
        ["ratings"] = Ratings,
        ["frames"] = Frames,
        ["raw"] = Raw,
    };

    private static void Seconds(ShiftStore store, Shift shift, CsvWriter csv)
    {
        csv.Row(
            "shift,operator,station,source,second,time,state,reason,probability,basis,armed,alert,acknowledged,quality,delta_uv,theta_uv,alpha_uv,beta_uv".Split(',')
                .Concat("altitude_m,speed_m_s,climb_m_s,latitude_deg,longitude_deg,roll_deg,pitch_deg,heading_deg,deviation_m,on_ground,autopilot".Split(','))
                .Concat(["reaction_ms", "reaction_proven", "kss", "kss_proven"]));
        foreach (StoredSecond s in store.Shifts.Seconds(shift.Id))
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
                Round(s.ReactionMs?.Value, 0), s.ReactionMs?.Proven, Round(s.Kss?.Value, 1), s.Kss?.Proven]);
        }
    }

    private static void Alerts(ShiftStore store, Shift shift, CsvWriter csv)
    {
        csv.Row("shift", "operator", "id", "second", "time", "level", "cause", "acknowledged", "source");
        foreach (StoredAlert a in store.Shifts.Alerts(shift.Id))
            csv.Row(shift.Id, shift.Operator, a.Id, a.Second, a.Time, a.Status.Level.Word(), a.Status.Cause.Word(), a.Status.Acknowledged, a.Source);
    }

    private static void Labels(ShiftStore store, Shift shift, CsvWriter csv)
    {
        csv.Row("shift", "operator", "source", "start_s", "end_s", "label");
        foreach (StoredLabel label in store.Labels.Of(shift.Id))
            csv.Row(shift.Id, shift.Operator, label.Source.Word(), label.StartSeconds, label.EndSeconds, label.Inattentive ? "inattentive" : "attentive");
    }

    private static void Probes(ShiftStore store, Shift shift, CsvWriter csv)
    {
        csv.Row("shift", "operator", "second", "outcome", "reaction_ms");
        foreach (StoredProbe probe in store.Responses.Probes(shift.Id))
            csv.Row(shift.Id, shift.Operator, probe.Second, probe.Outcome.Word(), Round(probe.Milliseconds, 1));
    }

    private static void Ratings(ShiftStore store, Shift shift, CsvWriter csv)
    {
        csv.Row("shift", "operator", "second", "kss");
        foreach (KssPrompt prompt in store.Responses.Prompts(shift.Id))
            csv.Row(shift.Id, shift.Operator, prompt.Seconds, prompt.Rating);
    }

    private static void Frames(ShiftStore store, Shift shift, CsvWriter csv)
    {
        Band[] bands = Enum.GetValues<Band>();
        csv.Row(["shift", "second", "frame", "channel", "fault", .. bands.Select(band => $"ln_power_{band.LowHz()}_{band.HighHz()}_hz")]);
        foreach (StoredSecond second in store.Shifts.Seconds(shift.Id))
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
    private static void Raw(ShiftStore store, Shift shift, CsvWriter csv)
    {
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

    private static double? Round(double? value, int decimals = 2) => value is { } known ? Math.Round(known, decimals) : null;
}
