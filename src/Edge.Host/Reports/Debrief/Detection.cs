using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;
using MathNet.Numerics.Statistics;

namespace Edge.Host.Reports.Debrief;

/// <summary>
/// A lapse that lasted long enough for a caution, whether or not one was raised. Both kinds are found by the same rule and
/// timed from the same point, or their comparison would mean nothing.
/// </summary>
/// <param name="Second">When the caution was due.</param>
/// <param name="Alerted">Whether a caution or warning came.</param>
/// <param name="RecoverySeconds">From then to the next attentive second. Null if the signal or the shift ended first.</param>
/// <param name="AltitudeVariance">Park et al. 2021, figure 14, in m². Null without enough hand-flown flight.</param>
/// <param name="SpeedVariance">The same, in (m/s)².</param>
internal sealed record Detection(long Second, bool Alerted, long? RecoverySeconds, double? AltitudeVariance, double? SpeedVariance)
{
    public const int WindowSeconds = 30;

    private const int FewestFlownSeconds = 24, LongestBlindSeconds = 15;

    /// <summary>Verdicts of an unskilled model alone, and those during calibration, are no evidence of a lapse.</summary>
    public static List<Detection> Find(Moment[] moments, int cautionAfterSeconds)
    {
        List<Detection> found = [];
        List<int> lapse = [];
        long measuredUntil = long.MinValue;
        void Close(long? recoveredAt)
        {
            // As on the ladder, doubt starts the clock, and waits longer for a sound unless it becomes a lapse first.
            int secondsOfDoubt = lapse.TakeWhile(i => moments[i].Verdict.State != AttentionState.Inattentive).Count();
            int dueAfter = Math.Clamp(secondsOfDoubt, cautionAfterSeconds, cautionAfterSeconds + Durations.DoubtDelay);
            if (lapse.Count > dueAfter)
            {
                int due = lapse[dueAfter];
                long second = moments[due].Second;

                // Windows never overlap, so that no stretch of flight is counted twice.
                FlightValues[] window = second < measuredUntil ? [] : [.. moments.Skip(due).TakeWhile(m => m.Second < second + WindowSeconds)
                    .Select(m => m.Flight).Where(flight => flight.OnGround != true && flight.Autopilot != true)];
                measuredUntil = window.Length > 0 ? second + WindowSeconds : measuredUntil;
                found.Add(new(
                    second, lapse.Any(i => moments[i].Alert is AlertLevel.Caution or AlertLevel.Warning), recoveredAt - second,
                    VarianceOf(window.Select(flight => flight.AltitudeMetres)), VarianceOf(window.Select(flight => flight.SpeedMetresPerSecond))));
            }
            lapse.Clear();
        }

        foreach ((int i, Moment moment) in moments.Index())
        {
            if (!moment.IsJudged)
                continue;
            if (lapse.Count > 0 && moment.Second - moments[lapse[^1]].Second > LongestBlindSeconds)
                Close(null);
            if (moment.IsSuspect)
                lapse.Add(i);
            else
                Close(moment.Second);
        }
        Close(null);
        return found;
    }

    private static double? VarianceOf(IEnumerable<double?> values) =>
        values.OfType<double>().ToArray() is { Length: >= FewestFlownSeconds } known ? known.Variance() : null;
}
