using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;

namespace Edge.Host.Tests.History;

/// <summary>Writes shifts second by second, with alerts as the first release stored them.</summary>
internal static class MadeUpShifts
{
    public static DateTimeOffset Start { get; } = new(2026, 3, 4, 12, 0, 0, TimeSpan.Zero);

    public static Shift Header(string name) => new(0, name, "gcs-1", ShiftSource.Headset, Shadow: false, Start);

    /// <summary>Each lapse is an advisory at once and a caution after 5 s, which <c>PressedBy</c> acknowledges 2 s later.</summary>
    public static long Add(ShiftStore store, Shift header, int seconds, params (int From, int Seconds, string? PressedBy)[] lapses)
    {
        long id = 0;
        store.InTransaction(() =>
        {
            store.Operators.Add(header.Operator!);
            id = store.Writer.Begin(header)!.Value;
            for (int second = 1; second <= seconds; second++)
            {
                int into = lapses.Where(lapse => second < lapse.From + lapse.Seconds).Select(lapse => second - lapse.From).FirstOrDefault(-1);
                store.Writer.Add(id, SecondOf(header, second, seconds, into));
            }
            foreach ((int from, int length, string? pressedBy) in header.Shadow ? [] : lapses)
            {
                void Change(int second, AlertLevel level, string? source = null)
                {
                    var status = new AlertStatus(level, level == AlertLevel.None ? AlertCause.Cleared : AlertCause.Inattention, source is not null);
                    store.Writer.Add(id, new StoredAlert($"{id}-{second}", second, header.Started, status, source), "{}"u8.ToArray());
                    store.Writer.Delivered($"{id}-{second}");
                }
                Change(from, AlertLevel.Advisory);
                Change(from + 5, AlertLevel.Caution);
                if (pressedBy is not null)
                    Change(from + 7, AlertLevel.Caution, pressedBy);
                Change(from + length, AlertLevel.None);
            }
            store.Writer.End(id);
        });
        return id;
    }

    // The last quarter of every shift is tired.
    private static StoredSecond SecondOf(Shift header, int second, int of, int secondsIntoLapse)
    {
        bool lapsed = secondsIntoLapse >= 0;
        AlertLevel level = secondsIntoLapse < 5 ? AlertLevel.Advisory : AlertLevel.Caution;
        return new StoredSecond
        {
            Second = second,
            Time = header.Started.AddSeconds(second),
            Armed = !header.Shadow,
            Verdict = lapsed ? new(AttentionState.Inattentive, 0.9f, null) : new(AttentionState.Attentive, 0.1f, null),
            Alert = lapsed && !header.Shadow ? new(level, AlertCause.Inattention) : default,
            Fatigue = new(4 * second > 3 * of ? FatigueLevel.Tired : FatigueLevel.Fresh, (float)second / of),
            Flight = default(FlightValues) with { AltitudeMetres = second < 30 ? null : 610, HeightMetres = 20 + (lapsed ? second % 7 : 0) },
        };
    }
}
